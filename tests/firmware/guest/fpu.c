/* What the system says of the FPU, and that each task has it to itself. The argument chooses the job. */
#include "amiga.h"

enum { ATTN_FLAGS = 296, FPU_FLAGS = 0x70, TC_SP_REG = 54, TASK_SIZE = 92, STACK = 2000 };
enum { TASKS = 3, TURNS = 3, ROUNDING_SHIFT = 4, NOT_A_NUMBER = 0x7FFFFFFF };

/* The assembler heeds .chip only after an instruction. */
__asm__("nop; .chip 68040");

static volatile ulong started, finished, latest;

static ulong control_register(void)
{
    ulong value;
    __asm__ volatile("fmove.l %%fpcr,%0" : "=d"(value));
    return value;
}

static ulong fp7_as_single(void)
{
    ulong value;
    __asm__ volatile("fmove.s %%fp7,%0" : "=d"(value));
    return value;
}

static ulong sum_of_registers(void)
{
    ulong sum;
    __asm__ volatile("fmove.x %%fp1,%%fp0; .irp n,2,3,4,5,6,7; fadd.x %%fp\\n,%%fp0; .endr; fmove.l %%fp0,%0"
                     : "=d"(sum));
    return sum;
}

/* It never waits, so each turn ends in the middle of its work. */
static void calculate(void)
{
    ulong own = ++started;
    CHECK(control_register() == 0 && fp7_as_single() == NOT_A_NUMBER);
    __asm__ volatile(".irp n,1,2,3,4,5,6,7; fmove.l %0,%%fp\\n; .endr; fmove.l %1,%%fpcr"
                     :
                     : "d"(own), "d"(own << ROUNDING_SHIFT));
    bool intact = true;
    for (int turns = 0; turns < TURNS && !finished;) {
        if (latest != own) {
            turns++;
            latest = own;
        }
        intact &= sum_of_registers() == 7 * own && control_register() == own << ROUNDING_SHIFT;
    }
    CHECK(intact);
    finished++;
}

static int share_the_fpu(void)
{
    for (int i = 0; i < TASKS; i++) {
        uint8_t *task = allocate(TASK_SIZE + STACK, 0);
        POINTER(task, TC_SP_REG) = task + TASK_SIZE + STACK;
        EXEC(AddTask, .a1 = task, .a2 = calculate);
    }
    while (finished < TASKS)
        DOS(Delay, .d1 = 1);
    CHECK(control_register() == 0 && fp7_as_single() == NOT_A_NUMBER);
    return verdict();
}

int main(char *arguments)
{
    if (*arguments == 't')
        return share_the_fpu();
    print("%lx\n", (ulong)WORD(exec, ATTN_FLAGS) & FPU_FLAGS);
    return 0;
}
