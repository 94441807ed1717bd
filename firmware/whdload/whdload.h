/* whdload.h: the command WHDLoad, which lets a slave and its game have the whole machine.
 *
 * The game gets chip RAM from address 0 (BaseMem) and a block anywhere else (ExpMem). What the system had in
 * BaseMem is stashed meanwhile. The two take turns as coroutines: the system runs only if a file needs it,
 * and once more when the game ends. It runs under any ROM, and leaves its bulk work to the host port.
 *
 * Sources: whdload.i, the slaves' sources, and WHDLoad 18.9 run as a black box. */
#ifndef WHDLOAD_WHDLOAD_H
#define WHDLOAD_WHDLOAD_H

#include "amiga/hardware.h"
#include "amiga/whdload.h"
#include "amiga/whdload_options.h"
#include "support/any_rom.h"
#include "support/frames.h"
#include "support/host.h"

/* Marks what a slave may ask for, with nothing done. tools/whdload-coverage reads it. */
#define IGNORED(name) name

/* Why a game has ended. The return code is 100 more. Those with no name in whdload.i have 18.9's numbers. */
enum reason {
    TDREASON_OK = -1,
    TDREASON_DOSREAD = 1,
    TDREASON_DOSWRITE,
    REASON_EXCEPTION,
    TDREASON_DEBUG = 5,
    TDREASON_DOSLIST,
    TDREASON_DISKLOAD,
    TDREASON_DISKLOADDEV,
    TDREASON_WRONGVER,
    TDREASON_OSEMUFAIL,
    TDREASON_REQ68020,
    TDREASON_REQAGA,
    TDREASON_MUSTNTSC,
    TDREASON_MUSTPAL,
    TDREASON_MUSTREG,
    REASON_RELOCATION,
    REASON_ARGUMENTS = 21,
    TDREASON_DELETEFILE = 27,
    REASON_DECRUNCH = 30,
    REASON_KICKSTART_TABLE = 36,
    REASON_DELTA,
    REASON_DELTA_SOURCE,
    TDREASON_FAILMSG = 43,
    REASON_PATCH = 50,
    REASON_PATCH_PLACE = 52,
    REASON_KICKSTART = 59,
    REASON_FILE_NAME
};

struct range {
    uint8_t *start;
    uint32_t size;
};

struct hunk {
    uint8_t *from, *to;
    uint32_t stored, size : 31, is_apart : 1;
};

enum { OWN_STACK_SIZE = 4096, VECTOR_COUNT = 256, MOST_HUNKS = 512, FOLDER_NAMES_SIZE = 8192 };

/* What is too large to lie within reach of the code. */
struct workspace {
    const void *vectors[VECTOR_COUNT];
    uint8_t stack[OWN_STACK_SIZE];
    char folder_names[FOLDER_NAMES_SIZE];
    union {
        struct hunk hunks[MOST_HUNKS];
        uint8_t table[MOST_HUNKS * sizeof(struct hunk)]; /* a Kickstart's relocations */
    };
};

struct whdload {
    const struct Library *dos;
    struct whdload_options options;
    struct workspace *work;
    struct range slave, exp_mem;
    uint32_t base_size;
    uint16_t flags, attn_flags;
    bool is_ntsc;
    bool game_is_running; /* and the system is not */
    bool can_return;      /* there was room for the stash */
    struct DateStamp date;

    int32_t io_error;
    const void *switch_callback;
    struct range mapped_rom;

    int32_t reason;
    struct {
        uint32_t vector, pc, address;
    } crash;
    char message[HOST_EXPLANATION_SIZE];
};

extern struct whdload whd;

/* The registers of a call, as entry.S has stacked them. */
struct call {
    uint32_t d0, d1, d2, d3, d4, d5, d6, d7;
    void *a0, *a1, *a2, *a3, *a4, *a5, *a6;
    uint32_t table_entry, stack[];
};

struct tag {
    uint32_t name, value;
};

static inline uint16_t word_at(const void *address)
{
    return *(const uint16_t *)address;
}

static inline uint32_t long_at(const void *address)
{
    return *(const uint32_t *)address;
}

/* ---- host.c: the host port, out of line, since all must stay within 32K ---- */

int32_t ask_host(enum host_operation operation, uint32_t a, uint32_t b, uint32_t c, uint32_t d);
int32_t host_bulk(enum host_operation operation, const void *to, const void *from, uint32_t size);
void host_fill(void *to, uint8_t byte, uint32_t size);

/* ---- entry.S ---- */

enum vector_action { VECTOR_REPORTED, VECTOR_FORWARDED, VECTOR_IGNORED };
enum { STUB_COUNT = 64 };

