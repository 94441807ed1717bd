/* From reset to the first task. As under Kickstart 1.3, ExecBase is at the bottom of slow RAM and the
 * system's stack at its top, or else both are in chip RAM. An A3000 or A4000 has ExecBase in the RAM of its
 * motherboard. */
#include "boot/boot.h"
#include "boot/modules.h"
#include "expansion/expansion.h"
#include "support/chips.h"

enum { SYSTEM_STACK_SIZE = 0x1800, BOOT_STACK_SIZE = 4096 };
enum {
    CHIP_PRIORITY = -10,
    SLOW_PRIORITY = 0,
    MOTHERBOARD_PRIORITY = 30,
    QUANTUM = 4,
    SYSTEM_SIGNALS = 0xFFFF,
    SYSTEM_TRAPS = 0x8000
};
enum { NO_ALERT = -1 };
enum { PAL_E_CLOCK = 709379, NTSC_E_CLOCK = 715909, CIAB_HANDSHAKE_OUTPUTS = 0xC0 };

/* Shared with start.S. */
void quiet_hardware(void);
uint32_t system_stack_top(void);
NORETURN void start_system(void);
uint16_t probe_cpu(void);
NORETURN void enter_user_mode(uint32_t system_stack, void *user_stack, void (*routine)(void));
extern char report_exception[];

extern const void *const exec_calls[];
extern const struct module expansion_module;

/* What the ExecBase from before a reset hands on. */
struct legacy {
    const void *cool_capture;
    void *kick_memory, *kick_tags;
    uint32_t kick_sum;
};

void quiet_hardware(void)
{
    custom.intena = ALL_BITS;
    custom.intreq = ALL_BITS;
    custom.dmacon = ALL_BITS;
    custom.adkcon = ALL_BITS;
    custom.bplcon0 = BPLCON0_COLOR;
    custom.color[0] = 0;
    custom.potgo = POTGO_BUTTONS;
    ciaa.icr = ciab.icr = ICR_ALL;
    ciab.pra = ciab.prb = 0xFF;
    ciab.ddra = CIAB_HANDSHAKE_OUTPUTS;
    ciab.ddrb = 0xFF;
    ciaa.todlo = ciab.todlo = 0; /* which starts the counters */
}

uint32_t system_stack_top(void)
{
    uint32_t slow_end = probe_slow_ram();
    return slow_end ? slow_end : probe_chip_ram();
}

/* The words from SoftVer to ChkSum add up to all ones. */
static uint16_t static_sum(const struct ExecBase *exec)
{
    uint16_t sum = 0;
    for (const uint16_t *word = &exec->SoftVer; word <= &exec->ChkSum; word++)
        sum += *word;
    return sum;
}

bool exec_base_is_sound(void)
{
    uint32_t address = (uint32_t)SysBase;
    return address && !(address & 1) && SysBase->ChkBase == ~address;
}

/* A program outlives a reset by leaving routines and tags in a sound ExecBase. */
static struct legacy honour_captures(void)
{
    struct ExecBase *old = SysBase;
    if (!exec_base_is_sound())
        return (struct legacy){ 0 };
    const void *cold = old->ColdCapture, *cool = static_sum(old) == 0xFFFF ? old->CoolCapture : NULL;
    old->ColdCapture = NULL;
    if (cold) {
        static const uint16_t rts = 0x4E75; /* it is jumped to, and comes back through a5 */
        call_with_registers(cold, &(struct registers){ .a5 = &rts, .a6 = old });
    }
    return (struct legacy){ cool, old->KickMemPtr, old->KickTagPtr, old->KickCheckSum };
}

static void set_up_lists(struct ExecBase *exec)
{
    static const uint8_t types[] = { NT_MEMORY,  NT_RESOURCE, NT_DEVICE, NT_INTERRUPT,
                                     NT_LIBRARY, NT_MSGPORT,  NT_TASK,   NT_TASK };
    struct List *list = &exec->MemList;
    for (size_t i = 0; i < COUNT(types); i++, list++) {
        NewList(list);
        list->lh_Type = types[i];
    }
    NewList(&exec->SemaphoreList);
    exec->SemaphoreList.lh_Type = NT_SIGNALSEM;
    NewList(&exec->ex_MemHandlers);
}

