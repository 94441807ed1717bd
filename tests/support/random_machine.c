#include "support/random_machine.h"

#include "support/random_program.h"

#include <stdlib.h>

enum { K = 1024, DISK_BYTES = 4 * 11 * LOR_SECTOR_SIZE, INPUT_TIMES = 400000 };

struct taste random_taste(struct dice *dice, const uint8_t *rarity, unsigned choices)
{
    struct taste taste = { .total = 0 };
    for (unsigned n = 0; n < choices; n++) {
        if (one_in(dice, rarity[n]))
            taste.weights[n] = (uint8_t)(any_scale(dice, 4) * (n == 0 ? 6 : rarity[n] > 5 ? 1 : 3));
        taste.total += taste.weights[n];
    }
    return taste;
}

unsigned taste_choose(const struct taste *taste, struct dice *dice)
{
    unsigned choice = 0;
    for (unsigned left = below(dice, taste->total); left >= taste->weights[choice]; choice++)
        left -= taste->weights[choice];
    return choice;
}

/* What cannot be built, such as a megabyte of chip RAM with an OCS Agnus, is refused and so left out. */
static void choose_hardware(lor_machine *m, struct dice *d)
{
    lor_set(m, LOR_NTSC, one_in(d, 4));
    if (one_in(d, 5))
        lor_set(m, LOR_CPU, ONE_OF(d, 68000, 68010, 68020));
    if (one_in(d, 4))
        lor_set(m, one_in(d, 2) ? LOR_AGNUS : LOR_DENISE, ONE_OF(d, LOR_OCS, LOR_ECS));
    if (one_in(d, 4))
        lor_set(m, LOR_CHIP_RAM, 256 * K << below(d, 3));
    if (one_in(d, 3))
        lor_set(m, LOR_SLOW_RAM, 256 * K * below(d, 3));
    if (one_in(d, 2))
        lor_set(m, LOR_FAST_RAM, 64 * K);
}

static void fit_accelerator(lor_machine *m, struct dice *d)
{
    lor_set(m, LOR_CPU, ONE_OF(d, 68030, 68040, 68060));
    lor_set(m, LOR_CPU_SPEED, ONE_OF(d, 7, 14, 25, 28, 33, 50, 50, 200));
    lor_set(m, LOR_FAST_RAM, 64 * K);
}

/* Runs of noise, of emptiness and of one word, so that priorities and collisions go both ways. */
static void fill_planes(struct generator *g)
{
    struct dice *d = &g->dice;
    for (uint32_t at = PLANE_AREA; at < PROGRAM_END;) {
        uint32_t noise = ONE_OF(d, 0, 0, 0xFFFF), word = ONE_OF(d, 0, 0, 0xFFFF, roll(d));
        for (uint32_t n = any_scale(d, 8); n && at < PROGRAM_END; n--, at += 2)
            store16(g->chip + at, (uint16_t)(noise ? roll(d) : word));
    }
}

/* Laid out for one width of fetch; in another they are merely odd. */
static void fill_sprite(struct generator *g, uint8_t *bytes, unsigned fetch)
{
    struct dice *d = &g->dice;
    unsigned v = 26 + any_scale(d, 7), at = 0;
    for (unsigned uses = below(d, 4); uses; uses--) {
        unsigned height = any_scale(d, 4), stop = v + height;
        store16(bytes + at, (uint16_t)(v << 8 | ONE_OF(d, 0x60 + below(d, 16), below(d, 256))));
        store16(bytes + at + fetch, (uint16_t)(stop << 8 | (v >> 8 & 1) << 2 | (stop >> 8 & 1) << 1 |
                                               (roll(d) & ONE_OF(d, 0x81, 0x81, 0x99))));
        at += 2 * fetch;
        for (unsigned end = at + 2 * fetch * height; at < end; at++)
            bytes[at] = (uint8_t)roll(d);
        v = stop + any_scale(d, 6);
    }
}

static uint8_t *put_instruction(uint8_t *at, unsigned ir1, unsigned ir2)
{
    store16(at, (uint16_t)ir1);
    store16(at + 2, (uint16_t)ir2);
    return at + 4;
}

static uint8_t *put_moves(const struct generator *g, uint8_t *at)
{
    for (unsigned n = 0; n < g->write_count; n++)
        if (g->writes[n].reg >= REG_BLTCON0 || g->config.agnus != LOR_OCS)
            at = put_instruction(at, g->writes[n].reg, g->writes[n].value);
    return at;
}

