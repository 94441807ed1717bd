/* The ready task of highest priority runs, and equals take turns. The ROM's own devices need no tasks, so
 * most programs are alone with the interrupts. */
#include "exec/quick.h"
#include "support/chips.h"

/* What switch.S leaves on the stack of a task that is not running. An FPU's state goes on top of it. */
struct task_context {
    struct registers registers;
    uint16_t sr;
    const void *pc;
};

/* Shared with switch.S. */
void task_yield(void);
struct task_context *task_choose_next(struct task_context *context);
void task_take_exception(uint32_t signals);
extern const char task_exception_entry[];

static void idle(void)
{
    int8_t nesting = SysBase->IDNestCnt;
    SysBase->IDNestCnt = -1;
    SysBase->IdleCount++;
    cpu_idle();
    SysBase->IDNestCnt = nesting;
}

static NOINLINE void call_switch_hook(const void *hook, struct Task *task)
{
    call_with_registers(hook, &(struct registers){ .a3 = task, .a5 = hook, .a6 = SysBase });
}

FORCE_INLINE bool has_fpu(const struct ExecBase *exec)
{
    return exec->AttnFlags & AFF_68881;
}

FORCE_INLINE uint32_t exceptions_due(const struct Task *task)
{
    return task->tc_ExceptCode ? task->tc_SigRecvd & task->tc_SigExcept : 0;
}

/* Puts a second context on the task's stack. Its signals cause no more exceptions until the handler says so.
 */
static NOINLINE struct task_context *divert_to_exception(struct Task *task)
{
    uint32_t signals = exceptions_due(task);
    struct task_context *context = (struct task_context *)task->tc_SPReg - 1;
    task->tc_SigRecvd &= ~signals;
    task->tc_SigExcept &= ~signals;
    *context = context[1];
    context->registers.d0 = signals;
    context->pc = task_exception_entry;
    return context;
}

/* The task may have been waiting, and so may its handler. */
void task_take_exception(uint32_t signals)
{
    struct ExecBase *exec = SysBase;
    struct Task *task = exec->ThisTask;
    uint32_t awaited = task->tc_SigWait;
    Disable();
    int8_t disabled = exec->IDNestCnt;
    exec->IDNestCnt = 0;
    Enable();
    signals = call_with_registers(
        task->tc_ExceptCode, &(struct registers){ .d0 = signals, .a1 = task->tc_ExceptData, .a6 = exec });
    Disable();
    exec->IDNestCnt = disabled;
    task->tc_SigWait = awaited;
    Enable();
    SetExcept(signals, signals);
}

struct task_context *task_choose_next(struct task_context *context)
{
    struct ExecBase *exec = SysBase;
    struct Task *task = exec->ThisTask;
    if (task->tc_State != TS_REMOVED) {
        task->tc_SPReg = has_fpu(exec) ? fpu_push_state(context) : context;
        task->tc_IDNestCnt = exec->IDNestCnt;
        task->tc_TDNestCnt = exec->TDNestCnt;
        if ((task->tc_Flags & TF_SWITCH) && task->tc_Switch)
            call_switch_hook(task->tc_Switch, task);
    }
    if (task->tc_State == TS_RUN) {
        task->tc_State = TS_READY;
        enqueue(&exec->TaskReady, &task->tc_Node);
    }
    while (!(task = remove_head(&exec->TaskReady)))
        idle();

    task->tc_State = TS_RUN;
    exec->ThisTask = task;
    exec->DispCount++;
    exec->Elapsed = exec->Quantum;
    exec->SysFlags &= ~SYSF_SWITCH_DUE;
    exec->TDNestCnt = task->tc_TDNestCnt;
    exec->IDNestCnt = task->tc_IDNestCnt;
    custom.intena = task->tc_IDNestCnt < 0 ? SET | INTF(INTEN) : INTF(INTEN);
    if ((task->tc_Flags & TF_LAUNCH) && task->tc_Launch)
        call_switch_hook(task->tc_Launch, task);
    if (has_fpu(exec))
        task->tc_SPReg = fpu_pop_state(task->tc_SPReg);
    return exceptions_due(task) ? divert_to_exception(task) : task->tc_SPReg;
}

