/* gdb.h: one conversation with GDB. Bytes go in, and the answers gather in link.outgoing.
 *
 * Every request becomes one of the console's commands. Whoever runs the machine calls gdb_follow() between
 * runs. Source: Debugging with GDB, appendix E. */
#ifndef HOST_GDB_GDB_H
#define HOST_GDB_GDB_H

#include "host/gdb/gdb_link.h"
#include "host/inspect/console.h"
#include "host/source/symbol_file.h"

enum { GDB_BREAKS = 128 };

struct gdb {
    struct gdb_link link;
    struct console *console;
    const struct program_map *map;
    const char *elf_path; /* the file that the map is of */

    enum { GDB_LISTENS, GDB_AWAITS_STOP, GDB_AWAITS_MONITOR } awaits;
    enum { GDB_PRESENT, GDB_LEFT, GDB_KILLED } presence;
    bool in_monitor;
    bool interrupted;
    bool knows_break[2]; /* it has asked to be told of a stop at a software or a hardware break as such */
    char reason[MESSAGE_SIZE]; /* of the latest stop */

    int break_count;
    struct gdb_break {
        uint32_t type, address, size;
        int number;
    } breaks[GDB_BREAKS];
};

/* Takes over the console and stops the machine. */
void gdb_begin(struct gdb *gdb, struct console *console, const struct program_map *map, const char *elf_path);

/* Removes all breaks, and gives the console back. */
void gdb_end(struct gdb *gdb);

void gdb_receive(struct gdb *gdb, const uint8_t *bytes, size_t size);

/* Reports a stop that GDB is waiting for. */
void gdb_follow(struct gdb *gdb);

void gdb_report_exit(struct gdb *gdb, int status);

/* ---- gdb_target.c: what GDB is told of the machine and the program ---- */

enum { GDB_NAME_SIZE = 8 };

uint32_t gdb_register_count(const struct gdb *gdb);

/* What the console calls one of a register's longwords. False past the last. */
bool gdb_register_part(uint32_t n, int part, char name[GDB_NAME_SIZE]);

void gdb_describe_target(const struct gdb *gdb, struct buffer *xml);
void gdb_describe_offsets(const struct gdb *gdb, struct buffer *reply);
void gdb_describe_libraries(const struct gdb *gdb, struct buffer *xml);

/* Whether GDB has been told that its main file lies here, where the machine has nothing of it. */
bool gdb_is_parked(const struct gdb *gdb, uint32_t address);

/* Where the data lies that GDB believes to be at this address. */
uint32_t gdb_data_address(const struct gdb *gdb, uint32_t address);

#endif
