#include "cpu/control_registers.h"

#include "cpu/bus_controller.h"
#include "cpu/caches.h"
#include "cpu/mmu.h"

/* The bits that exist. */
enum { TC_68040_BITS = 0xC000, TC_68060_BITS = 0xFFFE, PCR_BITS = 0x83 };
static const uint32_t TRANSPARENT_BITS = 0xFFFFE364, ROOT_68060_BITS = 0xFFFFFE00, BUSCR_BITS = 0xA0000000;

enum { PCR_IDENTITY = 0x04300600 }; /* a full 68060, of revision 6 */

bool cpu_has_control_register(const struct cpu *cpu, unsigned number)
{
    enum instruction_set set = processor_of(cpu)->set;
    switch (number) {
    case CONTROL_SFC:
    case CONTROL_DFC:
    case CONTROL_USP:
    case CONTROL_VBR: return set >= SET_68010;
    case CONTROL_CACR: return set >= SET_68020;
    case CONTROL_CAAR: return set == SET_68020 || set == SET_68030;
    case CONTROL_MSP:
    case CONTROL_ISP: return processor_of(cpu)->has_master_stack;
    case CONTROL_TC:
    case CONTROL_ITT0:
    case CONTROL_ITT1:
    case CONTROL_DTT0:
    case CONTROL_DTT1:
    case CONTROL_URP:
    case CONTROL_SRP: return set >= SET_68040;
    case CONTROL_MMUSR: return set == SET_68040;
    case CONTROL_BUSCR:
    case CONTROL_PCR: return set == SET_68060;
    default: return false;
    }
}

uint32_t cpu_read_control_register(const struct cpu *cpu, unsigned number)
{
    switch (number) {
    case CONTROL_SFC: return cpu->sfc;
    case CONTROL_DFC: return cpu->dfc;
    case CONTROL_CACR: return processor_of(cpu)->cache_bytes ? cpu->caches.cacr : cpu->cacr;
    case CONTROL_TC: return cpu->mmu.tc;
    case CONTROL_BUSCR: return cpu->pipeline.buscr;
    case CONTROL_USP: return cpu_stack_pointer(cpu, CPU_USP);
    case CONTROL_VBR: return cpu->vbr;
    case CONTROL_CAAR: return cpu->caar;
    case CONTROL_MSP: return cpu_stack_pointer(cpu, CPU_MSP);
    case CONTROL_ISP: return cpu_stack_pointer(cpu, CPU_ISP);
    case CONTROL_MMUSR: return cpu->mmu.status;
    case CONTROL_URP:
    case CONTROL_SRP: return cpu->mmu.roots[number - CONTROL_URP];
    case CONTROL_PCR: return PCR_IDENTITY | cpu->pipeline.pcr;
    default: return cpu->mmu.transparent[number - CONTROL_ITT0];
    }
}

static void write_cacr(struct cpu *cpu, uint32_t value)
{
    if (processor_of(cpu)->cache_bytes)
        caches_set_cacr(cpu, value);
    else
        cpu_set_cacr(cpu, value);
}

void cpu_write_control_register(struct cpu *cpu, unsigned number, uint32_t value)
{
    bool is_68060 = processor_of(cpu)->set == SET_68060;
    switch (number) {
    case CONTROL_SFC: cpu->sfc = value & 7; break;
    case CONTROL_DFC: cpu->dfc = value & 7; break;
    case CONTROL_CACR: write_cacr(cpu, value); break;
    case CONTROL_TC: mmu_set_tc(cpu, value & (is_68060 ? TC_68060_BITS : TC_68040_BITS)); break;
    case CONTROL_BUSCR: cpu->pipeline.buscr = value & BUSCR_BITS; break;
    case CONTROL_USP: cpu_set_stack_pointer(cpu, CPU_USP, value); break;
    case CONTROL_VBR: cpu->vbr = value; break;
    case CONTROL_CAAR: cpu->caar = value; break;
    case CONTROL_MSP: cpu_set_stack_pointer(cpu, CPU_MSP, value); break;
    case CONTROL_ISP: cpu_set_stack_pointer(cpu, CPU_ISP, value); break;
    case CONTROL_MMUSR: cpu->mmu.status = value; break;
    case CONTROL_URP:
    case CONTROL_SRP:
        cpu->mmu.roots[number - CONTROL_URP] = is_68060 ? value & ROOT_68060_BITS : value;
        break;
    case CONTROL_PCR: cpu->pipeline.pcr = value & PCR_BITS; break;
    default: cpu->mmu.transparent[number - CONTROL_ITT0] = value & TRANSPARENT_BITS; break;
    }
}

/* The 68040 and 68060 come out of a reset with their caches in any state, and empty is one. */
void cpu_reset_control_registers(struct cpu *cpu)
{
    cpu->vbr = 0;
    write_cacr(cpu, CACR_CLEAR);
    if (!processor_of(cpu)->cache_bytes)
        return;
    caches_drop_code(cpu, 0, UINT32_MAX);
    cpu->pipeline.pcr = cpu->pipeline.buscr = 0;
    cpu->pipeline.blocked = UINT32_MAX;
    mmu_reset(cpu);
}
