/* flow.h: branches, jumps, subroutines and conditions. */
#ifndef CPU_INSTRUCTIONS_FLOW_H
#define CPU_INSTRUCTIONS_FLOW_H

#include "cpu/alu.h"
#include "cpu/operands.h"
#include "cpu/polling_loop.h"
#include "cpu/specialise.h"

/* No model can fetch from an odd address. The 68000 and 68010 stack one PC then, and the later ones another.
 */
TEMPLATE bool can_go_to(struct cpu *cpu, uint32_t target, uint32_t pc_68000, uint32_t pc_68020)
{
    if (!RARELY(target & 1))
        return true;
    cpu_address_error(cpu, target, INSTRUCTION_FETCH, IS_68020 ? pc_68020 : pc_68000);
    return false;
}

/* For Bcc and DBcc. */
TEMPLATE bool can_branch_to(struct cpu *cpu, uint32_t target, uint32_t pc_68020)
{
    if (RARELY(target & 1))
        repeat_faulting_cycle(cpu);
    return can_go_to(cpu, target, cpu->pc, pc_68020);
}

/* From the 68040 on the target is checked before anything is changed, and even if the branch is not taken. */
TEMPLATE bool faults_early(struct cpu *cpu, uint32_t target)
{
    return RARELY(target & 1) && IS_68040 && !can_go_to(cpu, target, 0, cpu->opcode_address);
}

TEMPLATE void go_to(struct cpu *cpu, uint32_t target, uint32_t pc_68000)
{
    if (can_go_to(cpu, target, pc_68000, cpu->opcode_address))
        finish_with_jump(cpu, target);
}

/* The displacement's last word is used straight from the queue, and is not replaced. */
TEMPLATE uint32_t branch_target(struct cpu *cpu, unsigned opcode, enum size size)
{
    uint32_t base = cpu->pc;
    if (size != LONG)
        return base + (uint32_t)sign_extend(size == BYTE ? opcode : queued_word(cpu), size);
    uint32_t high = take_word(cpu);
    return base + (high << 16 | queued_word(cpu));
}

/* A quick first test, which spares most busy loops a closer look: is it short, and could its first
 * instruction read from a fixed address, or be a MOVEQ or SUBQ? */
TEMPLATE bool may_be_polling(unsigned opcode, uint32_t bytes_back)
{
    enum { FIXED_ADDRESS_FIELDS = 1 << INDIRECT | 1 << DISPLACED | 1 << ABS_WORD };
    bool is_quick = (opcode & 0xD000) == 0x5000;
    return bytes_back < 2 * LOOP_MAX_WORDS && (FIXED_ADDRESS_FIELDS >> (opcode >> 3 & 7) & 1 || is_quick);
}

/* Without the pipe, the branch has yet to make its second fetch. */
SHARED void go_on_in_short_loop(struct cpu *cpu)
{
    if (!HAS_PIPE)
        prefetch(cpu);
    cpu_bus_short_loop(cpu);
    go_on(cpu);
}

/* The only loop of a DBF that can be skipped is that to itself. */
TEMPLATE void finish_with_branch(struct cpu *cpu, uint32_t target, uint32_t bytes_back, bool is_dbf)
{
    if (HAS_PIPE)
        refill_queue(cpu, target);
    else
        restart_queue(cpu, target);
    if (!IS_68030 &&
        (is_dbf ? RARELY(bytes_back == 2) : may_be_polling(HAS_PIPE ? cpu->ir : cpu->irc, bytes_back)))
        go_on_in_short_loop(cpu);
    else if (HAS_PIPE)
        go_on(cpu);
    else
        finish(cpu);
}

