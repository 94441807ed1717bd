/* hardware.h: gives a machine the hardware and the settings that the options ask for. */
#ifndef HOST_SESSION_HARDWARE_H
#define HOST_SESSION_HARDWARE_H

#include "host/session/options.h"

/* What --cpu-speed max is wherever nothing follows the host's pace, in MHz. */
enum { FIXED_MAX_SPEED = 200 };

/* The machine starts as the model that it was created as. An error names the option at fault. */
bool hardware_apply(lor_machine *machine, const struct options *options, struct error *error);

/* Such as "A500, PAL, 68000, OCS, 512K chip, 512K slow". The processor has its FPU, and its speed
 * unless that is a stock one. */
void hardware_describe(const lor_machine *machine, char *text, size_t size);

/* Such as "A1200 with more memory", of the hardware which has been chosen or proposed. */
void hardware_name_choice(const lor_machine *machine, char name[MESSAGE_SIZE]);

/* Whether that would succeed on a machine of this model. */
bool hardware_is_possible(lor_model model, const struct options *options, struct error *error);

/* The flags that give the hardware which has been chosen or proposed for a machine. */
void hardware_flags(const lor_machine *machine, char flags[MESSAGE_SIZE]);

/* Gives a machine the hardware of such a line, which it cuts up, with the rest as in `options`. Returns
 * false, with the machine as it was, if the line is anything else. */
bool hardware_apply_flags(lor_machine *machine, char *line, const struct options *options);

#endif
