/* FMOVEM, and FMOVE of a control register. They copy bits, and change no status of their own accord. */
#include "cpu/fpu/unit.h"

/* A coprocessor lets these pass a pending exception, so that its handler can look at the registers. */
static bool start(struct cpu *cpu, bool is_valid)
{
    if (!fpu_start(cpu, is_built_in(&cpu->fpu)))
        return false;
    if (!is_valid)
        fpu_refuse(cpu);
    return is_valid;
}

/* ---- Control registers ---- */

static uint32_t get_control(const struct fpu *fpu, unsigned which)
{
    return which == COMMAND_FPCR ? fpu->fpcr : which == COMMAND_FPSR ? fpu->fpsr : fpu->fpiar;
}

static void set_control(struct fpu *fpu, unsigned which, uint32_t value)
{
    if (which == COMMAND_FPCR)
        fpu_set_fpcr(fpu, value);
    else if (which == COMMAND_FPSR)
        fpu_set_fpsr(fpu, value);
    else
        fpu->fpiar = value;
}

static bool suits_control(enum mode mode, unsigned list, bool outward)
{
    if (mode == DN || mode == AN)
        return mode == DN ? count_ones((uint16_t)list) == 1 : list == COMMAND_FPIAR;
    return outward ? is_alterable_memory(mode) : mode < MODES;
}

static void move_one_control(struct cpu *cpu, unsigned opcode, unsigned which, bool outward, uint32_t address)
{
    struct fpu *fpu = &cpu->fpu;
    enum mode mode = mode_of(opcode);
    uint32_t *reg = &cpu->r[opcode & 15];
    spend_on_step(cpu, STEP_CONTROL_REGISTER);
    if (outward && is_in_memory(mode))
        fpu_write_long(cpu, address, get_control(fpu, which));
    else if (outward)
        *reg = get_control(fpu, which);
    else if (is_in_memory(mode))
        set_control(fpu, which, fpu_read_long(cpu, address));
    else
        set_control(fpu, which, mode == IMMEDIATE ? take_immediate(cpu, LONG) : *reg);
}

void fpu_move_control(struct cpu *cpu, unsigned opcode, unsigned command)
{
    unsigned list = control_list_of(command);
    bool outward = command & COMMAND_OUTWARD;
    if (!start(cpu, suits_control(mode_of(opcode), list, outward)))
        return;
    pass_command(cpu);
    if (outward && is_in_memory(mode_of(opcode)))
        drain_pipeline(cpu);
    uint32_t address =
        is_in_memory(mode_of(opcode)) ? fpu_locate(cpu, opcode, 4 * count_ones((uint16_t)list)) : 0;
    for (unsigned which = COMMAND_FPCR; which >= COMMAND_FPIAR; which >>= 1) {
        if (list & which) {
            move_one_control(cpu, opcode, which, outward, address);
            address += 4;
        }
    }
    prefetch(cpu);
}

/* ---- Data registers ---- */

static bool suits_list(enum mode mode, bool outward)
{
    return outward ? is_alterable_memory(mode) && mode != POSTINC
                   : mode >= INDIRECT && mode < IMMEDIATE && mode != PREDEC;
}

static struct float_image back_to_front(struct float_image image)
{
    return (struct float_image){ (uint32_t)image.mantissa,
                                 (image.mantissa & ~(uint64_t)UINT32_MAX) | image.head };
}

/* The list's order is meant to go with the addressing mode. Where it does not, a coprocessor follows the
 * command and a 68060 the mode. A 68040 stores by the command, with each register's longwords back to front.
 */
void fpu_move_multiple(struct cpu *cpu, unsigned opcode, unsigned command)
{
    struct fpu *fpu = &cpu->fpu;
    bool outward = command & COMMAND_OUTWARD, downward = mode_of(opcode) == PREDEC;
    if (!start(cpu, suits_list(mode_of(opcode), outward)))
        return;
    pass_command(cpu);
    uint8_t list = (uint8_t)(command & COMMAND_DYNAMIC_LIST ? cpu->r[dynamic_register_of(command)] : command);
    unsigned bytes = IMAGE_BYTES * count_ones(list);
    bool by_command = !is_built_in(fpu) || (fpu->model == FPU_68040 && outward);
    bool fp0_first = by_command ? command & COMMAND_FP0_FIRST : !downward;
    bool is_garbled = fpu->model == FPU_68040 && fp0_first == downward;
    uint32_t lowest = fpu_locate(cpu, opcode, bytes), done = 0;
    spend_on_step(cpu, STEP_LIST);
    if (outward)
        drain_pipeline(cpu);
    for (unsigned i = 0; i < FPU_REGISTERS; i++) {
        if (!(list << i & 0x80))
            continue;
        struct extended *fp = &fpu->fp[fp0_first ? i : FPU_REGISTERS - 1 - i];
        uint32_t address = lowest + (downward ? bytes - done - IMAGE_BYTES : done);
        spend_on_step(cpu, STEP_LISTED_REGISTER);
        if (outward)
            fpu_write_image(cpu, address,
                            is_garbled ? back_to_front(float_to_image(*fp)) : float_to_image(*fp));
        else
            *fp = float_from_image(fpu_read_image(cpu, address));
        done += IMAGE_BYTES;
    }
    prefetch(cpu);
}
