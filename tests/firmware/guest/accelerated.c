/* What the system says of a later processor and of 32-bit memory. The argument chooses the job. */
#include "amiga.h"

enum { CacheClearU = 636, CacheControl = 648, FindConfigDev = 72, ReadBattClock = 12, WriteBattClock = 18 };
enum { ATTN_FLAGS = 296, MEM_LIST = 322, MH_UPPER = 24, CD_BOARD_ADDR = 32, CD_BOARD_SIZE = 36 };
enum { PROCESSOR_FLAGS = 0x8F, ENABLE_I = 1, ENABLE_D = 0x100, MEMF_24BITDMA = 0x200 };

static int describe_processor(void)
{
    ulong before = EXEC(CacheControl, .d0 = 0, .d1 = ENABLE_D), after = EXEC(CacheControl);
    print("%lx %lx %lx\n", (ulong)WORD(exec, ATTN_FLAGS) & PROCESSOR_FLAGS, before & (ENABLE_I | ENABLE_D),
          after & (ENABLE_I | ENABLE_D));
    return 0;
}

static int list_memory(void)
{
    for (ulong header = LONG(exec, MEM_LIST); LONG(header, 0); header = LONG(header, 0))
        print("%lx-%lx ", header & ~0xFFFFUL, LONG(header, MH_UPPER));
    ulong board = CALL(open_library("expansion.library"), FindConfigDev, .d0 = -1, .d1 = 3);
    if (board)
        print("board %lx %lx ", LONG(board, CD_BOARD_ADDR), LONG(board, CD_BOARD_SIZE));
    print("dma %ld\n", (ulong)((ulong)allocate(16, MEMF_24BITDMA) < 1 << 24));
    return 0;
}

static int use_the_system(void)
{
    enum { MOVEQ = 0x7000, RTS = 0x4E75, MOMENT = 888 * 86400 + 3723 };
    volatile uint16_t *code = allocate(4, MEMF_FAST);
    for (int value = 1; value < 4; value++) {
        code[0] = MOVEQ | value;
        code[1] = RTS;
        EXEC(CacheClearU);
        CHECK(((int (*)(void))code)() == value);
    }
    const void *clock = (void *)EXEC(OpenResource, .a1 = "battclock.resource");
    CALL(clock, WriteBattClock, .d0 = MOMENT);
    CHECK(CALL(clock, ReadBattClock) - MOMENT <= 1);
    return verdict();
}

int main(char *arguments)
{
    return *arguments == 'p' ? describe_processor() : *arguments == 'm' ? list_memory() : use_the_system();
}
