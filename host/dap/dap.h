/* dap.h: one conversation with an editor in the Debug Adapter Protocol. Bytes go in, and the answers gather
 * in dap_outgoing(). Source: the protocol's specification, version 1.68.
 *
 * It opens no session. Its owner starts the run that dap_launch() asks for, attaches each machine that comes
 * of that, and calls dap_work() between runs of it. */
#ifndef HOST_DAP_DAP_H
#define HOST_DAP_DAP_H

#include "host/inspect/console.h"
#include "host/source/debug_info.h"

enum { DAP_MOST_WORDS = 256 };

struct dap;

/* NULL if memory runs out. */
struct dap *dap_create(void);
void dap_destroy(struct dap *dap);

void dap_receive(struct dap *dap, const void *bytes, size_t size);

/* Reports a stop, and answers what has come. False if it has had to leave some of that for later. */
bool dap_work(struct dap *dap);

/* For the owner to send and empty. */
struct buffer *dap_outgoing(struct dap *dap);

struct dap_launch {
    const char *folder; /* to work in, or NULL */
    int count;
    char *words[DAP_MOST_WORDS]; /* as on the command line */
};

/* The run that the editor waits for, or NULL. It lasts until dap_end_run(). */
const struct dap_launch *dap_launch(const struct dap *dap);

/* Takes over a console whose machine is on its way to the program's first instruction. */
void dap_attach(struct dap *dap, struct console *console, struct debug_info *info);
void dap_detach(struct dap *dap);

/* For the editor's console: what the guest prints, and what Lorraine does. */
enum dap_speaker { DAP_GUEST, DAP_LORRAINE };

void dap_print(struct dap *dap, enum dap_speaker speaker, const char *text);

/* If no machine was ever attached, the launch fails with the last thing that Lorraine has printed. */
void dap_end_run(struct dap *dap, int status);

bool dap_wants_run_ended(const struct dap *dap);
bool dap_has_left(const struct dap *dap);

#endif
