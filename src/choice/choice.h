/* choice.h: finding the least machine on which a title runs properly. docs/choosing.md tells how. */
#ifndef CHOICE_CHOICE_H
#define CHOICE_CHOICE_H

#include "board/floppy.h"
#include "choice/ladder.h"
#include "lorraine.h"

enum { REASON_SIZE = 96 };

/* No part of the state. Any change of hardware but its own ends the watch. */
struct choice {
    bool is_watching;
    lor_rom_fitter *fit_rom;
    void *user;
    int8_t first_disks[FLOPPY_DRIVES];
    unsigned open_rungs;      /* a bit for each that has not been ruled out */
    unsigned outcomes_heard;  /* a bit for each on this machine that has been looked into already */
    int64_t next_speed_trial; /* a field */
    bool has_proposal;
    uint8_t proposed_rung;
    char reason[REASON_SIZE];
};

/* Gives a machine that hardware, with those disks in its drives. Returns false if memory runs out. */
bool choice_apply(struct lor_machine *m, const struct config *config, const int8_t disks[FLOPPY_DRIVES]);

#endif
