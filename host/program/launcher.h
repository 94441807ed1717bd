/* launcher.h: which ROM runs, how a program is started under it, and what becomes of it.
 *
 * With no ROM named it is the user's Kickstart, or else the built-in ROM; if that lacks a call, the machine
 * restarts under AROS. A title's files are a volume, but for a Kickstart before 1.3, which gets a boot disk.
 */
#ifndef HOST_PROGRAM_LAUNCHER_H
#define HOST_PROGRAM_LAUNCHER_H

#include "host/media/media.h"
#include "host/program/elf.h"
#include "host/session/options.h"

struct launcher;

/* Call once the hardware is set and the files are added. The options must outlive it. NULL on failure. */
struct launcher *launcher_create(lor_machine *machine, struct media *media, const struct options *options,
                                 const struct notes *notes, struct error *error);
void launcher_destroy(struct launcher *launcher);

/* Call after every field, once its picture and output are taken, since it may restart the machine. A headless
 * run fails if the guest has crashed or cannot go on; any other gets a note. */
bool launcher_poll(struct launcher *launcher, struct error *error);

/* For a state that was saved under another ROM than the one that was found: goes on from a Kickstart to the
 * built-in ROM, and from that to AROS. Returns false when there is no other that this run could come to. */
bool launcher_try_other_rom(struct launcher *launcher);

/* For a state that lacks a floppy: shelves the next of the boot disks that earlier releases made, if the
 * state is one of theirs. Returns whether it has. */
bool launcher_try_boot_disk(struct launcher *launcher, const void *state, size_t size);

/* Whether the hardware is Lorraine's choice for the title, and not the user's. */
bool launcher_chooses_machine(const struct launcher *launcher);

/* Starts afresh on a machine that has been offered in mid-play. False if none has. */
bool launcher_take_offer(struct launcher *launcher);

/* Whether a headless run's program has ended, and its return code: 255 for one that is no exit status. */
bool launcher_finished(const struct launcher *launcher);
int launcher_exit_status(const struct launcher *launcher);

/* Call at the end of a run: status 0 from a program that was cut short is easily taken for its own. */
void launcher_tell_if_unfinished(const struct launcher *launcher);

/* A sentence on why this ROM was chosen. */
const char *launcher_rom_reason(const struct launcher *launcher);

/* How the program's ELF addresses map to the hunks of lor_get_hunk(). It has no hunks for any other file. */
const struct elf_layout *launcher_elf_layout(const struct launcher *launcher);

/* NULL unless the run is for a WHDLoad slave. */
const struct whdload_game *launcher_whdload(const struct launcher *launcher);

#endif
