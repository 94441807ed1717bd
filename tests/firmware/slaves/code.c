/* The calls that work on programs and data in memory. It is run with `Custom1=5 ButtonWait`.
 *
 * `program` has four hunks: 12 bytes of code, 8 of chip data in 20, 12 of BSS and 4 of fast data. */
#include "slave.h"

enum { CHIPPTR, FASTPTR, ALIGN, LOADSEG, CHIP = 0x11000, FAST = 0x12000 };

static uint32_t relocate(volatile uint32_t *tags)
{
    memset(SCRATCH, 0x55, 0x3000);
    resload(LOAD_FILE, 0, 0, 0, "program", SCRATCH, 0);
    return resload(RELOCATE, 0, 0, 0, SCRATCH, (const void *)tags, 0);
}

static void expect_longs(uint32_t line, uint32_t address, const uint32_t *wanted, uint32_t size)
{
    expect_bytes(line, AT(address), wanted, size);
}

#define EXPECT_LONGS(address, ...)                                                                           \
    do {                                                                                                     \
        static const uint32_t wanted[] = { __VA_ARGS__ };                                                    \
        expect_longs(__LINE__, address, wanted, sizeof wanted);                                              \
    } while (0)

static void relocation(void)
{
    EXPECT(relocate(NULL), 0x30);
    EXPECT_LONGS(0x10000, 0x11111111, 0x10010, 0x10020, 0x22222222, 0x1002C, 0, 0, 0, 0, 0, 0, 0x10000);
    EXPECT(relocate((uint32_t[]){ RELOCATE_TAG(ALIGN), 16, 0 }), 0x50);
    EXPECT_LONGS(0x10000, 0x11111111, 0x10014, 0x10030, 0, 0x22222222, 0x10040, 0);

    volatile uint32_t apart[] = { RELOCATE_TAG(CHIPPTR), CHIP, RELOCATE_TAG(FASTPTR), FAST, 0 };
    EXPECT(relocate(apart), 0x18);
    EXPECT(apart[1] << 16 | apart[3], 0x140004);
    EXPECT_LONGS(0x10000, 0x11111111, CHIP + 4, 0x1000C, 0, 0, 0);
    EXPECT_LONGS(CHIP, 0x22222222, FAST, 0, 0, 0, 0x55555555);
    EXPECT_LONGS(FAST, 0x10000, 0x55555555);

    EXPECT(relocate((uint32_t[]){ RELOCATE_TAG(LOADSEG), true, RELOCATE_TAG(CHIPPTR), CHIP,
                                  RELOCATE_TAG(ALIGN), 8, 0 }),
           0x40);
    EXPECT_LONGS(0x10000, 0x14, 0x4401, 0x11111111, CHIP + 12, 0x10020, 0, 0x14, 0x400D, 0, 0, 0, 0, 0x0C, 0,
                 0x10008);
    EXPECT_LONGS(CHIP, 0x1C, 0x4007, 0x22222222, 0x10038, 0);
}

static void patch(const uint16_t *list)
{
    memset(SCRATCH, 0x11, 64);
    resload(PATCH, 0, 0, 0, list, SCRATCH, 0);
}

#define PATCHED(wanted, ...)                                                                                 \
    do {                                                                                                     \
        static const uint16_t list[] = { __VA_ARGS__, 0 };                                                   \
        patch(list);                                                                                         \
        EXPECT_BYTES(SCRATCH, wanted);                                                                       \
    } while (0)

enum {
    R = 0x8001,
    P,
    PS,
    S,
    I,
    B,
    W,
    L,
    A,
    PA,
    NOP,
    C,
    CB,
    CW,
    CL,
    PSS,
    NEXT,
    AB,
    AW,
    AL,
    DATA,
    ORB,
    ORW,
    ORL,
    GA,
    BKPT
};
enum { IFBW = 0x401C, IFC1, IFC2, IFC1X = 0x4022, ELSE = 0x4027, ENDIF };
enum {
    VB = 0x8029,
    VW,
    VL,
    ANDB,
    ANDW,
    ANDL,
    IFC1EQ = 0x402F,
    IFC1RG = 0x4034,
    IFVB = 0x4039,
    IFVW,
    IFVL,
    IFVBEQ,
    IFVWEQ,
    IFVLEQ
};