static void fill_copper_list(struct generator *g, uint8_t *at, const struct taste *taste)
{
    enum { WAIT = 0xFFFE, SKIP = 0xFFFF, WAIT_FOR_BLITTER = 0x7FFE };
    struct dice *d = &g->dice;
    const uint8_t *end = at + COPPER_LIST_SIZE - 4 * (MOST_WRITES + 4);
    plan_pointers(g);
    at = put_moves(g, at);
    unsigned pace = (unsigned)between(d, 8, 14);
    for (uint32_t position = 0x100 * below(d, 60); at < end && position < 0x13800;) {
        uint32_t before = position;
        position += any_scale(d, pace);
        if (before < 0x10000 && position >= 0x10000)
            at = put_instruction(at, 0xFFDF, WAIT);
        if (!one_in(d, 4))
            at = put_instruction(at, position | 1,
                                 one_in(d, 6) ? ONE_OF(d, SKIP, WAIT_FOR_BLITTER, 0x80FE, 0xFF00, roll(d))
                                              : WAIT);
        enum setting setting = taste_choose(taste, d);
        if ((setting == SET_BLIT || setting == SET_LINE) && !one_in(d, 8))
            at = put_instruction(at, 1, 0);
        plan_setting(g, setting);
        at = put_moves(g, at);
    }
    put_instruction(at, 0xFFFF, WAIT);
}

static void add_disk(lor_machine *m, struct dice *d)
{
    uint8_t image[DISK_BYTES] = "DOS";
    for (size_t n = 4; n < sizeof image; n += 4)
        store32(image + n, roll(d));
    if (lor_add_disk(m, image, sizeof image, NULL) != LOR_OK)
        abort();
}

static void queue_inputs(lor_machine *m, struct dice *d)
{
    lor_input(m, LOR_NOW, LOR_INPUT_DISK, 0, 0);
    for (uint32_t n = any_scale(d, 5); n; n--) {
        int64_t time = 1 + below(d, INPUT_TIMES);
        int port = (int)below(d, 2);
        switch (below(d, 6)) {
        case 0: lor_input(m, time, LOR_INPUT_KEY, (int)below(d, KEY_COUNT), port); break;
        case 1: lor_input(m, time, LOR_INPUT_MOUSE_X + below(d, 2), port, between(d, -300, 300)); break;
        case 2: lor_input(m, time, LOR_INPUT_SERIAL, 0, between(d, -1, 255)); break;
        case 3: lor_input(m, time, LOR_INPUT_PADDLE, (int)below(d, 4), between(d, -1, 255)); break;
        case 4: lor_input(m, time, LOR_INPUT_LIGHT_PEN, 0, below(d, 260) << 16 | below(d, 227)); break;
        default: lor_input(m, time, LOR_INPUT_BUTTONS, port, below(d, 128)); break;
        }
    }
    if (one_in(d, 50))
        lor_input(m, 1 + below(d, INPUT_TIMES), LOR_INPUT_RESET, 0, 0);
}

/* Fitting the ROM clears the RAM, so the program is made apart and copied in afterwards. */
lor_machine *random_machine(uint32_t seed)
{
    struct generator g = { .dice = { seed } };
    struct lor_machine *m = lor_create(seed % 32 == 4   ? LOR_A1000
                                       : seed % 32 == 8 ? LOR_A2000
                                                        : (lor_model)(seed % 4));
    uint8_t *memory = calloc(4, PROGRAM_END);
    if (!m || !memory)
        abort();
    add_disk(m, &g.dice);
    choose_hardware(m, &g.dice);
    if (seed >= FIRST_ACCELERATED_SEED)
        fit_accelerator(m, &g.dice);
    g.config = m->config;
    g.chip = memory;
    g.slow = g.chip + PROGRAM_END;
    g.fast = g.slow + PROGRAM_END;
    g.rom = g.fast + PROGRAM_END;
    g.wildness = ONE_OF(&g.dice, 30, 300, 3000, 1000000, 1000000);

    fill_planes(&g);
    unsigned fetch = g.config.agnus == LOR_AGA ? ONE_OF(&g.dice, 2, 4, 8) : 2;
    for (unsigned n = 0; n < SPRITES; n++)
        fill_sprite(&g, g.chip + SPRITE_AREA + n * SPRITE_SIZE, fetch);
    struct taste taste = settings_taste(&g.dice);
    for (unsigned n = 0; n < COPPER_LISTS; n++)
        fill_copper_list(&g, g.chip + COPPER_AREA + n * COPPER_LIST_SIZE, &taste);
    generate_code(&g);

    lor_load_rom(m, LOR_ROM_MAIN, g.rom, ROM_BYTES);
    uint8_t *slow = m->memory.ram + g.config.chip_size;
    memcpy(m->memory.ram, g.chip, PROGRAM_END);
    memcpy(slow, g.slow, g.config.slow_size ? PLANE_AREA : 0);
    memcpy(slow + g.config.slow_size, g.fast, g.config.fast_size);
    free(memory);
    machine_rebuild(m);
    queue_inputs(m, &g.dice);
    return m;
}

lor_machine *random_machine_shell(uint32_t seed)
{
    struct lor_machine *whole = random_machine(seed), *m = lor_create(LOR_A500);
    if (!m)
        abort();
    add_disk(m, &(struct dice){ seed });
    lor_load_rom(m, LOR_ROM_MAIN, whole->memory.roms[LOR_ROM_MAIN].bytes, ROM_BYTES);
    lor_destroy(whole);
    return m;
}
