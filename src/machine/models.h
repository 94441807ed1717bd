/* models.h: the one table of models. Code asks a row what its board has, and never which row it is. */
#ifndef MACHINE_MODELS_H
#define MACHINE_MODELS_H

#include "machine/config.h"
#include "paula/filters.h"

struct model {
    const char *name;
    struct config as_sold; /* but for the model and the drives */

    /* What Gayle gives as its identity. A board with 0 has a Gary, or its forebears. */
    uint8_t gayle_id;
    /* What Ramsey gives as its version, or 0. It comes with Fat Gary and Ricoh's clock, and the model's fast
     * RAM is then on the motherboard. */
    uint8_t ramsey_version;
    bool has_ide, has_scsi;
    /* The processor has all 32 data lines of the chip RAM, even if Agnus has 16. */
    bool has_wide_chip_ram;
    /* A buffer parts the processor from the data lines, so empty space reads as zeros. */
    bool has_bus_buffer;
    /* So does any card that brings fast RAM or another processor. */
    bool cards_have_bus_buffer;
    /* The board leaves DF0's identity to the drive, which gives none. Later boards answer for it. */
    bool lacks_drive_identity;
    /* 256K at $FC0000, which a small ROM fills from a Kickstart disk. */
    bool has_write_once_memory;
    /* Its Agnus has 48 pins, so no ECS one fits, and raises VERTB in line 1. Its OCS Denise lacks half-brite.
     */
    bool has_first_chips;
    /* The power supply gives CIA-A a tick for each cycle of the mains, in place of vertical sync. */
    bool counts_mains;
    struct filter_circuit filters;
};

/* NULL if there is no such lor_model. */
const struct model *model_of(int64_t number);

#endif