TEMPLATE void branch(struct cpu *cpu, unsigned opcode, enum size size, enum condition condition)
{
    if (IS_68030)
        spend_on_branch(cpu, holds(cpu, condition));
    if (holds(cpu, condition)) {
        uint32_t from = cpu->pc, target = branch_target(cpu, opcode, size);
        spend(cpu, TAKEN_BRANCH_CLOCKS);
        if (can_branch_to(cpu, target, cpu->opcode_address))
            finish_with_branch(cpu, target, from - target, false);
        return;
    }
    idle(cpu, IS_68010 && size == BYTE ? 2 : 4, size == BYTE ? 2 : 4);
    if (faults_early(cpu, branch_target(cpu, opcode, size)))
        return;
    if (size != BYTE)
        take_word(cpu);
    finish(cpu);
}
BY_CONDITION(bcc_byte, branch, BYTE);
BY_CONDITION(bcc_word, branch, WORD);

/* A 68010 finds either fault before it pushes, and names the target in both. */
TEMPLATE bool can_call_on_68010(struct cpu *cpu, uint32_t target)
{
    if (!misaligned(cpu, cpu->r[SP], LONG))
        return can_go_to(cpu, target, cpu->pc, 0);
    fault_writing(cpu, target, 0, cpu->pc);
    return false;
}

TEMPLATE void branch_to_subroutine(struct cpu *cpu, unsigned opcode, enum size size)
{
    uint32_t target = branch_target(cpu, opcode, size);
    idle(cpu, 2, 2);
    uint32_t return_address = size == BYTE ? cpu->pc : cpu->pc + 2;
    if (faults_early(cpu, target) || (IS_68010 && !can_call_on_68010(cpu, target)) ||
        !can_push(cpu, return_address, cpu->pc))
        return;
    push_long(cpu, return_address);
    idle(cpu, 0, 1);
    go_to(cpu, target, target);
}
HANDLER(bsr_byte, branch_to_subroutine, BYTE)
HANDLER(bsr_word, branch_to_subroutine, WORD)

TEMPLATE void decrement_and_branch(struct cpu *cpu, unsigned opcode, enum condition condition)
{
    uint32_t target = branch_target(cpu, opcode, WORD), count = clip(cpu->r[low_register(opcode)], WORD);
    if (faults_early(cpu, target))
        return;
    if (IS_68030)
        spend_on_branch(cpu, !holds(cpu, condition) && count != 0);
    if (holds(cpu, condition)) {
        idle(cpu, IS_68010 ? 2 : 4, 4);
        take_word(cpu);
        finish(cpu);
        return;
    }
    idle(cpu, 0, dbcc_alignment_clocks(cpu));
    spend(cpu, TAKEN_BRANCH_CLOCKS);
    if (IS_68020 || !(target & 1))
        set_data_register(cpu, low_register(opcode), WORD, count - 1);
    if (!can_branch_to(cpu, target, IS_68030 ? target : cpu->opcode_address))
        return;
    if (!RARELY(count == 0)) {
        if (condition == F)
            finish_with_branch(cpu, target, cpu->pc - target, true);
        else
            finish_with_jump(cpu, target);
        return;
    }
    if (!IS_68020) /* the branch is under way before the count is known */
        fetch_from_bus(cpu, target);
    idle(cpu, IS_68010 ? 2 : 0, 6);
    take_word(cpu);
    finish(cpu);
}
BY_CONDITION(dbcc, decrement_and_branch);

TEMPLATE void set_on_condition(struct cpu *cpu, unsigned opcode, enum mode mode)
{
    struct operand target = operand_at(opcode, BYTE, mode);
    spend_on_bare_address(cpu, mode);
    prepare_to_overwrite(cpu, &target);
    bool set = holds(cpu, (enum condition)(opcode >> 8 & 15));
    idle(cpu, 0, 2);
    finish_with_store(cpu, &target, set ? 0xFF : 0, (struct clocks){ set ? 2 : 0, 0 });
}
BY_MODE(scc, DATA_ALTERABLE_MODES, set_on_condition);

/* Leaves pc at the next instruction. A 68000 does not replace the last extension word, as the queue is about
 * to be thrown away, and so has no fetch to hide its addition behind. */