extern const uint8_t image_start[], image_end[], variables_end[], quit_entry[];
extern const uint32_t vector_stubs[STUB_COUNT];
extern uint8_t vector_actions[STUB_COUNT], is_busy, frame_size;
extern void *own_stack_top, *game_stack;
extern const void **vector_table;

/* For the system's side, with interrupts disabled. The first call leads to begin_game(). */
void switch_to_game(void);
void switch_to_system(void);
NORETURN void enter_slave(const void *code, uint32_t stack_top);
void call_switch_callback(const void *code);
/* For the processors that have these. */
void *exchange_vbr(void *table);
uint32_t exchange_cacr(uint32_t value);
void push_caches_68040(void);

/* ---- start.c ---- */

int32_t start(const char *line, uint32_t length);
/* Says how the game has ended, and gives the return code. */
int32_t report_to_host(void);
/* Each keeps the words for the user. The first is false, for what goes wrong before the game begins. */
bool refuse(const char *pattern, ...);
NORETURN void fail(enum reason reason, const char *pattern, ...);
/* What AmigaDOS's error means, to follow a file's name. */
const char *error_words(int32_t error);

/* ---- slave.c ---- */

bool slave_load(void);
/* 0 or NULL for a field that the slave's version lacks. */
uint32_t slave_field(enum slave_field field);
const char *slave_text(enum slave_field field);
/* Checks the machine, and gives the slave its memory. */
bool slave_provide(void);

/* ---- memory.c ---- */

/* Fast RAM, or else the highest chip RAM; NULL if there is none. The first uses no variables. */
void *allocate_high(uint32_t size);
/* The same outside BaseMem, until memory_release(). */
void *memory_keep(uint32_t size);
bool memory_is_clear_of_base(const void *block);
void memory_claim_base(void);
bool memory_make_stash(void);
/* Exchanges the game's BaseMem and the system's. */
void memory_swap(void);
void memory_release(void);
/* Where the first bytes of a range of the game's are now, and how many lie together there. */
struct range memory_locate(struct range range);
/* Ends the game unless the range is its own. */
void memory_check(const void *start, uint32_t size);

/* ---- turns.c ---- */

/* Returns when the game has ended. */
void run_game(void);
NORETURN void begin_game(void);
NORETURN void end_game(void);
NORETURN void quit_game(void);
void note_exception(const struct trap *trap);
/* Calls a function with the system running. Its argument must not lie in BaseMem. */
void on_system(void (*job)(void *argument), void *argument);

/* ---- chips.c ---- */

struct chips {
    uint16_t dmacon, intena, intreq, adkcon;
    const void *cop1lc, *cop2lc;
    struct cia_state {
        uint8_t pra, prb, ddra, ddrb, mask, tod[3];
        struct {
            uint16_t latch;
            uint8_t control;
        } timers[2];
    } cias[2];
};

/* Stops all DMA and interrupts. */
void chips_put_aside(struct chips *chips);
void chips_bring_back(const struct chips *chips);
/* Resets the display and the sound, and gives what a slave finds in the rest. */
void chips_prepare(struct chips *chips, const void *copper_list);
void chips_reset_display(bool is_ntsc);
bool chips_are_ntsc(void);

/* ---- caches.c ---- */

void caches_prepare(void);
uint32_t caches_set_properties(uint32_t properties, uint32_t mask);
uint32_t caches_set_register(uint32_t value, uint32_t mask);
/* Empties them, and leaves them as the slave has asked. */
void caches_flush(void);

/* ---- The calls ---- */

void resload(uint32_t offset, struct call *call);
void resload_delay(uint32_t tenths);
/* Steps to the next that is not one of utility.library's own, or gives NULL. */
struct tag *tags_next(struct tag **list);
bool obey_tags(struct tag *tags);
uint32_t read_joy_port(uint32_t request);
void patch(const uint8_t *list, uint8_t *base, BPTR segments);
void apply_delta(const uint8_t *from, uint8_t *to, const uint8_t *delta);
/* Gives the size of what lies at that address afterwards, or -1 if the executable is unsound. */
int32_t relocate(uint8_t *file, struct tag *tags);
bool relocate_as_segments(uint8_t *file);
/* Into ExpMem. False, with the words kept, if it is not found. */
bool kickstart_load(const char *name, uint32_t size, uint16_t crc);
bool kickstart_load_named_by_slave(void);
/* Gives trackdisk.device's error. */
int32_t floppy_read(uint32_t offset, struct range buffer, struct tag *tags);

#endif
