/* Each region of RAM keeps its free chunks in order of address, and the first that fits is taken. Programs
 * walk these lists and count on where that rule puts things. */
#include "exec/quick.h"

enum {
    GRAIN = MEM_BLOCKSIZE,
    KINDS = MEMF_CHIP | MEMF_FAST,
    LATER_KINDS = MEMF_LOCAL | MEMF_24BITDMA | MEMF_KICK
};
enum { ALLOC_MEM = 198, FREE_MEM = 210 };
#define ENTRY_FAILED 0x80000000U

/* The host's memory guard watches these (builtin/landmarks.h), so no call may go to a copy. */
#define LANDMARK __attribute__((noipa))

extern const void *const exec_calls[];

FORCE_INLINE uint8_t *chunk_end(struct MemChunk *chunk)
{
    return (uint8_t *)chunk + chunk->mc_Bytes;
}

/* Cuts a part out of the chunk that `link` points to. */
FORCE_INLINE void *take(struct MemHeader *header, struct MemChunk **link, uint8_t *start, uint32_t size)
{
    struct MemChunk *chunk = *link, *next = chunk->mc_Next;
    uint32_t after = chunk_end(chunk) - (start + size);
    if (after) {
        struct MemChunk *rest = (struct MemChunk *)(start + size);
        rest->mc_Next = next;
        rest->mc_Bytes = after;
        next = rest;
    }
    if (start == (uint8_t *)chunk) {
        *link = next;
    } else {
        chunk->mc_Next = next;
        chunk->mc_Bytes = start - (uint8_t *)chunk;
    }
    header->mh_Free -= size;
    return start;
}

void *Allocate(struct MemHeader *header, uint32_t size)
{
    size = memory_round_up(size);
    for (struct MemChunk **link = &header->mh_First; size && *link; link = &(*link)->mc_Next)
        if ((*link)->mc_Bytes >= size)
            return take(header, link, (uint8_t *)*link, size);
    return NULL;
}

static NOINLINE void *allocate_from_top(struct MemHeader *header, uint32_t size)
{
    struct MemChunk **last = NULL;
    size = memory_round_up(size);
    for (struct MemChunk **link = &header->mh_First; size && *link; link = &(*link)->mc_Next)
        if ((*link)->mc_Bytes >= size)
            last = link;
    return last ? take(header, last, chunk_end(*last) - size, size) : NULL;
}

/* Memory that is partly free already is left alone, which keeps the list sound. */
void Deallocate(struct MemHeader *header, void *memory, uint32_t size)
{
    if (!size)
        return;
    struct MemChunk *chunk = (struct MemChunk *)((uint32_t)memory & -GRAIN);
    size = memory_round_up(size + ((uint32_t)memory & (GRAIN - 1)));

    struct MemChunk *before = NULL, *after = header->mh_First;
    for (; after && after < chunk; after = after->mc_Next)
        before = after;
    if ((before && chunk_end(before) > (uint8_t *)chunk) ||
        (after && (uint8_t *)chunk + size > (uint8_t *)after))
        return;

    header->mh_Free += size;
    if (before && chunk_end(before) == (uint8_t *)chunk) {
        chunk = before;
        chunk->mc_Bytes += size;
    } else {
        *(before ? &before->mc_Next : &header->mh_First) = chunk;
        chunk->mc_Next = after;
        chunk->mc_Bytes = size;
    }
    if (chunk_end(chunk) == (uint8_t *)after) {
        chunk->mc_Next = after->mc_Next;
        chunk->mc_Bytes += after->mc_Bytes;
    }
}

/* Programs for release 1 compare the attributes whole, so the later ones are neither shown nor asked for
 * there. */
static uint16_t known_kinds(void)
{
    return SysBase->LibNode.lib_Version >= RELEASE_2_VERSION ? KINDS | LATER_KINDS : KINDS;
}

FORCE_INLINE bool suits(const struct MemHeader *header, uint16_t requirements)
{
    uint16_t lacking = requirements & ~header->mh_Attributes;
    return !(lacking & KINDS) && !((lacking & LATER_KINDS) && (lacking & known_kinds()));
}

FORCE_INLINE struct MemHeader *region_of(const void *address)
{
    FOR_EACH(struct MemHeader, header, &SysBase->MemList)
        if (memory_header_covers(header, address))
            return header;
    return NULL;
}

LANDMARK void *memory_take(uint32_t size, uint32_t requirements)
{
    FOR_EACH(struct MemHeader, header, &SysBase->MemList) {
        if (!suits(header, requirements))
            continue;
        void *memory = requirements & MEMF_REVERSE ? allocate_from_top(header, size) : Allocate(header, size);
        if (memory)
            return memory;
    }
    return NULL;
}

void *memory_allocate(uint32_t size, uint32_t requirements)
{
    forbid();
    void *memory = memory_take(size, requirements);
    if (!memory && size && !(requirements & MEMF_NO_EXPUNGE))
        memory = memory_take_when_short(size, requirements);
    permit();
    if (memory && (requirements & MEMF_CLEAR))
        memset(memory, 0, memory_round_up(size));
    return memory;
}

/* Tools such as NoFastMem patch these two calls, and mean it for the system's own use of them too. */
static bool is_patched(int offset)
{
    return ((struct jump *)LIBRARY_VECTOR(SysBase, offset))->target != exec_calls[offset / VECTOR_SIZE - 1];
}

static NOINLINE void *call_patch(int offset, uint32_t d0, uint32_t d1, void *a1)
{
    struct registers registers = { .d0 = d0, .d1 = d1, .a1 = a1, .a6 = SysBase };
    return (void *)call_with_registers(LIBRARY_VECTOR(SysBase, offset), &registers);
}

