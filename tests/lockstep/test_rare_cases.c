/* Moments that random programs seldom reach, each brought about on purpose. */
#include "cpu/status.h"
#include "lockstep/expect.h"
#include "support/random_machine.h"
#include "support/random_program.h"
#include "support/rig.h"

#include <stdlib.h>

enum { CODE = 0x1000, HANDLER = 0x1100, DATA = 0x4000, LEVEL_3_VECTOR = 0x6C };
enum { D0 = 0, D1 = 1, A0 = 8, A1 = 9 };

/* ---- The machine's own ---- */

/* NTSC's lines are long and short by turns, so a sprite's slot may lie past the end of one and be the last
 * refresh slot of the next. */
static struct lor_machine *with_short_lines(uint32_t htotal)
{
    /* move.w d0,DMACON(a1); eor.w d1,d0; addq.w #1,d2; lsl.b d2,d3; bra.s */
    static const uint16_t code[] = { 0x3340, REG_DMACON, 0xB340, 0x5242, 0xE52B, 0x60F4 };
    struct lor_machine *m = rig_create(LOR_A500_PLUS);
    rig_write(m, REG_HTOTAL, (uint16_t)htotal);
    rig_write(m, REG_VTOTAL, 500);
    rig_write(m, REG_DDFSTRT, 0x38);
    rig_write(m, REG_DDFSTOP, 0xD0);
    rig_write(m, REG_BEAMCON0, BEAMCON0_VARBEAMEN);
    rig_run_to(m, 30, 1);
    for (unsigned n = 0; n < SPRITES; n++) {
        rig_write(m, REG_SPR0POS + n * SPRITE_STRIDE, 0x3060);
        rig_write(m, REG_SPR0CTL + n * SPRITE_STRIDE, 0xF002);
    }
    rig_write(m, REG_DMACON, SET_CLEAR | DMACON_DMAEN);
    m->cpu.r[D0] = DMACON_SPREN;
    m->cpu.r[D1] = SET_CLEAR;
    m->cpu.r[A1] = RIG_CUSTOM;
    rig_start_program(m, CODE, code, COUNT(code));
    return m;
}

static void lines_may_end_among_the_sprites_slots(void **state)
{
    (void)state;
    expect_alike(with_short_lines, SHORTEST_LINE - 1, LAST_SPRITE_SLOT - SHORTEST_LINE + 2, 1);
}

/* Nearly every clock lies in a write that has been posted, and the seed shifts them. */
static struct lor_machine *with_posted_writes(uint32_t seed)
{
    static const uint16_t code[] = { 0x2080, 0x2080, 0x2080, 0x60F8 }; /* move.l d0,(a0) thrice; bra.s */
    struct lor_machine *m = rig_create(LOR_A1200);
    rig_run_slots(m, 1 + seed);
    m->cpu.r[A0] = DATA + seed % 4;
    rig_start_program(m, CODE, code, COUNT(code));
    return m;
}

static void a_field_may_end_in_a_68020s_write(void **state)
{
    (void)state;
    expect_alike(with_posted_writes, 0, 8, 2);
}

static struct lor_machine *in_loop_mode(uint32_t seed)
{
    static const uint16_t bodies[] = { 0x3080, 0xD050, 0xD190 }; /* MOVE, ADD and ADD.L, at (a0) */
    const uint16_t code[] = { bodies[seed % COUNT(bodies)], 0x51C9, 0xFFFC, 0x60F8 }; /* dbf d1; bra.s */
    static const uint16_t handler[] = { 0x337C, INT_VERTB, REG_INTREQ, 0x4E73 };      /* acknowledge; rte */
    struct lor_machine *m = rig_create(LOR_A500);
    rig_set(m, LOR_CPU, 68010);
    rig_store(m, LEVEL_3_VECTOR, (const uint16_t[]){ 0, HANDLER }, 2);
    rig_store(m, HANDLER, handler, COUNT(handler));
    rig_write(m, REG_INTENA, SET_CLEAR | INT_INTEN | INT_VERTB);
    rig_run_slots(m, 1 + seed);
    m->cpu.r[A0] = DATA;
    m->cpu.r[A1] = RIG_CUSTOM;
    cpu_set_sr(&m->cpu, SR_S);
    rig_start_program(m, CODE, code, COUNT(code));
    rig_run_slots(m, 200);
    assert_true(m->cpu.looping);
    return m;
}

static void an_interrupt_may_come_in_the_68010s_loop_mode(void **state)
{
    (void)state;
    expect_alike(in_loop_mode, 0, 6, 2);
}

/* ---- The host's ---- */

static void meddle(struct lor_machine *m, struct dice d)
{
    uint8_t byte = (uint8_t)roll(&d);
    uint32_t area = ONE_OF(&d, COPPER_AREA, SPRITE_AREA, PLANE_AREA, DATA_AREA);
    if (one_in(&d, 100))
        lor_input(m, LOR_NOW, LOR_INPUT_RESET, 0, 0);
    else if (one_in(&d, 100))
        lor_throttle(m, (int)ONE_OF(&d, 7, 14, 25));
    else if (!m->cpu_needs_reset) /* the overlay reaches the map only as the processor starts */
        lor_write_memory(m, area + any_scale(&d, 12), &byte, 1);
}

static void go_through_snapshot(struct lor_machine *m)
{
    size_t capacity = lor_state_size_now(m), size;
    void *snapshot = malloc(capacity);
    assert_int_equal(lor_take_snapshot(m, snapshot, capacity, &size), LOR_OK);
    assert_int_equal(lor_restore_snapshot(m, snapshot, size), LOR_OK);
    free(snapshot);
}

/* None of these may make any difference to the machine. */
static void change_choices(struct lor_machine *m, struct dice *d)
{
    switch (below(d, 12)) {
    case 0: lor_set(m, LOR_DRAWING, !lor_get(m, LOR_DRAWING)); break;
    case 1: lor_set(m, LOR_MIXING, !lor_get(m, LOR_MIXING)); break;
    case 2: go_through_snapshot(m); break;
    case 3: lor_set(m, LOR_SHORTCUTS, 0); break;
    default:
        if (!lor_get(m, LOR_SHORTCUTS))
            lor_set(m, LOR_SHORTCUTS, 1);
    }
}

static void expect_alike_with_meddling(uint32_t seed)
{
    struct lor_machine *fast = random_machine(seed), *plain = random_machine(seed);
    struct dice d = { seed };
    struct difference difference;
    lor_set(plain, LOR_SHORTCUTS, 0);
    while (plain->fields_returned < 2) {
        int64_t stop = plain->now + any_scale(&d, 14);
        lor_run_until(fast, stop);
        lor_run_until(plain, stop);
        if (states_differ(fast, plain, &difference))
            fail_msg("seed %u: %s", seed, difference.text);
        struct dice same = { roll(&d) };
        meddle(fast, same);
        meddle(plain, same);
        change_choices(fast, &d);
    }
    lor_destroy(fast);
    lor_destroy(plain);
}

static void the_host_may_step_in_at_any_moment(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 18; seed++)
        expect_alike_with_meddling(seed % 3 == 2 ? FIRST_ACCELERATED_SEED + seed : seed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_may_end_among_the_sprites_slots),
        cmocka_unit_test(a_field_may_end_in_a_68020s_write),
        cmocka_unit_test(an_interrupt_may_come_in_the_68010s_loop_mode),
        cmocka_unit_test(the_host_may_step_in_at_any_moment),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
