#include "expansion/file_board.h"
#include "machine/machine.h"

enum { FAST_RAM_PRODUCT = 1, Z3_RAM_PRODUCT = 3 };

void cards_fit(struct lor_machine *m)
{
    const struct config *c = &m->config;
    memset(m->cards, 0, sizeof m->cards);
    m->cards[SLOT_OF_FAST_RAM] = (struct card){ .size = machine_has_fat_gary(m) ? 0 : c->fast_size,
                                                .product = FAST_RAM_PRODUCT,
                                                .region = &fast_ram_region,
                                                .bytes = m->memory.ram + c->chip_size + c->slow_size,
                                                .byte_count = c->fast_size };
    m->cards[SLOT_OF_FILE_BOARD] = file_board;
    m->cards[SLOT_OF_Z3_RAM] = (struct card){
        .size = c->z3_size, .product = Z3_RAM_PRODUCT, .is_zorro_iii = true, .region = &z3_ram_region
    };
}