void *AllocMem(uint32_t size, uint32_t requirements)
{
    return is_patched(ALLOC_MEM) ? call_patch(ALLOC_MEM, size, requirements, NULL)
                                 : memory_allocate(size, requirements);
}

void FreeMem(void *memory, uint32_t size)
{
    if (is_patched(FREE_MEM))
        call_patch(FREE_MEM, size, 0, memory);
    else
        memory_free(memory, size);
}

LANDMARK void *AllocAbs(uint32_t size, void *address)
{
    uint8_t *start = (uint8_t *)((uint32_t)address & -GRAIN);
    struct MemHeader *header = region_of(start);
    if (!header || !size || size > (uint32_t)(header->mh_Upper - start))
        return NULL;
    size = memory_round_up(size + ((uint32_t)address & (GRAIN - 1)));

    void *memory = NULL;
    Forbid();
    struct MemChunk **link = &header->mh_First;
    while (*link && chunk_end(*link) <= start)
        link = &(*link)->mc_Next;
    if (*link && (uint8_t *)*link <= start && start + size <= chunk_end(*link))
        memory = take(header, link, start, size);
    Permit();
    return memory;
}

LANDMARK void memory_free(void *memory, uint32_t size)
{
    forbid();
    struct MemHeader *header = region_of(memory);
    if (header)
        Deallocate(header, memory, size);
    permit();
}

uint32_t AvailMem(uint32_t requirements)
{
    uint32_t amount = 0;
    Forbid();
    FOR_EACH(struct MemHeader, header, &SysBase->MemList) {
        if (!suits(header, requirements))
            continue;
        if (requirements & MEMF_LARGEST)
            for (struct MemChunk *chunk = header->mh_First; chunk; chunk = chunk->mc_Next)
                amount = MAX(amount, chunk->mc_Bytes);
        else if (requirements & MEMF_TOTAL)
            amount += header->mh_Upper - header->mh_Lower;
        else
            amount += header->mh_Free;
    }
    Permit();
    return amount;
}

uint32_t TypeOfMem(const void *address)
{
    struct MemHeader *header = region_of(address);
    return header ? header->mh_Attributes : 0;
}

void memory_header_setup(struct MemHeader *header, uint32_t size)
{
    *header = (struct MemHeader){
        .mh_Node.ln_Type = NT_MEMORY,
        .mh_Lower = (uint8_t *)memory_round_up((uint32_t)(header + 1)),
        .mh_Upper = (uint8_t *)(((uint32_t)header + size) & -GRAIN),
    };
    Deallocate(header, header->mh_Lower, header->mh_Upper - header->mh_Lower);
}

void AddMemList(uint32_t size, uint32_t attributes, int8_t priority, void *base, const char *name)
{
    struct MemHeader *header = base;
    memory_header_setup(header, size);
    header->mh_Node.ln_Pri = priority;
    header->mh_Node.ln_Name = name;
    header->mh_Attributes = attributes;
    list_publish(&SysBase->MemList, header);
}

void memory_add_own(void *base, uint32_t size, uint16_t kind, int8_t priority)
{
    const char *name = kind & MEMF_CHIP ? "Chip Memory" : "Fast Memory";
    if (SysBase->LibNode.lib_Version >= RELEASE_2_VERSION)
        name = kind & MEMF_CHIP ? "chip memory" : "expansion memory";
    uint16_t reach = (uint32_t)base < ROM_START ? MEMF_24BITDMA : 0;
    AddMemList(size, MEMF_PUBLIC | ((kind | reach | MEMF_KICK) & known_kinds()), priority, base, name);
}

static uint32_t entry_list_size(const struct MemList *list)
{
    return sizeof *list + list->ml_NumEntries * sizeof list->ml_ME[0];
}

struct MemList *AllocEntry(const struct MemList *wanted)
{
    struct MemList *list = AllocMem(entry_list_size(wanted), MEMF_CLEAR);
    if (!list)
        return (struct MemList *)(ENTRY_FAILED | MEMF_PUBLIC);
    list->ml_NumEntries = wanted->ml_NumEntries;
    for (int i = 0; i < wanted->ml_NumEntries; i++) {
        const struct MemEntry *entry = &wanted->ml_ME[i];
        list->ml_ME[i].me_Length = entry->me_Length;
        list->ml_ME[i].me_Addr = AllocMem(entry->me_Length, entry->me_Reqs);
        if (entry->me_Length && !list->ml_ME[i].me_Addr) {
            FreeEntry(list);
            return (struct MemList *)(ENTRY_FAILED | entry->me_Reqs);
        }
    }
    return list;
}

void FreeEntry(struct MemList *list)
{
    for (int i = 0; i < list->ml_NumEntries; i++)
        FreeMem(list->ml_ME[i].me_Addr, list->ml_ME[i].me_Length);
    FreeMem(list, entry_list_size(list));
}

void *AllocVec(uint32_t size, uint32_t requirements)
{
    uint32_t whole = size + sizeof whole;
    uint32_t *block = size && whole > size ? AllocMem(whole, requirements) : NULL;
    if (!block)
        return NULL;
    *block = whole;
    return block + 1;
}

void FreeVec(void *memory)
{
    if (memory)
        FreeMem((uint32_t *)memory - 1, ((uint32_t *)memory)[-1]);
}

void CopyMem(const void *from, void *to, uint32_t size)
{
    memcpy(to, from, size);
}
