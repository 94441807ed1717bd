/* What a slave finds when it is entered, and the calls that need no files. It is run with
 * `Custom1=5 Custom5=-1 Custom=hello ButtonWait`, in 512K of BaseMem and 512K of ExpMem. */
#include "slave.h"

enum { AFF_68010 = 1, AFF_68020 = 2, BASE_SIZE = 0x80000 };

static void entry_state(void)
{
    EXPECT(custom.intenar, 0);
    EXPECT(custom.dmaconr & 0x7FF, 0);
    EXPECT(custom.adkconr, 0x1100);
    EXPECT(custom.potgor, 0x5500);
    EXPECT(entered.sr, 0x2000);
    EXPECT(entered.a[7], BASE_SIZE);
    EXPECT(entered.usp, BASE_SIZE - 0x400);
    EXPECT(entered.d[3], 0xD3D3D3D3);
    EXPECT(entered.a[6], 0xA6A6A6A6);
    EXPECT(LONG_AT(0), 0);
    EXPECT(LONG_AT(4), 0xF0000001);
    EXPECT(LONG_AT(0x6C) == 0xCCCCCCCC, control_get(ATTNFLAGS_GET) & AFF_68010);
    EXPECT(LONG_AT(0x100), 0xCCCCCCCC);
    EXPECT(LONG_AT(0x1000), 0xFFFFFFFE);
    EXPECT(LONG_AT(0x7F000), 0xCCCCCCCC);
    EXPECT((uint32_t)exp_mem() % 0x1000, 0);
    EXPECT(LONG_AT(exp_mem() + 0x7FFFC), 0xDDDDDDDD);
    EXPECT((ciaa.pra | CIAA_FIRE1) << 24 | ciaa.ddra << 16 | ciaa.cra << 8 | ciaa.crb, 0xFC030000);
    EXPECT(ciab.prb << 24 | ciab.ddra << 16 | ciab.cra << 8 | ciab.crb, 0xFFC00000);
    EXPECT(ciaa.tahi << 24 | ciaa.tbhi << 16 | ciab.tahi << 8 | ciab.tbhi, 0x2121FFFF);
}

static void tags(void)
{
    EXPECT(control_get(ECLOCKFREQ_GET), 709379);
    EXPECT(control_get(MONITOR_GET), 0x21000);
    EXPECT(control_get(BUTTONWAIT_GET), -1);
    EXPECT(control_get(CUSTOM1_GET), 5);
    EXPECT(control_get(CUSTOM1_GET + 1), 0);
    EXPECT(control_get(CUSTOM1_GET + 4), -1);
    EXPECT(control_get(CHIPREVBITS_GET) == 0x1F, (custom.vposr & VPOSR_AGA) != 0);
    EXPECT(control_get(BPLCON0_GET), BPLCON0_COLOR);
    EXPECT(control_get(LANG_GET), 0);
    EXPECT_BYTES(AT(control_get(TIME_GET)) + 12, "\116\1\1\0");
    EXPECT_BYTES(AT(control_get(KEYTRANS_GET)) + 0x2F, "6\0zxcvbnm,./\0.789 \b\t\r\r\33\177\0\0\0-");
    EXPECT_BYTES(AT(control_get(KEYTRANS_GET)) + 0x5A, "()/*+\0");
    EXPECT(returned.d[0], -1);
    control_get(0x77);
    EXPECT(returned.d[0], 0);
    if (is_later_than_18())
        EXPECT(control_get(EXPMEMSIZE_GET), 0x80000);

    EXPECT(resload(GET_CUSTOM, 6, 0, 0, SCRATCH, 0, 0), -1);
    EXPECT_BYTES(SCRATCH, "hello\0");
    EXPECT(resload(GET_CUSTOM, 5, 0, 0, SCRATCH, 0, 0), 0);
    EXPECT_BYTES(SCRATCH, "hell\0");
}

static bool cache_is_on(void)
{
    uint32_t cacr = 0;
    if (control_get(ATTNFLAGS_GET) & AFF_68020)
        __asm__ volatile(".word 0x4E7A,0x0002; move.l %%d0,%0" : "=g"(cacr) : : "d0");
    return cacr & 0x8001;
}

