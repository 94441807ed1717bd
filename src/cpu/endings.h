/* endings.h: an instruction's last steps, which go straight on to the next instruction, as dispatch.h
 * explains.
 *
 * Nothing may follow one of these. Their rare cases are functions that go on by themselves, so that the
 * common case need save none of the host's registers for a call. */
#ifndef CPU_ENDINGS_H
#define CPU_ENDINGS_H

#include "cpu/cycles.h"
#include "cpu/dispatch.h"

TEMPLATE void go_on(struct cpu *cpu)
{
    if (IS_68030)
        chain_by_costs(cpu);
    else if (!IS_68010)
        chain_to_next(cpu);
}

SHARED void finish_past_window(struct cpu *cpu, unsigned clocks)
{
    cpu->irc = fetch_from_bus(cpu, cpu->pc);
    cpu->clock += clocks;
    go_on(cpu);
}

SHARED void finish_by_window(struct cpu *cpu, unsigned clocks)
{
    cpu->ir = cpu->irc;
    cpu->pc += 2;
    if (window_grants_fetch(cpu, clocks)) {
        cpu->irc = window_word(cpu, cpu->pc);
        execute(cpu, cpu->chain.decoder);
    } else {
        finish_past_window(cpu, clocks);
    }
}

SHARED void finish_past_cache(struct cpu *cpu, unsigned clocks)
{
    prefetch_after_sample(cpu);
    cpu->clock += clocks;
    go_on(cpu);
}

/* The last prefetch, and then so many clocks. */
TEMPLATE void finish_after_sample(struct cpu *cpu, struct clocks clocks)
{
    if (HAS_WINDOW) {
        finish_by_window(cpu, clocks.on_68000);
    } else if (!HAS_PIPE) {
        prefetch_after_sample(cpu);
        spend(cpu, clocks);
        go_on(cpu);
    } else if (RARELY(!pipe_moves_in_cache(cpu))) {
        finish_past_cache(cpu, clocks.on_68020);
    } else {
        cpu->ir = cpu->irc;
        advance_in_cache(cpu, PREFETCH_CLOCKS.on_68020 + clocks.on_68020);
        go_on(cpu);
    }
}

TEMPLATE void finish_with(struct cpu *cpu, struct clocks clocks)
{
    sample_ipl(cpu);
    finish_after_sample(cpu, clocks);
}

TEMPLATE void finish_with_idle(struct cpu *cpu, unsigned clocks, unsigned clocks_68020)
{
    finish_with(cpu, (struct clocks){ clocks, clocks_68020 });
}

TEMPLATE void finish(struct cpu *cpu)
{
    finish_with(cpu, NO_CLOCKS);
}

TEMPLATE void finish_with_jump(struct cpu *cpu, uint32_t address)
{
    if (HAS_PIPE) {
        refill_queue(cpu, address);
        go_on(cpu);
    } else {
        restart_queue(cpu, address);
        finish(cpu);
    }
}

#endif
