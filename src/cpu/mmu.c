#include "cpu/mmu.h"

#define IS_68020 1
#include "cpu/operands.h"

static const uint32_t TC_68030_ENABLE = 0x80000000, TC_68030_BITS = 0x83FFFFFF, TT_68030_BITS = 0xFFFF8777;
enum { TC_68040_ENABLE = 0x8000 };

/* A transparent translation register has a base in its top byte, and a mask of ignored bits below that. */
enum { TT_ENABLE = 0x8000 };

enum { FC_PROGRAM = 2, FC_SUPERVISOR = 4 };

static uint32_t enable_bit(const struct cpu *cpu)
{
    return processor_of(cpu)->set == SET_68030 ? TC_68030_ENABLE : TC_68040_ENABLE;
}

void mmu_set_tc(struct cpu *cpu, uint32_t value)
{
    cpu->mmu.tc = value;
    if (value & enable_bit(cpu)) {
        cpu->mmu.translation_was_asked = true;
        cpu->mmu.enabled_at = cpu->opcode_address;
    }
}

void mmu_reset(struct cpu *cpu)
{
    cpu->mmu.tc &= ~enable_bit(cpu);
    for (unsigned n = 0; n < sizeof cpu->mmu.transparent / sizeof *cpu->mmu.transparent; n++)
        cpu->mmu.transparent[n] &= ~(uint32_t)TT_ENABLE;
}

static bool covers_address(uint32_t tt, uint32_t address)
{
    return tt & TT_ENABLE && !((address ^ tt) >> 24 & ~(tt >> 16));
}

/* ---- The 68040 ---- */

static bool is_transparent_68040(uint32_t tt, uint32_t address, unsigned function_code)
{
    enum { TT_SUPERVISOR = 0x2000, TT_EITHER_MODE = 0x4000 };
    return covers_address(tt, address) &&
           (tt & TT_EITHER_MODE || !(tt & TT_SUPERVISOR) == !(function_code & FC_SUPERVISOR));
}

void mmu_test_68040(struct cpu *cpu, unsigned opcode)
{
    enum { MMUSR_RESIDENT = 1, MMUSR_TRANSPARENT = 2, PAGE_OFFSET = 0xFFF };
    uint32_t address = cpu->r[A0 + low_register(opcode)];
    const uint32_t *tt = &cpu->mmu.transparent[(cpu->dfc & 3) == FC_PROGRAM ? 0 : 2];
    bool is_transparent =
        is_transparent_68040(tt[0], address, cpu->dfc) || is_transparent_68040(tt[1], address, cpu->dfc);
    cpu->mmu.status =
        MMUSR_RESIDENT | (is_transparent ? MMUSR_TRANSPARENT : address & ~(uint32_t)PAGE_OFFSET);
    prefetch(cpu);
}

/* ---- The 68030, whose instructions are told apart by their second word ---- */

enum {
    PMOVE_TT0 = 0x0800,
    PMOVE_TT1 = 0x0C00,
    PMOVE_TC = 0x4000,
    PMOVE_SRP = 0x4800,
    PMOVE_CRP = 0x4C00,
    PMOVE_MMUSR = 0x6000,
    PMOVE_TO_MEMORY = 0x0200,
    PMOVE_NO_FLUSH = 0x0100,

    PLOAD = 0x2000,
    PFLUSH_ALL = 0x2400,
    PFLUSH_SPACE = 0x3000,
    PFLUSH_PAGE = 0x3800,
    PTEST = 0x8000,
    PTEST_LEVELS = 0x1C00,
    PTEST_READ = 0x0200,

    COMMAND = 0xFC00,
};

/* The sizes of a page, of the bits that are skipped and of each table's index must come to a whole address.
 */
static bool is_sound_tc(uint32_t tc)
{
    enum { LEAST_PAGE_BITS = 8 };
    unsigned page_bits = tc >> 20 & 15, total = page_bits + (tc >> 16 & 15);
    for (int shift = 12; shift >= 0 && tc >> shift & 15; shift -= 4)
        total += tc >> shift & 15;
    return !(tc & TC_68030_ENABLE) || (page_bits >= LEAST_PAGE_BITS && total == 32);
}

