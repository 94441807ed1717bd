/* dap.h: `lorraine dap`, the debugger of an editor. */
#ifndef CLI_DAP_H
#define CLI_DAP_H

int dap_command(int argc, char **argv);

#endif
