/* Work that a shortcut puts off or does early must not be seen to be out of order. Random programs seldom aim
 * at the very words that matter, so these do. */
#include "cpu/bus_controller.h"
#include "lockstep/expect.h"
#include "support/dice.h"
#include "support/rig.h"

enum { CODE = 0x1000, COPPER_LIST = 0x2000, SPRITE = 0x2400, SAMPLE = 0x2800, FIELD = 0x8000 };
enum { FIELD_WORDS = 0x2000, WAIT = 0xFFFE, MINTERM_A = 0xF0, A0 = 8, A1 = 9 };

typedef void scene(struct lor_machine *m, struct dice *d);

static void fill_with_noise(struct lor_machine *m, struct dice *d, uint32_t address, unsigned words)
{
    for (unsigned n = 0; n < words; n++)
        rig_store(m, address + 2 * n, (const uint16_t[]){ (uint16_t)roll(d) }, 1);
}

/* ---- A blit in its own tracks ---- */

static void start_overlapping_blit(struct lor_machine *m, struct dice *d)
{
    static const uint16_t pointers[] = { REG_BLTAPTH, REG_BLTBPTH, REG_BLTCPTH, REG_BLTDPTH };
    static const uint16_t modulos[] = { REG_BLTAMOD, REG_BLTBMOD, REG_BLTCMOD, REG_BLTDMOD };
    int width = between(d, 1, 11), modulo = ONE_OF(d, 0, 2, 6, 8, 10, 20, -2);
    uint32_t middle = one_in(d, 10) ? 2 * below(d, 8) : FIELD + FIELD_WORDS;
    unsigned con0 = one_in(d, 4) ? (roll(d) & (BLTCON_SHIFT | BLTCON0_USEA)) | MINTERM_A : roll(d);
    rig_write(m, REG_BLTCON0, (uint16_t)(con0 | (one_in(d, 8) ? 0 : BLTCON0_USED)));
    rig_write(m, REG_BLTCON1, (uint16_t)(roll(d) & ONE_OF(d, 0xF002, 0xF002, 0xF01E)));
    rig_write(m, REG_BLTAFWM, (uint16_t)roll(d));
    rig_write(m, REG_BLTALWM, (uint16_t)roll(d));
    for (unsigned channel = BLIT_A; channel <= BLIT_D; channel++) {
        int away = 2 * between(d, -6, 6),
            distance = ONE_OF(d, 0, away, modulo + 2, -modulo - 2, 0x800, 0x800);
        rig_write_pointer(m, pointers[channel], middle + (uint32_t)(channel == BLIT_D ? 0 : distance));
        rig_write(m, modulos[channel], (uint16_t)(one_in(d, 12) ? away : modulo));
    }
    rig_write(m, REG_BLTSIZE, (uint16_t)(between(d, 1, 8) << 6 | width));
}

static void run_overlapping_blits(struct lor_machine *m, uint32_t seed)
{
    struct dice d = { seed };
    rig_write(m, REG_DMACON, SET_CLEAR | DMACON_DMAEN | DMACON_BLTEN);
    fill_with_noise(m, &d, FIELD, 2 * FIELD_WORDS);
    for (unsigned blit = 0; blit < 8; blit++) {
        start_overlapping_blit(m, &d);
        rig_run_slots(m, between(&d, 1, 200)); /* which settles it at any word */
        rig_run_slots(m, 400);
    }
}

static void a_blit_whose_sources_are_close_to_its_destination_gives_the_same_words(void **state)
{
    (void)state;
    struct lor_machine *fast = rig_create(LOR_A500), *plain = rig_create(LOR_A500);
    rig_set(plain, LOR_SHORTCUTS, 0);
    for (uint32_t seed = 0; seed < 300; seed++) {
        run_overlapping_blits(fast, seed);
        run_overlapping_blits(plain, seed);
        assert_memory_equal(&fast->blitter, &plain->blitter, sizeof fast->blitter);
        assert_memory_equal(fast->memory.ram, plain->memory.ram, FIELD + 4 * FIELD_WORDS);
    }
    lor_destroy(fast);
    lor_destroy(plain);
}

