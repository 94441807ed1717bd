/* console.h: the debugger's commands, with those added that need the host's files. */
#ifndef HOST_INSPECT_CONSOLE_H
#define HOST_INSPECT_CONSOLE_H

#include "host/base/buffer.h"

#include <lorraine.h>

struct console {
    lor_machine *machine;
    struct notes notes; /* gets the lint's warnings */

    /* Whoever is at the console. It may be NULL. */
    lor_debug_printer *listener;
    void *listener_data;

    /* Called round every command, since one may take the machine back in time. Both may be NULL. */
    bool (*before)(void *owner, struct error *error);
    void (*after)(void *owner);
    void *owner;

    bool has_files;
    struct buffer *capture; /* takes the replies in place of the listener */
};

/* Gives console->machine a debugger. The console must then stay where it is. */
bool console_open(struct console *console, struct error *error);

/* A command as the user types it. */
bool console_command(struct console *console, const char *line, struct error *error);

/* One of the library's commands, with its reply dropped. */
bool console_order(struct console *console, struct error *error, const char *format, ...) LIKE_PRINTF(3);

/* The same, with its reply written to a file, or to standard output for "-". */
bool console_to_file(struct console *console, const char *command, const char *path, struct error *error);

/* Writes a text to a file, or to standard output for "-". */
bool report_to_file(const struct buffer *text, const char *path, struct error *error);

/* Changes RAM, as `poke` does. */
bool console_poke(struct console *console, uint32_t address, const uint8_t *bytes, size_t size,
                  struct error *error);

static inline bool console_is_running(const struct console *console)
{
    return lor_debug_get(console->machine, LOR_DEBUG_STOP) <= LOR_STOP_NONE;
}

/* If the line begins with this word, what follows it and its blanks; else NULL. */
const char *after_word(const char *line, const char *word);

#endif