/* Returns false for a value that the MMU cannot work with. */
static bool load_register(struct cpu *cpu, unsigned name, uint32_t address)
{
    enum { MMUSR_BITS = 0xEE47, DESCRIPTOR_TYPE = 3 };
    struct cpu_mmu *mmu = &cpu->mmu;
    uint32_t value = read_data(cpu, address, name == PMOVE_MMUSR ? WORD : LONG);
    switch (name) {
    case PMOVE_TT0:
    case PMOVE_TT1: mmu->transparent[name == PMOVE_TT1] = value & TT_68030_BITS; return true;
    case PMOVE_MMUSR: mmu->status = value & MMUSR_BITS; return true;
    case PMOVE_TC:
        mmu_set_tc(cpu, value & TC_68030_BITS & (is_sound_tc(value) ? UINT32_MAX : ~TC_68030_ENABLE));
        return is_sound_tc(value);
    default:
        mmu->root_limits[name == PMOVE_SRP] = value;
        mmu->roots[name == PMOVE_SRP] = read_data(cpu, address + 4, LONG);
        return value & DESCRIPTOR_TYPE;
    }
}

static void store_register(struct cpu *cpu, unsigned name, uint32_t address)
{
    const struct cpu_mmu *mmu = &cpu->mmu;
    switch (name) {
    case PMOVE_TT0:
    case PMOVE_TT1: write_data(cpu, address, LONG, mmu->transparent[name == PMOVE_TT1]); break;
    case PMOVE_MMUSR: write_data(cpu, address, WORD, mmu->status); break;
    case PMOVE_TC: write_data(cpu, address, LONG, mmu->tc); break;
    default:
        write_data(cpu, address, LONG, mmu->root_limits[name == PMOVE_SRP]);
        write_data(cpu, address + 4, LONG, mmu->roots[name == PMOVE_SRP]);
    }
}

/* Bits 4-0 give it outright, or name a data register, SFC or DFC. */
static unsigned function_code_of(const struct cpu *cpu, unsigned extension)
{
    enum { FC_IMMEDIATE = 0x10, FC_IN_DN = 0x08, FC_IN_DFC = 0x01 };
    if (extension & (FC_IMMEDIATE | FC_IN_DN))
        return (extension & FC_IMMEDIATE ? extension : cpu->r[extension & 7]) & 7;
    return extension & FC_IN_DFC ? cpu->dfc : cpu->sfc;
}

static bool is_transparent_68030(const struct cpu *cpu, uint32_t tt, uint32_t address, unsigned extension)
{
    enum { TT_READ = 0x0200, TT_EITHER_WAY = 0x0100 };
    return covers_address(tt, address) && !((function_code_of(cpu, extension) ^ tt >> 4) & ~tt & 7) &&
           (tt & TT_EITHER_WAY || !(tt & TT_READ) == !(extension & PTEST_READ));
}

static void test_address(struct cpu *cpu, unsigned extension, uint32_t address)
{
    enum { MMUSR_TRANSPARENT = 0x0040 };
    const uint32_t *tt = cpu->mmu.transparent;
    bool is_transparent = is_transparent_68030(cpu, tt[0], address, extension) ||
                          is_transparent_68030(cpu, tt[1], address, extension);
    cpu->mmu.status = is_transparent && !(extension & PTEST_LEVELS) ? MMUSR_TRANSPARENT : 0;
}

static bool is_pmove(unsigned extension)
{
    unsigned name = extension & ~(unsigned)(PMOVE_TO_MEMORY | PMOVE_NO_FLUSH);
    return name == PMOVE_TT0 || name == PMOVE_TT1 || name == PMOVE_TC || name == PMOVE_SRP ||
           name == PMOVE_CRP || name == PMOVE_MMUSR;
}

void mmu_instruction_68030(struct cpu *cpu, unsigned opcode)
{
    unsigned extension = take_word(cpu), command = extension & COMMAND;
    if (command == PFLUSH_ALL || command == PFLUSH_SPACE) {
        prefetch(cpu);
        return;
    }
    enum mode mode = mode_of(opcode);
    bool is_test = (command & ~(unsigned)PTEST_LEVELS) == PTEST;
    bool is_known = is_test || is_pmove(extension) || command == PLOAD || command == PFLUSH_PAGE;
    if (!is_known || !(mode == INDIRECT || (mode >= DISPLACED && mode <= ABS_LONG))) {
        cpu_refuse(cpu, CPU_VECTOR_LINE_F);
        return;
    }
    uint32_t address = address_of(cpu, mode, low_register(opcode));
    if (is_test) {
        test_address(cpu, extension, address);
    } else if (is_pmove(extension) && extension & PMOVE_TO_MEMORY) {
        store_register(cpu, command, address);
    } else if (is_pmove(extension) && !load_register(cpu, command, address)) {
        cpu_exception(cpu, FORMAT_INSTRUCTION, CPU_VECTOR_MMU_CONFIGURATION, cpu->pc, cpu->opcode_address);
        return;
    }
    prefetch(cpu);
}