/* ---- Words that are written as DMA comes for them ---- */

/* A sprite and a sound channel in every line, and a Copper list that goes round in each. */
static void start_dma(struct lor_machine *m, struct dice *d)
{
    const uint16_t list[] = {
        REG_SPR0PTH,
        0,
        REG_SPR0PTH + 2,
        SPRITE,
        0x1A51,
        WAIT,
        REG_COP1LCH + 2,
        COPPER_LIST + 16,
        /* from here on again and again */
        REG_COLOR00,
        0x0F00,
        REG_SPR0PTH + 2,
        SPRITE + 4,
        0x00E1,
        0x80FE,
        0x0041,
        0x80FE,
        REG_COLOR00,
        0x000F,
        REG_COPJMP1,
        0,
    };
    rig_store(m, COPPER_LIST, list, COUNT(list));
    rig_store(m, SPRITE, (const uint16_t[]){ 0x1C60, 0xF000 }, 2);
    rig_write_pointer(m, REG_COP1LCH, COPPER_LIST);
    rig_write(m, REG_COPJMP1, 0);
    rig_write_pointer(m, REG_AUD0LCH, SAMPLE);
    rig_write(m, REG_AUD0LEN, 8);
    rig_write(m, REG_AUD0PER, 124);
    rig_write(m, REG_AUD0VOL, 64);
    rig_write(m, REG_DIWSTRT, 0x2C81);
    rig_write(m, REG_DIWSTOP, 0x2CC1);
    rig_write(m, REG_DDFSTRT, 0x38);
    rig_write(m, REG_DDFSTOP, 0xD0);
    rig_write(m, REG_BPLCON0, (uint16_t)(between(d, 1, 6) << 12));
    rig_write(m, REG_COLOR00 + 2 * 17, 0x0FFF);
    rig_write(m, REG_DMACON,
              SET_CLEAR | DMACON_DMAEN | DMACON_BPLEN | DMACON_COPEN | DMACON_BLTEN | DMACON_SPREN | 1);
}

static uint32_t word_in_use(struct dice *d)
{
    return ONE_OF(d, SPRITE + 4, SPRITE + 6, SAMPLE + 2 * below(d, 8), COPPER_LIST + 18, COPPER_LIST + 34);
}

static void processor_writes(struct lor_machine *m, struct dice *d)
{
    /* addq.w #1,(a0); move.w (a0),d0; lsl.w d0,d1; bra.s */
    static const uint16_t code[] = { 0x5250, 0x3010, 0xE169, 0x60F8 };
    m->cpu.r[A0] = word_in_use(d);
    rig_start_program(m, CODE, code, COUNT(code));
}

static void blitter_writes(struct lor_machine *m, struct dice *d)
{
    /* move.l a0,BLTDPT(a1); clr.l BLTAPT(a1); move.w #size,BLTSIZE(a1); wait for BBUSY; bra.s */
    const uint16_t code[] = { 0x2348,      REG_BLTDPTH, 0x42A9,
                              REG_BLTAPTH, 0x337C,      (uint16_t)(between(d, 2, 200) << 6 | 1),
                              REG_BLTSIZE, 0x0829,      6,
                              REG_DMACONR, 0x66F8,      0x60E8 };
    fill_with_noise(m, d, 0, 200);
    rig_write(m, REG_BLTCON0, BLTCON0_USEA | BLTCON0_USED | MINTERM_A);
    rig_write(m, REG_BLTAFWM, 0x0FFF);
    rig_write(m, REG_BLTALWM, 0x0FFF);
    rig_write(m, REG_BLTDMOD, (uint16_t)-2);
    m->cpu.r[A0] = word_in_use(d);
    m->cpu.r[A1] = RIG_CUSTOM;
    rig_start_program(m, CODE, code, COUNT(code));
}

static struct lor_machine *beside_dma(uint32_t seed, scene *write)
{
    struct dice d = { seed };
    struct lor_machine *m = rig_create(seed % 3 ? LOR_A500 : LOR_A1200);
    start_dma(m, &d);
    write(m, &d);
    return m;
}

