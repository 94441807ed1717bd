#include "host/player/load_watch.h"

#include <stdlib.h>

enum {
    BUSY_FIELDS = 30,   /* bridges the decoding between two tracks */
    SILENT_FIELDS = 50, /* longer than a rest in a tune */
    QUIETEST_SOUND = 48
};

void read_drives(const lor_machine *machine, struct drive_reading drives[MAX_DRIVES])
{
    for (int i = 0; i < MAX_DRIVES; i++) {
        drives[i].disk = (int)lor_get_drive(machine, i, LOR_DRIVE_DISK);
        drives[i].turning = lor_get_drive(machine, i, LOR_DRIVE_MOTOR) > 0 && drives[i].disk >= 0;
        drives[i].transferring = lor_get_drive(machine, i, LOR_DRIVE_TRANSFER) > 0;
        drives[i].cylinder = (int)lor_get_drive(machine, i, LOR_DRIVE_CYLINDER);
    }
}

/* A stopped channel may rest at any level. */
static bool is_silent(const int16_t *samples, size_t pairs)
{
    for (size_t i = 0; i < 2 * pairs; i++) {
        if (abs(samples[i] - samples[i % 2]) >= QUIETEST_SOUND)
            return false;
    }
    return true;
}

void load_watch_update(struct load_watch *watch, const struct drive_reading drives[MAX_DRIVES],
                       const int16_t *samples, size_t pairs)
{
    bool turning = false;
    if (watch->busy_fields > 0)
        watch->busy_fields--;
    for (int i = 0; i < MAX_DRIVES; i++) {
        if (drives[i].turning && (drives[i].transferring || drives[i].cylinder != watch->cylinders[i]))
            watch->busy_fields = BUSY_FIELDS;
        turning |= drives[i].turning;
        watch->cylinders[i] = drives[i].cylinder;
    }
    if (!turning)
        watch->busy_fields = 0;
    if (!is_silent(samples, pairs))
        watch->silent_fields = 0;
    else if (watch->silent_fields < SILENT_FIELDS)
        watch->silent_fields++;
}

bool load_watch_is_loading(const struct load_watch *watch)
{
    return watch->busy_fields > 0 && watch->silent_fields >= SILENT_FIELDS;
}
