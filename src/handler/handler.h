/* handler.h: the file system behind the file board, which answers AmigaDOS's packets from the host's files.
 *
 * It keeps AmigaDOS's rules of paths, locks and protection, and leaves the host only names and bytes. A
 * packet takes no time unless it moves much (builtin/bulk.h). Source: the AmigaDOS Manual, "AmigaDOS
 * Packets". */
#ifndef HANDLER_HANDLER_H
#define HANDLER_HANDLER_H

#include "handler/protocol.h"
#include "state/point_tracker.h"

/* As given to lor_attach_volume(), or all zeros. */
struct host_volume {
    lor_file_finder *find;
    lor_file_reader *read;
    lor_file_changer *change;
    void *user;
    struct point_tracker tracker;
    int8_t boot_priority;
    char device[DESCRIPTION_NAME_SIZE], name[DESCRIPTION_NAME_SIZE];
};

struct lor_machine;

bool handler_has_volumes(const struct lor_machine *m);

/* The two operations of protocol.h. */
int32_t handler_describe(struct lor_machine *m, uint32_t unit, uint32_t description);
int32_t handler_answer(struct lor_machine *m, uint32_t mount, uint32_t packet);

/* Between these, what a spare machine writes does not last. It finds a volume protected if its host cannot
 * see to that. */
void handler_begin_trial(struct lor_machine *spare);
void handler_end_trial(struct lor_machine *spare);

#endif