static void fill_exec_base(struct ExecBase *exec, uint32_t chip_end, uint32_t slow_end)
{
    bool ntsc = custom.vposr & VPOSR_NTSC;
    exec->ChkBase = ~(uint32_t)exec;
    exec->SysStkUpper = slow_end ? slow_end : chip_end;
    exec->SysStkLower = exec->SysStkUpper - SYSTEM_STACK_SIZE;
    exec->MaxLocMem = chip_end;
    exec->MaxExtMem = slow_end;
    exec->Quantum = QUANTUM;
    exec->IDNestCnt = exec->TDNestCnt = -1;
    exec->LastAlert[0] = NO_ALERT;
    exec->ResModules = resident_modules;
    exec->TaskTrapCode = report_exception;
    exec->TaskExitCode = task_exit;
    exec->TaskSigAlloc = SYSTEM_SIGNALS;
    exec->TaskTrapAlloc = SYSTEM_TRAPS;
    exec->VBlankFrequency = exec->PowerSupplyFrequency = ntsc ? 60 : 50;
    exec->ex_EClockFrequency = ntsc ? NTSC_E_CLOCK : PAL_E_CLOCK;
    set_up_lists(exec);
}

/* From release 2 on a region's bounds take in the system's stack, and programs read the size of RAM from
 * them. */
static void add_memory(uint32_t start, uint32_t end, uint16_t kind, int8_t priority)
{
    if ((uint32_t)SysBase - start < end - start)
        start = (uint32_t)(SysBase + 1);
    uint32_t free_end = end == SysBase->SysStkUpper ? SysBase->SysStkLower : end;
    memory_add_own((void *)start, free_end - start, kind | MEMF_LOCAL, priority);
    if (SysBase->LibNode.lib_Version >= RELEASE_2_VERSION)
        ((struct MemHeader *)start)->mh_Upper = (uint8_t *)end;
}

static void make_exec(struct legacy legacy)
{
    uint32_t chip_end = probe_chip_ram(), slow_end = probe_slow_ram();
    uint32_t chip_start = CHIP_AREA_START + sizeof chip_area, below = library_table_size(exec_calls);
    uint16_t attention = probe_cpu();
    uint32_t motherboard = attention & AFF_68030 ? probe_motherboard_ram() : 0;
    uint32_t home = motherboard ? motherboard : slow_end ? SLOW_START : chip_start;
    struct ExecBase *exec = (struct ExecBase *)(home + below);

    memset(exec, 0, sizeof *exec);
    SysBase = exec;
    exec->AttnFlags = attention & AFF_68020 ? fpu_probe(attention) : attention;
    fill_exec_base(exec, chip_end, slow_end);
    interrupts_setup();
    MakeFunctions(exec, exec_calls, NULL);
    exec->LibNode.lib_NegSize = below;
    exec->LibNode.lib_PosSize = sizeof *exec;
    module_publish(&exec->LibNode, NT_LIBRARY, exec_name);
    exec->CoolCapture = legacy.cool_capture;
    exec->KickMemPtr = legacy.kick_memory;
    exec->KickTagPtr = legacy.kick_tags;
    exec->KickCheckSum = legacy.kick_sum;

    if (motherboard)
        add_memory(motherboard, MOTHERBOARD_END, MEMF_FAST, MOTHERBOARD_PRIORITY);
    if (slow_end)
        add_memory(SLOW_START, slow_end, MEMF_FAST, SLOW_PRIORITY);
    add_memory(chip_start, chip_end, MEMF_CHIP, CHIP_PRIORITY);
}

/* From release 2 on the system's stack moves out of chip RAM if it can, and programs fill chip RAM to the
 * top. The old stack is in use until the first task begins, but only its upper end. */
static void move_system_stack(struct ExecBase *exec)
{
    if (exec->LibNode.lib_Version < RELEASE_2_VERSION || exec->MaxExtMem)
        return;
    uint32_t stack = (uint32_t)AllocMem(SYSTEM_STACK_SIZE, MEMF_FAST | MEMF_NO_EXPUNGE);
    if (!stack)
        return;
    FreeMem((void *)exec->SysStkLower, SYSTEM_STACK_SIZE);
    exec->SysStkLower = stack;
    exec->SysStkUpper = stack + SYSTEM_STACK_SIZE;
}

static void first_task(void)
{
    custom.intena = SET | INTF(INTEN);
    modules_start_essential();
    cpu_enable_cache();
    if (SysBase->CoolCapture)
        call_with_registers(SysBase->CoolCapture, &(struct registers){ .a6 = SysBase });
    InitCode(RTF_SINGLETASK | RTF_COLDSTART, 0);
    board_roms_start();
    strap();
    task_exit();
}

void start_system(void)
{
    make_exec(honour_captures());
    module_create(&expansion_module);
    residents_recover();
    move_system_stack(SysBase);
    SysBase->ChkSum = ~static_sum(SysBase);

    struct Task *task = task_create("exec.library", 0, sizeof *task, BOOT_STACK_SIZE);
    task->tc_State = TS_RUN;
    task->tc_SigAlloc = SysBase->TaskSigAlloc;
    task->tc_TrapAlloc = SysBase->TaskTrapAlloc;
    task->tc_TrapCode = SysBase->TaskTrapCode;
    SysBase->ThisTask = task;
    enter_user_mode(SysBase->SysStkUpper, task->tc_SPReg, first_task);
}
