/* slave.h: what the test slaves share. They print through the host port, so any WHDLoad can run them. */
#ifndef SLAVE_H
#define SLAVE_H

#include "amiga/hardware.h"
#include "support/runtime.h"

enum {
    ABORT = 0x04,
    LOAD_FILE = 0x08,
    SAVE_FILE = 0x0C,
    SET_CACR = 0x10,
    LIST_FILES = 0x14,
    DECRUNCH = 0x18,
    LOAD_FILE_DECRUNCH = 0x1C,
    FLUSH_CACHE = 0x20,
    GET_FILE_SIZE = 0x24,
    DISK_LOAD = 0x28,
    DISK_LOAD_DEV = 0x2C,
    CRC16 = 0x30,
    CONTROL = 0x34,
    SAVE_FILE_OFFSET = 0x38,
    PROTECT_READ = 0x3C,
    PROTECT_READ_WRITE = 0x40,
    PROTECT_WRITE = 0x44,
    PROTECT_REMOVE = 0x48,
    LOAD_FILE_OFFSET = 0x4C,
    RELOCATE = 0x50,
    DELAY = 0x54,
    DELETE_FILE = 0x58,
    PROTECT_SMC = 0x5C,
    SET_CPU = 0x60,
    PATCH = 0x64,
    LOAD_KICK = 0x68,
    DELTA = 0x6C,
    GET_FILE_SIZE_DEC = 0x70,
    PATCH_SEG = 0x74,
    EXAMINE = 0x78,
    EX_NEXT = 0x7C,
    GET_CUSTOM = 0x80,
    VSNPRINTF = 0x84,
    LOG = 0x88,
    READ_JOY_PORT = 0x8C
};

enum {
    ATTNFLAGS_GET,
    ECLOCKFREQ_GET,
    MONITOR_GET,
    BUTTONWAIT_GET = 6,
    CUSTOM1_GET,
    CBSWITCH_SET = 12,
    CHIPREVBITS_GET,
    IOERR_GET,
    VERSION_GET = 17,
    TIME_GET = 20,
    BPLCON0_GET,
    KEYTRANS_GET,
    LANG_GET = 27,
    EXPMEMSIZE_GET = 40
};

#define CONTROL_TAG(number) (0x88000000U + (number))
#define RELOCATE_TAG(number) (0x88100000U + (number))
#define AT(address) ((uint8_t *)(address))
#define SCRATCH AT(0x10000)
#define LONG_AT(address) (*(volatile uint32_t *)(address))

struct processor {
    uint32_t d[8], a[8], usp;
    uint16_t sr;
};

/* The registers when the slave was entered, and after the last call. */
extern struct processor entered, returned;
extern uint8_t header[];

/* Each slave's own. */
void play(void);

uint32_t resload(uint32_t offset, uint32_t d0, uint32_t d1, uint32_t d2, const void *a0, const void *a1,
                 const void *a2);
NORETURN void abort_with(int32_t reason, uint32_t primary, const void *secondary);

/* Knows %s, and %x for a long word. It ends the line. */
void say(const char *pattern, ...);

/* Each says what is wrong, if anything is. */
#define EXPECT(value, wanted) expect(__LINE__, (uint32_t)(value), (uint32_t)(wanted))
#define EXPECT_BYTES(place, text) expect_bytes(__LINE__, place, text, sizeof text - 1)
void expect(uint32_t line, uint32_t value, uint32_t wanted);
void expect_bytes(uint32_t line, const void *place, const void *wanted, uint32_t size);

/* Release 18.9, which these slaves have been held against, lacks the later calls and checks some more
 * strictly. */
bool is_later_than_18(void);
uint32_t control_get(uint32_t number);
uint8_t *exp_mem(void);

#endif