static void patches(void)
{
    PATCHED("\x4E\x75\x4A\xFC\x60\0\0\6\x11", R, 0, I, 2, S, 4, 6);
    PATCHED("\x11\x22\x33\x44\x55\x66\x77\x88\x11", B, 1, 0x22, W, 2, 0x3344, L & 0xFF, 0, 4, 0x5566, 0x7788);
    PATCHED("\0\1\0\2\x4E\x71\x4E\x71\x11", A, 0, 0, 2, NOP, 4, 4);
    PATCHED("\0\x11\0\0\0\0\0\0\x11\0\0\0\x11", CB, 0, CW, 2, CL, 4, C, 9, 3);
    PATCHED("\x10\x11\x12\x10\x11\x12\x11\x10", AB, 0, 0xFF, AW, 2, 0xFF, AL, 4, 0, 0xFFFF);
    PATCHED("\x13\x11\x91\x15\x31\x11\x11\x51", ORB, 0, 3, ORW, 2, 0x8004, ORL, 4, 0x2000, 0x40);
    PATCHED("\x11"
            "abc\x11!",
            DATA, 1, 3, 0x6162, 0x6300, B, 5, '!', BKPT, 6);
    PATCHED("ac\x11", NEXT, 0, 12, B, 2, 'x', B, 0, 'a', B, 1, 'c');
    PATCHED("abcd\x11", IFBW, B, 0, 'a', ENDIF, IFC1, B, 1, 'b', ELSE, B, 4, 'x', ENDIF, IFC2, DATA, 4, 1, 0,
            IFC1, B, 4, 'x', ELSE, B, 4, 'x', ENDIF, ELSE, B, 2, 'c', ENDIF, IFC1X, 1, B, 4, 'x', ENDIF,
            IFC1X, 2, B, 3, 'd', ENDIF);

    static uint16_t jumps[] = { P, 0, 2, PS, 6, 4, PSS, 12, 6, 2, PA, 20, 8, GA, 3, 34, 0, 0, 0 };
    patch(jumps);
    const uint16_t *at = (const uint16_t *)SCRATCH;
    EXPECT(at[0] << 16 | at[3], 0x4EF94EB9);
    EXPECT(at[6] << 16 | at[9], 0x4EB94E71);
    EXPECT(LONG_AT(at + 1), jumps + 1);
    EXPECT(LONG_AT(at + 4), jumps + 2);
    EXPECT(LONG_AT(at + 7), jumps + 3);
    EXPECT(LONG_AT(at + 10), jumps + 4);
    EXPECT(LONG_AT(jumps + 17), SCRATCH + 3);

    static const uint16_t across[] = { W, 0, 0xAAAA, W, 12, 0xBBBB, W, 44, 0xCCCC, 0 };
    relocate((uint32_t[]){ RELOCATE_TAG(LOADSEG), true, 0 });
    resload(PATCH_SEG, 0, 0, 0, across, AT(0x10004 / 4), 0);
    EXPECT(LONG_AT(0x10008), 0xAAAA1111);
    EXPECT(LONG_AT(0x1001C), 0xBBBB2222);
    EXPECT(LONG_AT(0x1004C), 0xCCCC0008);
}

/* The variables are the list's own first bytes. */
static void later_patches(void)
{
    PATCHED("\x80\x11\x80\x29\x80\x29\0\0", VB, 0, 0, VW, 2, 0, VL, 4, 0);
    PATCHED("\x01\x11\x10\x01\0\x11\x11\x10", ANDB, 0, 1, ANDW, 2, 0xF00F, ANDL, 4, 0xFF, 0xFFF0);
    PATCHED("ab\x11", IFC1EQ, 5, B, 0, 'a', ENDIF, IFC1EQ, 4, B, 2, 'x', ENDIF, IFC1RG, 5, 5, B, 1, 'b',
            ENDIF, IFC1RG, 6, 9, B, 2, 'x', ENDIF);
    PATCHED("abcd\x11", IFVB, 2, B, 4, 'x', ENDIF, IFVL, 0, B, 0, 'a', ENDIF, IFVBEQ, 0, 0x40, B, 1, 'b',
            ENDIF, IFVWEQ, 0, IFVB, B, 2, 'c', ENDIF, IFVLEQ, 0, IFVB, 2, B, 3, 'd', ENDIF);
}

static void packed_files(void)
{
    uint8_t *names = exp_mem();
    uint32_t count = resload(LIST_FILES, 1000, 0, 0, "packed", names, 0);
    EXPECT(count, 9);
    for (char *name = (char *)names, path[40]; count--; name += strlen(name) + 1) {
        memcpy(path, "packed/", 7);
        memcpy(path + 7, name, strlen(name) + 1);
        uint32_t size = resload(LOAD_FILE, 0, 0, 0, name, AT(0x60000), 0),
                 crc = resload(CRC16, size, 0, 0, AT(0x60000), 0, 0);
        EXPECT(resload(GET_FILE_SIZE_DEC, 0, 0, 0, path, 0, 0), size);
        EXPECT(resload(LOAD_FILE_DECRUNCH, 0, 0, 0, path, SCRATCH, 0), size);
        EXPECT(resload(CRC16, size, 0, 0, SCRATCH, 0, 0), crc);
        resload(LOAD_FILE, 0, 0, 0, path, SCRATCH, 0);
        EXPECT(resload(DECRUNCH, 0, 0, 0, SCRATCH, AT(0x40000), 0), size);
        EXPECT(resload(CRC16, size, 0, 0, AT(0x40000), 0, 0), crc);
    }
    EXPECT(resload(DECRUNCH, 0, 0, 0, AT(0x60000), SCRATCH, 0), 0);
}

static void differences(void)
{
    resload(LOAD_FILE, 0, 0, 0, "delta", exp_mem(), 0);
    resload(LOAD_FILE, 0, 0, 0, "old", AT(0x400), 0);
    memset(SCRATCH, '.', 100);
    resload(DELTA, 0, 0, 0, AT(0x400), SCRATCH, exp_mem());
    EXPECT_BYTES(SCRATCH, "abeABCC");
    EXPECT_BYTES(SCRATCH + 38, "C !");
    EXPECT_BYTES(SCRATCH + 75, "DE.");
}

void play(void)
{
    relocation();
    patches();
    if (is_later_than_18())
        later_patches();
    packed_files();
    differences();
    say("done");
}