/* Under Disable() the switch is left to an interrupt, which comes as soon as they are enabled. */
void task_yield_if_due(void)
{
    struct ExecBase *exec = SysBase;
    if (!(exec->SysFlags & SYSF_SWITCH_DUE) || exec->TDNestCnt >= 0 || cpu_in_supervisor_mode())
        return;
    if (exec->IDNestCnt < 0)
        task_yield();
    else
        custom.intreq = SET | INTF(SOFTINT);
}

FORCE_INLINE void ask_for_switch_above(int priority)
{
    struct Task *rival = (struct Task *)SysBase->TaskReady.lh_Head;
    if (rival->tc_Node.ln_Succ && rival->tc_Node.ln_Pri > priority)
        SysBase->SysFlags |= SYSF_SWITCH_DUE;
}

/* Sleepers are known by their signal and not kept in a list, so a task may be removed in its sleep. */
void task_sleep_until_field(void)
{
    SetSignal(0, SIGF_FIELD);
    Wait(SIGF_FIELD);
}

void task_begin_field(void)
{
    disable();
    SysBase->ThisTask->tc_SigRecvd |= SysBase->ThisTask->tc_SigWait & SIGF_FIELD;
    FOR_EACH(struct Task, task, &SysBase->TaskWait)
        if (task->tc_SigWait & SIGF_FIELD)
            Signal(task, SIGF_FIELD);
    enable();
    if (SysBase->Elapsed)
        SysBase->Elapsed--;
    else
        ask_for_switch_above(SysBase->ThisTask->tc_Node.ln_Pri - 1);
}

FORCE_INLINE void make_ready(struct Task *task)
{
    task->tc_State = TS_READY;
    enqueue(&SysBase->TaskReady, &task->tc_Node);
    ask_for_switch_above(SysBase->ThisTask->tc_Node.ln_Pri);
}

void task_exit(void)
{
    RemTask(NULL);
}

void *task_create(const char *name, int8_t priority, uint32_t size, uint32_t stack_size)
{
    struct {
        struct MemList list;
        struct MemEntry task, stack;
    } wanted = { { .ml_NumEntries = 2 }, { { MEMF_CLEAR }, size }, { { MEMF_PUBLIC }, stack_size } };
    struct MemList *memory = AllocEntry(&wanted.list);
    if ((int32_t)memory < 0)
        return NULL;

    struct Task *task = memory->ml_ME[0].me_Addr;
    task->tc_Node = (struct Node){ .ln_Type = NT_TASK, .ln_Pri = priority, .ln_Name = name };
    task->tc_SPLower = memory->ml_ME[1].me_Addr;
    task->tc_SPUpper = task->tc_SPReg = (uint8_t *)task->tc_SPLower + (stack_size & -4);
    NewList(&task->tc_MemEntry);
    AddHead(&task->tc_MemEntry, memory);
    return task;
}

struct Task *AddTask(struct Task *task, const void *start, const void *finish)
{
    const void **return_address = (const void **)task->tc_SPReg - 1;
    struct task_context *context = (struct task_context *)return_address - 1;
    *return_address = finish ? finish : SysBase->TaskExitCode;
    *context = (struct task_context){ .registers.a6 = SysBase, .pc = start };

    uint32_t *top = (uint32_t *)context;
    if (has_fpu(SysBase))
        *--top = 0; /* it has not used it */

    task->tc_SPReg = top;
    task->tc_IDNestCnt = task->tc_TDNestCnt = -1;
    task->tc_SigAlloc |= SysBase->TaskSigAlloc;
    task->tc_SigWait = task->tc_SigRecvd = 0;
    task->tc_TrapAlloc |= SysBase->TaskTrapAlloc;
    if (!task->tc_TrapCode)
        task->tc_TrapCode = SysBase->TaskTrapCode;
    Disable();
    make_ready(task);
    Enable();
    task_yield_if_due();
    return task;
}

/* A task that removes itself goes on using its freed stack until the switch, when nobody can allocate it. */
void RemTask(struct Task *task)
{
    if (!task)
        task = SysBase->ThisTask;
    if (task->tc_State == TS_REMOVED)
        return;
    Forbid();
    Disable();
    if (task->tc_State == TS_READY || task->tc_State == TS_WAIT)
        Remove(task);
    task->tc_State = TS_REMOVED;
    Enable();
    if (task->tc_MemEntry.lh_Head)
        FOR_EACH(struct MemList, memory, &task->tc_MemEntry)
            FreeEntry(memory);
    if (task == SysBase->ThisTask)
        task_yield();
    Permit();
}