static struct lor_machine *processor_beside_dma(uint32_t seed)
{
    return beside_dma(seed, processor_writes);
}

static struct lor_machine *blitter_beside_dma(uint32_t seed)
{
    return beside_dma(seed, blitter_writes);
}

static void dma_reads_what_the_processor_has_written_by_then(void **state)
{
    (void)state;
    expect_alike(processor_beside_dma, 0, 24, 1);
}

static void dma_reads_what_the_blitter_has_written_by_then(void **state)
{
    (void)state;
    expect_alike(blitter_beside_dma, 0, 24, 1);
}

/* ---- Sound that is played many lines late ---- */

/* Four loops of any length and period, one of which has a word that `write` keeps changing. */
static struct lor_machine *beside_sound(uint32_t seed, scene *write)
{
    struct dice d = { seed };
    struct lor_machine *m = rig_create(seed % 3 ? LOR_A500 : LOR_A1200);
    fill_with_noise(m, &d, SAMPLE - 0x800, 0x1000);
    for (unsigned n = 0; n < AUDIO_CHANNELS; n++) {
        unsigned registers = n * AUDIO_STRIDE;
        rig_write_pointer(m, REG_AUD0LCH + registers, n ? SAMPLE + 0x100 * n : SAMPLE - 2 * below(&d, 40));
        rig_write(m, REG_AUD0LEN + registers, (uint16_t)ONE_OF(&d, n ? 1 : 48, 48, 60, 200));
        rig_write(m, REG_AUD0PER + registers, (uint16_t)ONE_OF(&d, 124, 125, 227, between(&d, 124, 700)));
        rig_write(m, REG_AUD0VOL + registers, 64);
    }
    rig_write(m, REG_DMACON, SET_CLEAR | DMACON_DMAEN | DMACON_BLTEN | 15);
    write(m, &d);
    return m;
}

static void processor_writes_seldom(struct lor_machine *m, struct dice *d)
{
    /* addq.w #1,(a0); move.w #count,d0; dbf d0,*; bra.s */
    const uint16_t code[] = { 0x5250, 0x303C, (uint16_t)between(d, 200, 500), 0x51C8, 0xFFFE, 0x60F4 };
    m->cpu.r[A0] = SAMPLE + 2 * below(d, 8);
    rig_start_program(m, CODE, code, COUNT(code));
}

static struct lor_machine *processor_beside_sound(uint32_t seed)
{
    return beside_sound(seed, processor_writes_seldom);
}

static void blitter_writes_seldom(struct lor_machine *m, struct dice *d)
{
    /* move.l a0,BLTDPT(a1); move.w #size,BLTSIZE(a1); move.w #count,d0; dbf d0,*; bra.s */
    const uint16_t code[] = { 0x2348,
                              REG_BLTDPTH,
                              0x337C,
                              (uint16_t)(between(d, 1, 600) << 6 | 1),
                              REG_BLTSIZE,
                              0x303C,
                              (uint16_t)between(d, 400, 700),
                              0x51C8,
                              0xFFFE,
                              0x60EC };
    fill_with_noise(m, d, FIELD, FIELD_WORDS);
    rig_write_pointer(m, REG_BLTAPTH, FIELD);
    rig_write(m, REG_BLTCON0, BLTCON0_USEA | BLTCON0_USED | MINTERM_A);
    rig_write(m, REG_BLTAFWM, 0xFFFF);
    rig_write(m, REG_BLTALWM, 0xFFFF);
    rig_write(m, REG_BLTDMOD, (uint16_t)-2);
    m->cpu.r[A0] = SAMPLE + 2 * below(d, 8);
    m->cpu.r[A1] = RIG_CUSTOM;
    rig_start_program(m, CODE, code, COUNT(code));
}

static struct lor_machine *blitter_beside_sound(uint32_t seed)
{
    return beside_sound(seed, blitter_writes_seldom);
}

static void a_sample_is_heard_as_it_was_when_its_slot_came(void **state)
{
    (void)state;
    expect_alike(processor_beside_sound, 0, 16, 2);
    expect_alike(blitter_beside_sound, 0, 16, 2);
}

