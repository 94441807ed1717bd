/* A game of sorts, which does what Custom1 says. */
#include "slave.h"

enum job {
    REPORT,
    COUNT_RUNS,
    HANG,
    CRASH,
    TRAP,
    DIVIDE,
    MISS_FILE,
    ESCAPE_FOLDER,
    OVERWRITE,
    GIVE_UP,
    LOAD_KICKSTART,
    SHOW_KICKSTART,
    USE_68020,
    READ_PAD,
    WATCH_KEYS,
    SUM_MUCH
};
enum { FAILMSG = 43, ROM_START = 0xFC0000, ROM_SIZE = 0x40000, KICKCRC = 48 };

static void wait_for_fields(int count)
{
    for (uint8_t start = ciaa.todlo; (uint8_t)(ciaa.todlo - start) < count;) {
    }
}

/* The vertical blank and a timer count, while the Copper keeps the screen red. */
__asm__(".text\n"
        "on_blank: addq.w #1,0x200.w; move.w #0x20,0xDFF09C; rte\n"
        "on_timer: addq.w #1,0x202.w; tst.b 0xBFDD00; move.w #0x2000,0xDFF09C; rte\n"
        "on_trap: rte");
extern char on_blank[], on_timer[], on_trap[];

static void run_chips(void)
{
    LONG_AT(0x6C) = (uint32_t)on_blank;
    LONG_AT(0x78) = (uint32_t)on_timer;
    LONG_AT(0x2000) = REGISTER(color) << 16 | 0xF00;
    LONG_AT(0x2004) = 0xFFFFFFFE;
    custom.cop1lc = AT(0x2000);
    ciab.talo = 0;
    ciab.tahi = 0x10;
    ciab.icr = ICR_SET | ICRF(TIMER_A);
    ciab.cra = CR_START;
    custom.dmacon = SET | DMAF_MASTER | DMAF_COPPER;
    custom.intena = SET | INTF(INTEN) | INTF(VERTB) | INTF(EXTER);
}

static void count_runs(void)
{
    run_chips();
    LONG_AT(0x100) = 0;
    if (resload(GET_FILE_SIZE, 0, 0, 0, "runs", 0, 0))
        resload(LOAD_FILE, 0, 0, 0, "runs", AT(0x100), 0);
    LONG_AT(0x100) += 1;
    resload(SAVE_FILE, 4, 0, 0, "runs", AT(0x100), 0);
    wait_for_fields(1);
    LONG_AT(0x200) = 0;
    wait_for_fields(10);
    uint32_t blanks = LONG_AT(0x200) >> 16, timeouts = LONG_AT(0x200) & 0xFFFF;
    EXPECT(blanks >= 9 && blanks <= 11 && timeouts >= 33 && timeouts <= 36, true);
    say("run %x", LONG_AT(0x100));
}

/* The test's ROM points into itself at 4, and has a pointer that counts in long words at 8. */
static void show_kickstart(void)
{
    uint32_t *image = (uint32_t *)exp_mem();
    image[0x20 / 4] = 0x600D;
    say("%x %x", LONG_AT(image[1]), LONG_AT(image[2] << 2));
    say(image[1] >= ROM_START && image[1] < ROM_START + ROM_SIZE ? "mapped" : "relocated");
}

/* With the vertical blank's interrupt alone, and no answer to the keyboard. */
static void watch_keys(void)
{
    run_chips();
    for (uint8_t last = 0, seen = 0; seen < 4;) {
        uint8_t code = ciaa.sdr;
        if (code != last) {
            say("%x", (uint32_t)(uint8_t) ~(code >> 1 | code << 7));
            last = code;
            seen++;
        }
    }
}

static void sum_much(void)
{
    uint8_t start = ciaa.todlo;
    for (int i = 0; i < 42; i++)
        resload(CRC16, 0x10001, 0, 0, AT(0), 0, 0);
    EXPECT((uint8_t)(ciaa.todlo - start) >= 2, true);
}

void play(void)
{
    uint32_t value = control_get(CUSTOM1_GET + 1);
    switch ((enum job)control_get(CUSTOM1_GET)) {
    case REPORT:
        resload(GET_CUSTOM, 100, 0, 0, SCRATCH, 0, 0);
        say("%x %x %x %s", value, control_get(BUTTONWAIT_GET), control_get(MONITOR_GET), SCRATCH);
        break;
    case COUNT_RUNS: count_runs(); break;
    case HANG:
        memset(AT(8), 0xFF, 0x100);
        custom.color[0] = 0x0F0;
        __asm__ volatile("stop #0x2700");
        break;
    case CRASH: __asm__ volatile("illegal"); break;
    case TRAP:
        LONG_AT(0x80) = (uint32_t)on_trap;
        __asm__ volatile("trap #0" ::: "memory");
        break;
    case DIVIDE: __asm__ volatile("divu.w #0,%%d0" ::: "d0"); break;
    case MISS_FILE: resload(LOAD_FILE, 0, 0, 0, "level9", SCRATCH, 0); break;
    case ESCAPE_FOLDER: resload(SAVE_FILE, 4, 0, 0, "/outside", SCRATCH, 0); break;
    case OVERWRITE: resload(LOAD_FILE, 0, 0, 0, "a", AT(0x7FFFC), 0); break;
    case GIVE_UP: abort_with(FAILMSG, (uint32_t) "no more coins", NULL);
    case LOAD_KICKSTART:
        resload(LOAD_KICK, ROM_SIZE, value, 0, "34005.a500", 0, 0);
        show_kickstart();
        break;
    case SHOW_KICKSTART:
        say("%x", *(uint16_t *)(header + KICKCRC));
        show_kickstart();
        break;
    case READ_PAD: say("%x", resload(READ_JOY_PORT, 1, 0, 0, 0, 0, 0)); break;
    case WATCH_KEYS: watch_keys(); break;
    case SUM_MUCH: sum_much(); break;
    case USE_68020:
        __asm__ volatile(".word 0x49C0" ::: "d0");
        say("extended");
        wait_for_fields(200);
        break;
    }
}
