/* Loading the slave, and meeting what its structure asks for. */
#include "amiga/hunks.h"
#include "support/chips.h"
#include "whdload/files.h"

enum { SEGMENT_HEADER_SIZE = 8, FIRST_HUNK_SIZE = 20, LARGEST_SLAVE = 1 << 20 };
enum { LEAST_BASE_SIZE = 0x2000, PAGE_SIZE = 0x1000, EXP_MEM_FILL = 0xDD };

uint32_t slave_field(enum slave_field field)
{
    const uint8_t *place = whd.slave.start + field;
    if (word_at(whd.slave.start + ws_Version) < slave_version_of(field))
        return 0;
    if (field == ws_BaseMemSize || field == ws_ExpMem || field == ws_kicksize)
        return long_at(place);
    return field == ws_keyexit ? *place : word_at(place);
}

const char *slave_text(enum slave_field field)
{
    uint32_t offset = slave_field(field);
    return offset ? (const char *)whd.slave.start + offset : NULL;
}

static bool refuse_as_no_slave(void)
{
    return refuse("%s is not a WHDLoad slave", whd.options.slave);
}

/* The hunk may be larger than the file. */
static bool read_slave(const char *name, uint8_t **memory)
{
    struct FileInfoBlock *info = volume_spare_info();
    uint32_t header[FIRST_HUNK_SIZE / 4 + 1];
    int32_t error = volume_examine(name, info);
    if (error)
        return refuse("%s cannot be read: %s", whd.options.slave, error_words(error));
    uint32_t size = info->fib_Size;
    if (volume_read(name, 0, (struct range){ (uint8_t *)header, sizeof header }) ||
        header[0] != HUNK_HEADER || header[2] != 1)
        return refuse_as_no_slave();
    whd.slave.size = 4 * (header[FIRST_HUNK_SIZE / 4] & HUNK_NUMBER_MASK);
    if (whd.slave.size > LARGEST_SLAVE || whd.slave.size < ws_keydebug)
        return refuse_as_no_slave();
    *memory = memory_keep(MAX(size, whd.slave.size) + SEGMENT_HEADER_SIZE);
    if (!*memory)
        return refuse("there is too little memory for %s", whd.options.slave);
    return !volume_read(name, 0, (struct range){ *memory, size }) || refuse_as_no_slave();
}

bool slave_load(void)
{
    const char *name;
    uint8_t *memory = NULL;
    if (!(whd.work = memory_keep(sizeof *whd.work)))
        return refuse("there is too little memory");
    if (!volume_open(whd.options.slave, &name) || !read_slave(name, &memory))
        return false;
    whd.slave.start = memory + SEGMENT_HEADER_SIZE;
    if (!relocate_as_segments(memory) ||
        text_compare((char *)whd.slave.start, SLAVE_MARK, strlen(SLAVE_MARK)))
        return refuse_as_no_slave();
    if (slave_field(ws_Version) > LATEST_SLAVE_VERSION)
        return refuse("%s is for WHDLoad %ld, and this one has the interface of %ld", name,
                      slave_field(ws_Version), LATEST_SLAVE_VERSION);
    whd.flags = slave_field(ws_Flags);
    return true;
}

static bool check_hardware(void)
{
    if ((whd.flags & WHDLF_Req68020) && !(whd.attn_flags & AFF_68020))
        return refuse("the game needs a 68020");
    if ((whd.flags & WHDLF_ReqAGA) && !chipset_is_aga()) {
        ask_host(HOST_WANTED, HOST_WANT_CHIPS, 2, 0, 0);
        return refuse("the game needs AGA");
    }
    if (whd.base_size < LEAST_BASE_SIZE || whd.base_size % 4)
        return refuse("the slave is damaged: it asks for %lu bytes of chip RAM", whd.base_size);
    if (whd.base_size <= EXEC->MaxLocMem)
        return true;
    ask_host(HOST_WANTED, HOST_WANT_MEMORY, whd.base_size, MEMF_CHIP, 0);
    return refuse("the game needs %luK of chip RAM", whd.base_size >> 10);
}

static bool apply_memory_config(void)
{
    const uint32_t *pair = (const uint32_t *)slave_text(ws_MemConfig);
    uint32_t number = whd.options.memory_config;
    if (!number)
        return true;
    while (pair && *pair && --number)
        pair += 2;
    if (number)
        return refuse("the slave has no MemConfig %lu", whd.options.memory_config);
    *(uint32_t *)(whd.slave.start + ws_BaseMemSize) = pair[0];
    *(uint32_t *)(whd.slave.start + ws_ExpMem) = pair[1];
    return true;
}

static bool refuse_for_memory(uint32_t size)
{
    ask_host(HOST_WANTED, HOST_WANT_MEMORY, size, 0, 0);
    return refuse("the game needs %luK of chip RAM and %luK more, which are not free", whd.base_size >> 10,
                  size >> 10);
}

static bool provide_exp_mem(void)
{
    int32_t wanted = slave_field(ws_ExpMem);
    uint32_t size = wanted < 0 ? -wanted : wanted;
    if (!size)
        return true;
    uint32_t block = size <= INT32_MAX / 2 ? (uint32_t)memory_keep(size + PAGE_SIZE) : 0;
    if (block)
        whd.exp_mem = (struct range){ (uint8_t *)((block + PAGE_SIZE - 1) & -PAGE_SIZE), size };
    else if (wanted > 0)
        return refuse_for_memory(size);
    *(uint8_t **)(whd.slave.start + ws_ExpMem) = whd.exp_mem.start;
    host_fill(whd.exp_mem.start, whd.flags & WHDLF_ClearMem ? 0 : EXP_MEM_FILL, whd.exp_mem.size);
    return true;
}

/* Slaves compare keys with the structure's, so that is where the option goes. */
static void settle_quit_key(void)
{
    uint32_t key = whd.options.quit_key ? whd.options.quit_key : slave_field(ws_keyexit);
    whd.options.quit_key = key = key ? key : DEFAULT_QUIT_KEY;
    if (slave_field(ws_Version) >= (uint32_t)slave_version_of(ws_keyexit))
        whd.slave.start[ws_keyexit] = key;
}

bool slave_provide(void)
{
    if (!apply_memory_config())
        return false;
    whd.base_size = slave_field(ws_BaseMemSize);
    whd.is_ntsc = whd.options.ntsc || (!whd.options.pal && chips_are_ntsc());
    settle_quit_key();
    if (!check_hardware())
        return false;
    if (!memory_is_clear_of_base(image_start) || !memory_is_clear_of_base(whd.work) ||
        !memory_is_clear_of_base(whd.slave.start))
        return refuse_for_memory(sizeof *whd.work + whd.slave.size);
    memory_claim_base();
    return provide_exp_mem();
}