/* ---- Code that leaves its 64K ---- */

/* It runs over the end of one, and jumps back to the same place in another. */
static struct lor_machine *running_across_pages(uint32_t seed)
{
    enum { PAGE_END = 0x20000, ADDQ_D0 = 0x5280, ADDQ_D1 = 0x5281, JMP = 0x4EF9 };
    struct lor_machine *m = rig_create(LOR_A500);
    uint32_t words = 4 + 37 * seed, start = PAGE_END - 2 * words;
    for (uint32_t address = start; address < PAGE_END + 8; address += 2)
        rig_store(m, address, (const uint16_t[]){ ADDQ_D0 }, 1);
    rig_store(m, PAGE_END + 8, (const uint16_t[]){ JMP, 0, CODE }, 3);
    const uint16_t code[] = { ADDQ_D1, ADDQ_D1, JMP, (uint16_t)(start >> 16), (uint16_t)start };
    rig_start_program(m, CODE, code, COUNT(code));
    return m;
}

static void a_68000_fetches_from_the_page_that_it_has_run_or_jumped_into(void **state)
{
    (void)state;
    expect_alike(running_across_pages, 0, 12, 1);
}

/* ---- Lines that are nearly alike ---- */

static void show_planes(struct lor_machine *m, unsigned bplcon0, const uint16_t *list, size_t words)
{
    rig_store(m, COPPER_LIST, list, words);
    rig_write_pointer(m, REG_COP1LCH, COPPER_LIST);
    rig_write(m, REG_COPCON, 2);
    rig_write(m, REG_COPJMP1, 0);
    rig_write(m, REG_DIWSTRT, 0x1C81);
    rig_write(m, REG_DIWSTOP, 0x2CC1);
    rig_write(m, REG_DDFSTRT, 0x38);
    rig_write(m, REG_DDFSTOP, 0xD0);
    rig_write(m, REG_BPLCON0, (uint16_t)bplcon0);
    rig_write(m, REG_DMACON, SET_CLEAR | DMACON_DMAEN | DMACON_BPLEN | DMACON_COPEN | DMACON_BLTEN);
}

/* One loop waits all the while, for a CIA or for RAM, and the Copper starts blits of one pattern after
 * another. */
static struct lor_machine *waiting_beside_blits(uint32_t seed)
{
    enum { BLITS = 40 };
    static const uint16_t code[] = { 0x0810, 6, 0x66FA }; /* btst #6,(a0); bne.s */
    struct dice d = { seed };
    struct lor_machine *m = rig_create(seed < 16 ? LOR_A500 : LOR_A1200);
    uint16_t list[BLITS + 1][6] = { [BLITS] = { 0xFFFF, WAIT } };
    for (unsigned n = 0; n < BLITS; n++) {
        const uint16_t turn[] = { (uint16_t)((0x20 + 5 * n) << 8 | (0x31 + 2 * below(&d, 6))),
                                  WAIT,
                                  REG_BLTCON0,
                                  (uint16_t)((seed < 16 ? 2 * below(&d, 8) : seed / 2 % 8 * 2 + 1) << 8),
                                  REG_BLTSIZE,
                                  30 << 6 | 10 };
        memcpy(list[n], turn, sizeof turn);
    }
    show_planes(m, (unsigned)between(&d, 3, 6) << 12, list[0], sizeof list / sizeof list[0][0]);
    rig_write_pointer(m, REG_BLTDPTH, 2 * FIELD);
    rig_store(m, FIELD, (const uint16_t[]){ 0xFFFF }, 1);
    m->cpu.r[A0] = seed % 2 ? 0xBFE001 : FIELD;
    rig_start_program(m, CODE, code, COUNT(code));
    if (m->processor->has_cache) /* a pass is then over before a blit's first word is */
        cpu_set_cacr(&m->cpu, CACR_ENABLE);
    return m;
}

static void passes_that_were_counted_in_one_line_are_taken_for_no_other_kind(void **state)
{
    (void)state;
    expect_alike(waiting_beside_blits, 0, 32, 2);
}

