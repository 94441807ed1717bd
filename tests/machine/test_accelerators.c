/* The 68030, 68040 and 68060 on the Amiga's bus: however fast they are, the chips set the pace there. */
#include "cpu/control_registers.h"
#include "support/rig.h"

enum { CODE = 0x1000, DATA = 0x60000, D1 = 1, D6 = 6, A0 = 8, A1 = 9 };
enum { OP_WRITE = 0x2080, OP_READ = 0x2010, OP_ADD = 0xD281 }; /* move.l d0,(a0); (a0),d0; add.l d1,d1 */

static const int cpus[] = { 68030, 68040, 68060 }, speeds[] = { 25, 50, 400 };

static struct lor_machine *accelerated(lor_model model, int cpu, int megahertz)
{
    struct lor_machine *m = rig_create(model);
    rig_set(m, LOR_CPU, cpu);
    rig_set(m, LOR_CPU_SPEED, megahertz);
    cpu_write_control_register(&m->cpu, CONTROL_CACR, 0x80008101);
    return m;
}

/* Hundredths of a slot for each pass of a loop: an instruction, so many additions, and a DBRA. */
static int64_t time_loop(struct lor_machine *m, uint16_t opcode, unsigned additions)
{
    enum { SLOTS = 5000 };
    uint16_t program[32] = { opcode };
    for (unsigned n = 1; n <= additions; n++)
        program[n] = OP_ADD;
    program[additions + 1] = 0x51CE;
    program[additions + 2] = (uint16_t)(-4 - 2 * (int)additions);
    m->cpu.r[A0] = DATA;
    m->cpu.r[D6] = 0xFFFF;
    rig_start_program(m, CODE, program, COUNT(program));
    rig_run_slots(m, 200);
    uint32_t count = m->cpu.r[D6];
    rig_run_slots(m, SLOTS);
    count -= m->cpu.r[D6];
    lor_destroy(m);
    return 100 * SLOTS / count;
}

static void chip_ram_takes_a_write_in_every_second_slot_at_any_clock(void **state)
{
    (void)state;
    for (size_t c = 0; c < COUNT(cpus); c++) {
        for (size_t s = 0; s < COUNT(speeds); s++) {
            assert_in_range(time_loop(accelerated(LOR_A1200, cpus[c], speeds[s]), OP_WRITE, 0), 200, 206);
            assert_in_range(time_loop(accelerated(LOR_A600, cpus[c], speeds[s]), OP_WRITE, 0), 400, 412);
        }
    }
}

static void a_read_of_chip_ram_is_never_cached_and_takes_three_slots_or_more(void **state)
{
    (void)state;
    for (size_t c = 0; c < COUNT(cpus); c++)
        for (size_t s = 0; s < COUNT(speeds); s++)
            assert_in_range(time_loop(accelerated(LOR_A1200, cpus[c], speeds[s]), OP_READ, 0), 300, 412);
}

static void work_is_free_behind_a_write_to_chip_ram_but_not_behind_a_read(void **state)
{
    (void)state;
    assert_in_range(time_loop(accelerated(LOR_A1200, 68060, 50), OP_WRITE, 24), 200, 206);
    assert_in_range(time_loop(accelerated(LOR_A1200, 68060, 50), OP_READ, 24), 400, 520);
}

/* Else a handler that ends with one write to INTREQ would be entered again. */
static void an_interrupt_is_gone_by_the_end_of_the_write_that_clears_it(void **state)
{
    (void)state;
    static const uint16_t handler[] = { 0x5281, 0x32BC, INT_SOFT, 0x4E73 }; /* addq; move.w #n,(a1); rte */
    static const uint16_t program[] = { 0x46FC, 0x2000, 0x60FE };           /* move #$2000,sr; bra * */
    for (size_t c = 0; c < COUNT(cpus); c++) {
        struct lor_machine *m = accelerated(LOR_A1200, cpus[c], 400);
        rig_store(m, 4 * (CPU_VECTOR_SPURIOUS + 1), (uint16_t[]){ 0, CODE + 0x40 }, 2);
        rig_store(m, CODE + 0x40, handler, COUNT(handler));
        m->cpu.r[A1] = RIG_CUSTOM + REG_INTREQ;
        rig_write(m, REG_INTENA, SET_CLEAR | INT_INTEN | INT_SOFT);
        rig_write(m, REG_INTREQ, SET_CLEAR | INT_SOFT);
        rig_start_program(m, CODE, program, COUNT(program));
        rig_run_slots(m, 500);
        assert_int_equal(m->cpu.r[D1], 1);
        lor_destroy(m);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chip_ram_takes_a_write_in_every_second_slot_at_any_clock),
        cmocka_unit_test(a_read_of_chip_ram_is_never_cached_and_takes_three_slots_or_more),
        cmocka_unit_test(work_is_free_behind_a_write_to_chip_ram_but_not_behind_a_read),
        cmocka_unit_test(an_interrupt_is_gone_by_the_end_of_the_write_that_clears_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
