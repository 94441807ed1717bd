/* FSAVE and FRESTORE, which move what the FPU holds beside its registers.
 *
 * An operation is over when it has been handed over, so there is never one to suspend. A frame says whether
 * the FPU has been used, and describes an exception. What Motorola calls internal is stored as zeros. */
#include "cpu/fpu/unit.h"

enum { LONGEST_FRAME = 54 }; /* longwords, of a busy 68882 */

struct frame {
    unsigned length; /* in longwords; 0 if it is no frame of this FPU */
    uint32_t longs[LONGEST_FRAME];
};

/* Most fields lie at a fixed distance from the end. */
static uint32_t *field(struct frame *frame, unsigned from_end)
{
    return &frame->longs[frame->length - from_end];
}

static void put_number(uint32_t *longs, struct extended number)
{
    struct float_image image = float_to_image(number);
    longs[0] = image.head;
    longs[1] = (uint32_t)(image.mantissa >> 32);
    longs[2] = (uint32_t)image.mantissa;
}

static struct extended number_in(const uint32_t *longs)
{
    return float_from_image((struct float_image){ longs[0], (uint64_t)longs[1] << 32 | longs[2] });
}

/* Before the 68060 a frame begins with a version, which is 0 in a null frame, and the size of the rest. */
static void begin_frame(struct frame *frame, unsigned version, unsigned size)
{
    frame->longs[0] = version << 24 | size << 16;
    frame->length = 1 + (version ? size / 4 : 0);
}

/* ---- 68881 and 68882 ---- */

enum { COPROCESSOR_VERSION = 0x1F, IDLE_68881 = 0x18, IDLE_68882 = 0x38, BUSY_EXTRA = 0x9C };
enum { EXCEPTIONAL_OPERAND = 5, BIU_FLAGS = 1 };
enum { BIU_IDLE = 0x540EFFFF, BIU_NO_EXCEPTION = 0x08000000 };

static unsigned idle_size(const struct fpu *fpu)
{
    return fpu->model == FPU_68881 ? IDLE_68881 : IDLE_68882;
}

/* A 68881 forgets an exception once it is taken. A 68882's handler must cancel it in the frame. */
static void save_coprocessor(const struct fpu *fpu, struct frame *frame)
{
    begin_frame(frame, fpu->in_use ? COPROCESSOR_VERSION : 0, idle_size(fpu));
    if (!fpu->in_use)
        return;
    bool has_exception = fpu->pending_vector || (fpu->model == FPU_68882 && fpu->taken_vector);
    frame->longs[1] = (uint32_t)fpu->command << 16;
    put_number(field(frame, EXCEPTIONAL_OPERAND), fpu->exceptional_operand);
    *field(frame, BIU_FLAGS) = BIU_IDLE | (has_exception ? 0 : BIU_NO_EXCEPTION);
}

static bool suits_coprocessor(const struct fpu *fpu, unsigned version, unsigned size)
{
    return version == COPROCESSOR_VERSION && (size == idle_size(fpu) || size == idle_size(fpu) + BUSY_EXTRA);
}

static void restore_coprocessor(struct fpu *fpu, struct frame *frame)
{
    fpu->command = (uint16_t)(frame->longs[1] >> 16);
    fpu->exceptional_operand = number_in(field(frame, EXCEPTIONAL_OPERAND));
    if (!(*field(frame, BIU_FLAGS) & BIU_NO_EXCEPTION))
        fpu->pending_vector = fpu_enabled_vector(fpu);
}

/* ---- 68040 ---- */

enum { VERSION_68040 = 0x41, IDLE_68040 = 0x00, UNIMPLEMENTED_68040 = 0x30, BUSY_68040 = 0x60 };
enum { ETEMP = 3, FPTEMP = 6, E_BITS = 7, DTAG = 8, CMDREG1B = 9, STAG = 10, CMDREG3B = 12, WBTEMP = 19 };
enum { E1 = 0x04000000, E3 = 0x02000000, POST_INSTRUCTION = 0x00100000 };

static uint32_t tag_of(struct extended x)
{
    enum { NORMAL, ZERO, INFINITE, NOT_A_NUMBER, NOT_NORMAL };
    uint32_t tag = extended_is_nan(x)         ? NOT_A_NUMBER
                   : extended_is_infinite(x)  ? INFINITE
                   : extended_is_zero(x)      ? ZERO
                   : x.mantissa & INTEGER_BIT ? NORMAL
                                              : NOT_NORMAL;
    return tag << 29;
}

/* The last stage of the pipeline has the command with its bits in another order. */
static uint32_t last_stage_command(uint32_t command)
{
    return (command & 0x03C3) | (command & 0x0038) >> 1 | (command & 0x0004) << 3;
}

/* The first stage finds the exceptions of operands and of FMOVE out (E1), and the last those of results (E3).
 */
static void save_68040(const struct fpu *fpu, struct frame *frame)
{
    unsigned vector = fpu->pending_vector | fpu->taken_vector;
    bool moves_out = class_of(fpu->command) == CLASS_MOVE_OUT;
    bool is_late = !moves_out && (vector == VECTOR_OVFL || vector == VECTOR_UNFL || vector == VECTOR_INEX);
    begin_frame(frame, fpu->in_use ? VERSION_68040 : 0,
                !vector   ? IDLE_68040
                : is_late ? BUSY_68040
                          : UNIMPLEMENTED_68040);
    if (frame->length == 1)
        return;
    put_number(field(frame, ETEMP), fpu->source);
    put_number(field(frame, FPTEMP), fpu->destination);
    *field(frame, STAG) = tag_of(fpu->source);
    *field(frame, DTAG) = tag_of(fpu->destination);
    *field(frame, CMDREG1B) = (uint32_t)fpu->command << 16;
    *field(frame, E_BITS) = (is_late ? E3 : E1) | (moves_out ? POST_INSTRUCTION : 0);
    if (is_late) {
        *field(frame, CMDREG3B) = last_stage_command(fpu->command) << 16;
        put_number(field(frame, WBTEMP), fpu->exceptional_operand);
    }
}

