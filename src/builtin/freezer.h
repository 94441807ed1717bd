/* freezer.h: what a freezer cartridge and an accelerator lend to a program that lets a game have the machine.
 *
 * A key takes the processor away from the game, whatever has become of its vectors and interrupts. Registers
 * that can only be written can be read. And a part of fast RAM can answer in the ROM's place, so that a
 * Kickstart which has been loaded there runs at its own address. A reset ends all of it. */
#ifndef BUILTIN_FREEZER_H
#define BUILTIN_FREEZER_H

#include <stdbool.h>
#include <stdint.h>

struct freezer {
    uint32_t entry;        /* where the processor is sent, or 0 while no key is watched */
    uint32_t busy_address; /* of a byte that puts this off while it is set */
    uint32_t rom_address, rom_size;
    uint8_t key;
    uint8_t fields_left; /* or 0 until the key is pressed */
};

struct lor_machine;

/* For HOST_FREEZE_ON_KEY, HOST_READ_LATCHES and HOST_MAP_ROM. */
int32_t freezer_perform(struct lor_machine *m, uint32_t operation, const uint32_t *argument);

/* Whether a code that the game has left unanswered is answered for it, so that the keyboard stays in step. */
bool freezer_answers_keyboard(const struct lor_machine *m);

void freezer_note_press(struct lor_machine *m, unsigned key);
/* Call between instructions at the end of a field, while fields_left is not 0. */
void freezer_end_field(struct lor_machine *m);

/* The RAM that stands for the ROM, or NULL. The RAM must be in the map already. */
uint8_t *freezer_rom(const struct lor_machine *m);

#endif