/* The processor starts one blit of a few words after another, each with the next of all the patterns. */
static struct lor_machine *starting_tiny_blits(uint32_t seed)
{
    static const uint16_t list[] = { 0xFFFF, WAIT };
    struct dice d = { seed };
    /* move.l d0,BLTCON0(a1); move.l a0,BLTDPT(a1); move.w #size,BLTSIZE(a1); addi.l #$1000000,d0; wait for
     * BBUSY; bra.s */
    const uint16_t code[] = { 0x2340,      REG_BLTCON0, 0x2348,
                              REG_BLTDPTH, 0x337C,      (uint16_t)(between(&d, 1, 4) << 6 | 2 >> seed % 2),
                              REG_BLTSIZE, 0x0680,      0x0100,
                              0,           0x0829,      6,
                              REG_DMACONR, 0x66F8,      0x60E2 };
    struct lor_machine *m = rig_create(seed % 3 ? LOR_A500 : LOR_A1200);
    show_planes(m, (unsigned)between(&d, 0, 6) << 12, list, COUNT(list));
    rig_write(m, REG_DMACON, SET_CLEAR | (one_in(&d, 2) ? DMACON_BLTPRI : 0));
    rig_write_pointer(m, REG_BLTCPTH, 8 * FIELD);
    m->cpu.r[0] = (uint32_t)MINTERM_A << 16 | ONE_OF(&d, 0U, BLTCON1_IFE | BLTCON1_DESC, BLTCON1_LINE);
    m->cpu.r[A0] = 4 * FIELD;
    m->cpu.r[A1] = RIG_CUSTOM;
    rig_start_program(m, CODE, code, COUNT(code));
    return m;
}

static void the_processor_gets_the_same_slots_in_the_first_word_of_any_blit(void **state)
{
    (void)state;
    expect_alike(starting_tiny_blits, 0, 36, 1);
}

/* What is in the shifters would have come out before the line's end, had the Copper not changed to lores. */
static struct lor_machine *slowing_down_late(uint32_t seed)
{
    const uint16_t list[] = { (uint16_t)(0x40C9 + 2 * (seed % 12)), WAIT, REG_BPLCON0, 0x1000, 0xFFFF, WAIT };
    struct dice d = { seed };
    struct lor_machine *m = rig_create(LOR_A1200);
    fill_with_noise(m, &d, FIELD, FIELD_WORDS);
    rig_write_pointer(m, REG_BPL1PTH, FIELD);
    rig_write(m, REG_COLOR00 + 2, 0x0FFF);
    rig_write(m, REG_FMODE, 3);
    show_planes(m, BPLCON0_HIRES | 0x1000, list, COUNT(list));
    rig_write(m, REG_DDFSTOP, (uint16_t)(0xA8 + 0x10 * (seed / 12)));
    rig_write(m, REG_DIWSTOP, 0x2CFF);
    return m;
}

static void pixels_that_are_slowed_down_run_on_into_the_next_line(void **state)
{
    (void)state;
    expect_alike(slowing_down_late, 0, 36, 1);
}

/* The last word of each line runs on into the next, where the processor may just have cleared the collisions.
 */
static struct lor_machine *overscanning(uint32_t seed)
{
    static const uint16_t list[] = { 0xFFFF, WAIT };
    struct dice d = { seed };
    /* add.w CLXDAT(a1),d1; move.w #count,d0; dbf d0,*; bra.s */
    const uint16_t code[] = { 0xD269, REG_CLXDAT, 0x303C, (uint16_t)between(&d, 100, 200),
                              0x51C8, 0xFFFE,     0x60F2 };
    struct lor_machine *m = rig_create(seed % 3 ? LOR_A500 : LOR_A1200);
    fill_with_noise(m, &d, FIELD, FIELD_WORDS);
    for (unsigned n = 0; n < 6; n++) {
        rig_write_pointer(m, REG_BPL1PTH + n * POINTER_STRIDE, FIELD + 2 * n);
        rig_write(m, REG_COLOR00 + 2 * n, (uint16_t)roll(&d));
    }
    show_planes(m, ONE_OF(&d, 0x4000U, 0x4000U, 0x6000U | BPLCON0_HAM), list, COUNT(list));
    rig_write(m, REG_DDFSTOP, (uint16_t)ONE_OF(&d, 0xD0, 0xD8));
    rig_write(m, REG_DIWSTOP, (uint16_t)ONE_OF(&d, 0x2CC1, 0x2CFF, 0x2CFF));
    rig_write(m, REG_BPLCON1, (uint16_t)(one_in(&d, 4) ? below(&d, 0x100) : seed % 8 * 0x11));
    rig_write(m, REG_CLXCON, (uint16_t)(0x00C0 | below(&d, 4)));
    m->cpu.r[A1] = RIG_CUSTOM;
    rig_start_program(m, CODE, code, COUNT(code));
    return m;
}