static bool suits_68040(unsigned version, unsigned size)
{
    return version == VERSION_68040 &&
           (size == IDLE_68040 || size == UNIMPLEMENTED_68040 || size == BUSY_68040);
}

static void restore_68040(struct fpu *fpu, struct frame *frame)
{
    if (frame->length == 1)
        return;
    fpu->source = number_in(field(frame, ETEMP));
    fpu->destination = number_in(field(frame, FPTEMP));
    fpu->command = (uint16_t)(*field(frame, CMDREG1B) >> 16);
    if (frame->length > WBTEMP)
        fpu->exceptional_operand = number_in(field(frame, WBTEMP));
    if (*field(frame, E_BITS) & (E1 | E3))
        fpu->pending_vector = fpu_enabled_vector(fpu);
}

/* ---- 68060: always the exceptional operand, with a status in its unused word ---- */

enum {
    LENGTH_68060 = 3,
    STATUS_FORMAT = 0xFF00,
    STATUS_IDLE = 0x6000,
    STATUS_EXCEPTION = 0xE000,
    STATUS_VECTOR = 7
};

static void save_68060(const struct fpu *fpu, struct frame *frame)
{
    unsigned vector = fpu->pending_vector | fpu->taken_vector;
    frame->length = LENGTH_68060;
    if (vector)
        put_number(frame->longs, fpu->exceptional_operand);
    frame->longs[0] |= vector ? STATUS_EXCEPTION | (vector & STATUS_VECTOR) : fpu->in_use ? STATUS_IDLE : 0;
}

static void restore_68060(struct fpu *fpu, const struct frame *frame)
{
    if ((frame->longs[0] & STATUS_FORMAT) != STATUS_EXCEPTION)
        return;
    fpu->exceptional_operand = number_in(frame->longs);
    fpu->pending_vector = (uint8_t)(CPU_VECTOR_FPU + (frame->longs[0] & STATUS_VECTOR));
}

/* ---- The instructions ---- */

static bool start(struct cpu *cpu)
{
    if (!cpu->supervisor) {
        cpu_refuse(cpu, CPU_VECTOR_PRIVILEGE);
        return false;
    }
    if (!is_available(cpu)) {
        fpu_refuse(cpu);
        return false;
    }
    spend_on_step(cpu, STEP_FRAME);
    drain_pipeline(cpu);
    return true;
}

void fpu_save(struct cpu *cpu, unsigned opcode)
{
    struct fpu *fpu = &cpu->fpu;
    struct frame frame = { 0 };
    if (!start(cpu))
        return;
    switch (fpu->model) {
    case FPU_68040: save_68040(fpu, &frame); break;
    case FPU_68060: save_68060(fpu, &frame); break;
    default: save_coprocessor(fpu, &frame); break;
    }
    uint32_t address = fpu_locate(cpu, opcode, 4 * frame.length);
    for (unsigned i = 0; i < frame.length; i++)
        fpu_write_long(cpu, address + 4 * i, frame.longs[i]);
    fpu->pending_vector = fpu->taken_vector = 0;
    prefetch(cpu);
}

static bool is_null(const struct fpu *fpu, uint32_t first)
{
    return !(fpu->model == FPU_68060 ? first & STATUS_FORMAT : first >> 24);
}

static unsigned length_of(const struct fpu *fpu, uint32_t first)
{
    unsigned version = first >> 24, size = first >> 16 & 0xFF, format = first & STATUS_FORMAT;
    if (fpu->model == FPU_68060)
        return !format || format == STATUS_IDLE || format == STATUS_EXCEPTION ? LENGTH_68060 : 0;
    if (is_null(fpu, first))
        return 1;
    bool suits = fpu->model == FPU_68040 ? suits_68040(version, size) : suits_coprocessor(fpu, version, size);
    return suits ? 1 + size / 4 : 0;
}

static void restore(struct fpu *fpu, struct frame *frame)
{
    if (is_null(fpu, frame->longs[0])) {
        fpu_reset(fpu);
        return;
    }
    fpu->in_use = true;
    fpu->pending_vector = fpu->taken_vector = 0;
    switch (fpu->model) {
    case FPU_68040: restore_68040(fpu, frame); break;
    case FPU_68060: restore_68060(fpu, frame); break;
    default: restore_coprocessor(fpu, frame); break;
    }
}

void fpu_restore(struct cpu *cpu, unsigned opcode)
{
    if (!start(cpu))
        return;
    uint32_t address = fpu_locate(cpu, opcode, 0), first = fpu_read_long(cpu, address);
    struct frame frame = { length_of(&cpu->fpu, first), { first } };
    if (!frame.length) {
        cpu_refuse(cpu, CPU_VECTOR_FORMAT_ERROR);
        return;
    }
    for (unsigned i = 1; i < frame.length; i++)
        frame.longs[i] = fpu_read_long(cpu, address + 4 * i);
    if (mode_of(opcode) == POSTINC)
        cpu->r[A0 + low_register(opcode)] += 4 * frame.length;
    restore(&cpu->fpu, &frame);
    prefetch(cpu);
}