TEMPLATE uint32_t jump_target(struct cpu *cpu, unsigned opcode, enum mode mode)
{
    if (IS_68020 || mode == INDIRECT)
        return address_for(cpu, TO_JUMP, mode, low_register(opcode));
    uint32_t base = space_of(mode) == CPU_SPACE_PROGRAM ? cpu->pc : cpu->r[A0 + low_register(opcode)];
    uint32_t target;
    if (mode == ABS_LONG) {
        target = (uint32_t)take_word(cpu) << 16;
        target |= cpu->irc;
    } else if (mode == INDEXED || mode == PC_INDEXED) {
        idle(cpu, 6, 0);
        target = brief_format_address(cpu, base, cpu->irc);
    } else {
        idle(cpu, 2, 0);
        target = (mode == ABS_WORD ? 0 : base) + (uint32_t)sign_extend(cpu->irc, WORD);
    }
    cpu->pc += 2;
    return target;
}

TEMPLATE void jump(struct cpu *cpu, unsigned opcode, enum mode mode)
{
    uint32_t pc_at_fault = cpu->pc, target = jump_target(cpu, opcode, mode);
    bool is_indexed = mode == INDEXED || mode == PC_INDEXED, is_later = IS_68030;
    uint32_t stacked = !is_later ? cpu->opcode_address : is_indexed ? cpu->pc + 2 : pc_at_fault;
    if (can_go_to(cpu, target, pc_at_fault, stacked))
        finish_with_jump(cpu, target);
}
BY_MODE(jmp, CONTROL_MODES, jump);

/* A 68000 pushes the return address between the two fetches. */
TEMPLATE void jump_to_subroutine(struct cpu *cpu, unsigned opcode, enum mode mode)
{
    uint32_t after_opcode = cpu->pc, target = jump_target(cpu, opcode, mode), return_address = cpu->pc;
    bool pc_has_moved = mode == ABS_WORD || (mode == ABS_LONG && IS_68000);
    if (RARELY(target & 1) && IS_68020 && !IS_68040)
        push_long(cpu, return_address);
    if (!can_go_to(cpu, target, pc_has_moved ? return_address : after_opcode,
                   IS_68030 ? target : cpu->opcode_address))
        return;
    if (HAS_PIPE) {
        push_long(cpu, return_address);
        idle(cpu, 0, 1);
        finish_with_jump(cpu, target);
        return;
    }
    restart_queue(cpu, target);
    if (!can_push(cpu, return_address, return_address))
        return;
    push_long(cpu, return_address);
    finish(cpu);
}
BY_MODE(jsr, CONTROL_MODES, jump_to_subroutine);

/* `below` and `above` are the bytes on the stack before the return address, which the caller has taken, and
 * after it. */
TEMPLATE void return_and_drop(struct cpu *cpu, uint32_t below, uint32_t above)
{
    if (!can_pop(cpu))
        return;
    uint32_t target = pop(cpu, LONG);
    cpu->r[SP] += RARELY(target & 1) && IS_68040 ? 0 - below - 4 : above;
    idle(cpu, 0, 2);
    if (can_go_to(cpu, target, cpu->pc, IS_68030 && !IS_68040 && below ? cpu->pc : cpu->opcode_address))
        finish_with_jump(cpu, target);
}

TEMPLATE void return_from_subroutine(struct cpu *cpu, unsigned opcode)
{
    (void)opcode;
    return_and_drop(cpu, 0, 0);
}
PLAIN_HANDLER(rts, return_from_subroutine)

static void rtd(struct cpu *cpu, unsigned opcode)
{
    (void)opcode;
    return_and_drop(cpu, 0, (uint32_t)sign_extend(queued_word(cpu), WORD));
}

static void rtr(struct cpu *cpu, unsigned opcode)
{
    (void)opcode;
    if (!can_pop(cpu))
        return;
    set_condition_codes(cpu, pop(cpu, WORD));
    return_and_drop(cpu, 2, 0);
}

/* The 68020's waits for the bus to fall quiet, which is what programs use it for. */
static void nop(struct cpu *cpu, unsigned opcode)
{
    (void)opcode;
    if (IS_68020)
        wait_for_bus(cpu);
    drain_pipeline(cpu);
    prefetch(cpu);
}

#endif