static void pixels_run_on_into_the_next_line_whether_or_not_they_are_drawn(void **state)
{
    (void)state;
    expect_alike(overscanning, 0, 16, 1);
    for (uint32_t seed = 0; seed < 64; seed++) {
        struct lor_machine *fast = overscanning(seed), *plain = overscanning(seed);
        rig_set(fast, LOR_DRAWING, 0);
        rig_set(plain, LOR_SHORTCUTS, 0);
        /* Each time to the start of a line, before blanking wipes out HAM's colour. */
        while (plain->beam.v < 100) {
            int64_t time = plain->beam.line_start + 3 * (int64_t)plain->beam.length;
            lor_run_until(fast, time);
            lor_run_until(plain, time);
            assert_memory_equal(&fast->denise.screen, &plain->denise.screen, sizeof fast->denise.screen);
            assert_memory_equal(&fast->denise.shifters, &plain->denise.shifters,
                                sizeof fast->denise.shifters);
        }
        lor_destroy(fast);
        lor_destroy(plain);
    }
}

/* Two solid sprites of different pairs. Once each has met the playfield, the Copper brings them from far
 * apart to between two pixels apart and two pixels over each other. */
static struct lor_machine *sprites_side_by_side(uint32_t seed)
{
    enum { LEFT = 0xA0, WIDTH = 16, FAR = 0x100 };
    unsigned mover = seed % 2 * 2 * SPRITE_STRIDE, x = LEFT + WIDTH + 2 - seed / 2 % 5;
    const uint16_t list[] = {
        0x4011, WAIT, (uint16_t)(REG_SPR0POS + mover), (uint16_t)(x / 2), 0xFFFF, WAIT
    };
    struct lor_machine *m = rig_create(LOR_A500);
    show_planes(m, 0x1000, list, COUNT(list));
    for (unsigned registers = 0; registers <= 2 * SPRITE_STRIDE; registers += 2 * SPRITE_STRIDE) {
        rig_write(m, REG_SPR0POS + registers, (registers == mover ? FAR : LEFT) / 2);
        rig_write(m, REG_SPR0CTL + registers, registers == mover ? x % 2 : 0);
        rig_write(m, REG_SPR0DATA + registers, 0xFFFF);
    }
    return m;
}

static void sprites_collide_by_a_single_pixel_whether_or_not_they_are_drawn(void **state)
{
    (void)state;
    expect_alike(sprites_side_by_side, 0, 40, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_blit_whose_sources_are_close_to_its_destination_gives_the_same_words),
        cmocka_unit_test(dma_reads_what_the_processor_has_written_by_then),
        cmocka_unit_test(dma_reads_what_the_blitter_has_written_by_then),
        cmocka_unit_test(a_sample_is_heard_as_it_was_when_its_slot_came),
        cmocka_unit_test(a_68000_fetches_from_the_page_that_it_has_run_or_jumped_into),
        cmocka_unit_test(sprites_collide_by_a_single_pixel_whether_or_not_they_are_drawn),
        cmocka_unit_test(passes_that_were_counted_in_one_line_are_taken_for_no_other_kind),
        cmocka_unit_test(the_processor_gets_the_same_slots_in_the_first_word_of_any_blit),
        cmocka_unit_test(pixels_run_on_into_the_next_line_whether_or_not_they_are_drawn),
        cmocka_unit_test(pixels_that_are_slowed_down_run_on_into_the_next_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
