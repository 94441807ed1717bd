/* Sharing memory with the system.
 *
 * The largest free part of BaseMem is taken for the game outright. The parts below and above that hold the
 * system's things, and are exchanged with a stash whenever the turn changes. */
#include "whdload/whdload.h"

enum { EXEC_ALLOC_ABS = 204 };
enum { LEFT_TO_THE_SYSTEM = 32 << 10 }; /* of chip RAM, for the times when it reads and writes for the game */

struct block {
    struct block *next;
    uint32_t size;
};

static struct block *kept;
static uint32_t claim_start, claim_end;
static uint8_t *stash;

static uint32_t largest_free(uint32_t kind)
{
    return (uint32_t)call_exec(EXEC_AVAIL_MEM, 0, kind | MEMF_LARGEST, NULL, NULL);
}

static struct range largest_free_chip_ram(void)
{
    struct range range = { NULL, largest_free(MEMF_CHIP) };
    if (range.size && (range.start = call_exec(EXEC_ALLOC_MEM, range.size, MEMF_CHIP, NULL, NULL)))
        call_exec(EXEC_FREE_MEM, range.size, 0, NULL, range.start);
    return range;
}

/* Release 1.3 cannot be asked for the highest. */
void *allocate_high(uint32_t size)
{
    void *block = NULL;
    size = memory_round_up(size);
    call_exec(EXEC_FORBID, 0, 0, NULL, NULL);
    if (largest_free(MEMF_FAST) >= size) {
        block = call_exec(EXEC_ALLOC_MEM, size, MEMF_FAST, NULL, NULL);
    } else {
        struct range chip = largest_free_chip_ram();
        if (chip.start && chip.size >= size)
            block = call_exec(EXEC_ALLOC_ABS, size, 0, NULL, chip.start + chip.size - size);
    }
    call_exec(EXEC_PERMIT, 0, 0, NULL, NULL);
    return block;
}

bool memory_is_clear_of_base(const void *block)
{
    return (uint32_t)block >= whd.base_size + sizeof(struct block);
}

void *memory_keep(uint32_t size)
{
    struct block *block = allocate_high(size += sizeof *block);
    if (!block)
        return NULL;
    if (!memory_is_clear_of_base(block + 1)) {
        call_exec(EXEC_FREE_MEM, size, 0, NULL, block);
        return NULL;
    }
    *block = (struct block){ kept, size };
    kept = block;
    return block + 1;
}

void memory_claim_base(void)
{
    call_exec(EXEC_FORBID, 0, 0, NULL, NULL);
    struct range chip = largest_free_chip_ram();
    claim_start = (uint32_t)chip.start + LEFT_TO_THE_SYSTEM;
    claim_end = MIN((uint32_t)chip.start + chip.size, whd.base_size) & -MEM_BLOCKSIZE;
    if (!chip.start || claim_start >= claim_end ||
        !call_exec(EXEC_ALLOC_ABS, claim_end - claim_start, 0, NULL, (void *)claim_start))
        claim_start = claim_end = whd.base_size;
    call_exec(EXEC_PERMIT, 0, 0, NULL, NULL);
}

bool memory_make_stash(void)
{
    return (stash = memory_keep(whd.base_size - (claim_end - claim_start)));
}

void memory_swap(void)
{
    host_bulk(HOST_SWAP, stash, NULL, claim_start);
    host_bulk(HOST_SWAP, stash + claim_start, (void *)claim_end, whd.base_size - claim_end);
}

void memory_release(void)
{
    if (claim_start < claim_end)
        call_exec(EXEC_FREE_MEM, claim_end - claim_start, 0, NULL, (void *)claim_start);
    for (struct block *block = kept, *next; block; block = next) {
        next = block->next;
        call_exec(EXEC_FREE_MEM, block->size, 0, NULL, block);
    }
}

struct range memory_locate(struct range range)
{
    uint32_t at = (uint32_t)range.start;
    if (whd.game_is_running || !game_stack || at >= whd.base_size)
        return range;
    if (at < claim_start)
        return (struct range){ stash + at, MIN(range.size, claim_start - at) };
    if (at < claim_end)
        return (struct range){ range.start, MIN(range.size, claim_end - at) };
    return (struct range){ stash + claim_start + (at - claim_end), MIN(range.size, whd.base_size - at) };
}

static bool holds(struct range range, const void *start, uint32_t size)
{
    uint32_t offset = (const uint8_t *)start - range.start;
    return offset <= range.size && size <= range.size - offset;
}

void memory_check(const void *start, uint32_t size)
{
    if (size && !holds((struct range){ NULL, whd.base_size }, start, size) &&
        !holds(whd.exp_mem, start, size) && !holds(whd.slave, start, size))
        fail(REASON_ARGUMENTS, "the game would overwrite %lu bytes at $%lx, outside its memory", size, start);
}