struct Task *FindTask(const char *name)
{
    struct Task *task = SysBase->ThisTask;
    if (!name || (task->tc_Node.ln_Name && text_equal(task->tc_Node.ln_Name, name)))
        return task;
    Disable();
    task = FindName(&SysBase->TaskReady, name);
    if (!task)
        task = FindName(&SysBase->TaskWait, name);
    Enable();
    return task;
}

int32_t SetTaskPri(struct Task *task, int8_t priority)
{
    Disable();
    int8_t old = task->tc_Node.ln_Pri;
    task->tc_Node.ln_Pri = priority;
    if (task->tc_State == TS_READY) {
        Remove(task);
        Enqueue(&SysBase->TaskReady, task);
    }
    ask_for_switch_above(SysBase->ThisTask->tc_Node.ln_Pri);
    Enable();
    task_yield_if_due();
    return old;
}

uint32_t SetSignal(uint32_t signals, uint32_t mask)
{
    struct Task *task = SysBase->ThisTask;
    disable();
    uint32_t old = task->tc_SigRecvd;
    task->tc_SigRecvd = (old & ~mask) | (signals & mask);
    enable();
    if (exceptions_due(task))
        Signal(task, 0);
    return old;
}

uint32_t SetExcept(uint32_t signals, uint32_t mask)
{
    struct Task *task = SysBase->ThisTask;
    Disable();
    uint32_t old = task->tc_SigExcept;
    task->tc_SigExcept = (old & ~mask) | (signals & mask);
    Enable();
    Signal(task, 0);
    return old;
}

/* A program in supervisor mode cannot be switched away from, so it waits where it is. */
uint32_t Wait(uint32_t signals)
{
    struct Task *task = SysBase->ThisTask;
    disable();
    task->tc_SigWait = signals;
    while (!(task->tc_SigRecvd & signals)) {
        if (cpu_in_supervisor_mode()) {
            idle();
        } else if (exceptions_due(task)) {
            task_yield();
        } else {
            task->tc_State = TS_WAIT;
            add_tail(&SysBase->TaskWait, &task->tc_Node);
            task_yield();
        }
    }
    signals &= task->tc_SigRecvd;
    task->tc_SigRecvd &= ~signals;
    task->tc_SigWait = 0;
    enable();
    return signals;
}

/* A task that is woken and is next in line runs at once, even if its priority is only equal. Programs that
 * pass messages between two such tasks count on the order. */
void Signal(struct Task *task, uint32_t signals)
{
    disable();
    task->tc_SigRecvd |= signals;
    if (task->tc_State == TS_WAIT && ((task->tc_SigWait & signals) || exceptions_due(task))) {
        unlink_node(&task->tc_Node);
        make_ready(task);
        if (SysBase->TaskReady.lh_Head == &task->tc_Node)
            ask_for_switch_above(SysBase->ThisTask->tc_Node.ln_Pri - 1);
    } else if (task->tc_State == TS_RUN && exceptions_due(task)) {
        SysBase->SysFlags |= SYSF_SWITCH_DUE;
    }
    enable();
    yield_if_due();
}

/* The wanted bit if it is free, or for -1 the highest that is. -1 if there is none. */
static int free_bit(uint32_t taken, int wanted, int count)
{
    if (wanted >= 0)
        return wanted < count && !(taken & 1U << wanted) ? wanted : -1;
    while (--count >= 0 && (taken & 1U << count)) {
    }
    return count;
}

int32_t AllocSignal(int8_t number)
{
    struct Task *task = SysBase->ThisTask;
    int bit = free_bit(task->tc_SigAlloc, number, 32);
    if (bit >= 0) {
        task->tc_SigAlloc |= 1U << bit;
        task->tc_SigExcept &= ~(1U << bit);
        SetSignal(0, 1U << bit);
    }
    return bit;
}

void FreeSignal(int8_t number)
{
    if (number >= 0)
        SysBase->ThisTask->tc_SigAlloc &= ~(1U << number);
}

int32_t AllocTrap(int8_t number)
{
    int bit = free_bit(SysBase->ThisTask->tc_TrapAlloc, number, 16);
    if (bit >= 0)
        SysBase->ThisTask->tc_TrapAlloc |= 1U << bit;
    return bit;
}

void FreeTrap(int8_t number)
{
    if (number >= 0)
        SysBase->ThisTask->tc_TrapAlloc &= ~(1U << number);
}