static void caches(void)
{
    EXPECT(resload(SET_CPU, 0, 0, 0, 0, 0, 0), 0x33D);
    EXPECT(cache_is_on(), false);
    EXPECT(resload(SET_CACR, 1, 1, 0, 0, 0, 0), 0);
    if (!(control_get(ATTNFLAGS_GET) & AFF_68020))
        return;
    EXPECT(cache_is_on(), true);
    EXPECT(resload(SET_CPU, 0x7F3F, 0x7F3F, 0, 0, 0, 0), 0x13E);
    EXPECT(resload(SET_CACR, 0, 0x101, 0, 0, 0, 0), 0x101);
    EXPECT(cache_is_on(), false);
}

static void keeps_registers(uint32_t call)
{
    resload(call, 0, 7, 8, "", AT(2), AT(3));
    EXPECT(returned.d[0] | returned.d[1] << 4 | (uint32_t)returned.a[1] << 8 | returned.d[2] << 12, 0x8270);
}

static void text(void)
{
    static const int16_t words[] = { -5, 300, 0xAB, 'c' };
    const uint32_t longs[] = { -5, 70000, (uint32_t) "defgh", 0 };
    EXPECT(resload(VSNPRINTF, 99, 0, 0, SCRATCH, "%5d|%-5d|%05x|%3c", words), 21);
    EXPECT_BYTES(SCRATCH, "   -5|300  |000AB|  c\0");
    EXPECT(resload(VSNPRINTF, 99, 0, 0, SCRATCH, "%05ld %lu %.3s%s%%", longs), 16);
    EXPECT_BYTES(SCRATCH, "-0005 70000 def%\0");
    EXPECT(resload(VSNPRINTF, 4, 0, 0, SCRATCH, "abcdefg", 0), 7);
    EXPECT(returned.a[0], SCRATCH + 3);
    EXPECT_BYTES(SCRATCH, "abc\0");
    EXPECT(resload(CRC16, 9, 0, 0, "123456789", 0, 0), 0xBB3D);
    EXPECT(returned.sr & 0x0F, 0);
}

static void delay(void)
{
    ciaa.todhi = ciaa.todmid = 0;
    ciaa.todlo = 0;
    resload(DELAY, 3, 0, 0, 0, 0, 0);
    uint8_t fields = ciaa.todlo;
    EXPECT(fields >= 14 && fields <= 19, true);
}

/* The trap's vector is the way back, whether it is forwarded or lies in the processor's own table. */
static void from_user_mode(void)
{
    __asm__ volatile(
        "lea 1f(%%pc),%%a0; move.l %%a0,0x80.w; move.l %%sp,%%a0; lea -1024(%%sp),%%sp; move.l %%a0,%%usp;"
        "move.w #0,%%sr; bra.s 2f; 1: move.l 2(%%sp),%%a0; move.l %%usp,%%sp; jmp (%%a0); 2:"
        :
        :
        : "a0", "memory");
    static volatile uint16_t mode;
    __asm__ volatile("move.l %1,%%a0; jsr 0x20(%%a0); trap #0; move.w %%sr,%0"
                     : "=d"(mode)
                     : "g"(entered.a[0])
                     : "a0", "memory");
    EXPECT(mode & 0x2000, 0x2000);
}

static void later_calls(void)
{
    EXPECT(resload(READ_JOY_PORT, 1, 0, 0, 0, 0, 0), 0x30400009); /* the test holds up, right and fire */
    EXPECT(resload(READ_JOY_PORT, 1 << 30, 0, 0, 0, 0, 0), 0x20000000 | custom.joy0dat);
    for (uint32_t call = PROTECT_READ; call <= PROTECT_REMOVE; call += 4)
        resload(call, 4, 0, 0, SCRATCH, 0, 0);
    resload(PROTECT_SMC, 4, 0, 0, SCRATCH, 0, 0);
    EXPECT_BYTES(SCRATCH, "abc\0");
}

void play(void)
{
    entry_state();
    tags();
    caches();
    keeps_registers(FLUSH_CACHE);
    keeps_registers(LOG);
    keeps_registers(DELAY);
    text();
    delay();
    from_user_mode();
    if (is_later_than_18())
        later_calls();
    say("done");
}
