/* Hunk executables. The header lists the hunks' sizes, so all are allocated before any is read. In memory
 * each has its length and a link to the next before it. */
#include "amiga/hunks.h"
#include "dos/library.h"
#include "filesystems/filesystems.h"
#include "support/host.h"

enum { MOST_HUNKS = 0x10000, LARGEST_HUNK = 0x40000000 / 4, BUFFER_SIZE = 512, OVERLAY_MAGIC = 0xABCD };

struct segment {
    uint32_t length; /* of all this */
    BPTR next;
    uint8_t data[];
};

/* How the first hunk of a program with overlays begins. */
struct overlay_manager {
    uint32_t branch, magic;
    BPTR file;
    uint32_t *overlay_table;
    BPTR hunk_table;
};

/* What a caller of InternalLoadSeg() supplies. */
enum { ROUTINE_READ, ROUTINE_ALLOCATE, ROUTINE_FREE };

/* After an error it reads zeroes, which end every loop. */
struct loader {
    BPTR file;
    const void *const *routines; /* or NULL for the system's */
    int32_t error;
    BPTR *table; /* of all the program's hunks */
    uint32_t table_size, first, last, next_hunk;
    bool is_in_hunk, keeps_file;
    uint8_t *next, *end;
    uint32_t buffer[BUFFER_SIZE / 4];
};

static void fail(struct loader *loader, int32_t error)
{
    if (!loader->error)
        loader->error = error;
}

static int32_t read_file(struct loader *loader, void *bytes, int32_t size)
{
    if (loader->error || !size)
        return 0;
    struct registers registers = {
        .d0 = size, .d1 = loader->file, .d2 = (uint32_t)bytes, .d3 = size, .a0 = bytes, .a6 = SysBase->dos
    };
    size = loader->routines ? (int32_t)call_with_registers(loader->routines[ROUTINE_READ], &registers)
                            : Read(loader->file, bytes, size);
    if (size < 0)
        fail(loader, IoErr() ? IoErr() : ERROR_BAD_HUNK);
    return MAX(size, 0);
}

/* Gives back to the file what has been read ahead. */
static void unread(struct loader *loader, int32_t skipped)
{
    skipped -= loader->end - loader->next;
    if (skipped && !loader->routines && Seek(loader->file, skipped, OFFSET_CURRENT) < 0)
        fail(loader, ERROR_BAD_HUNK);
    loader->next = loader->end;
}

/* A caller's own routine cannot seek, so it is not read ahead. */
static bool refill(struct loader *loader, int32_t needed)
{
    int32_t held = loader->end - loader->next;
    if (held >= needed)
        return true;
    loader->next = memcpy(loader->buffer, loader->next, held);
    held += read_file(loader, loader->next + held, (loader->routines ? needed : BUFFER_SIZE) - held);
    loader->end = loader->next + held;
    return held >= needed;
}

static uint32_t take(struct loader *loader, int size)
{
    if (loader->next + size > loader->end && !refill(loader, size))
        fail(loader, ERROR_BAD_HUNK);
    if (loader->error)
        return 0;
    const void *value = loader->next;
    loader->next += size;
    return size == 2 ? *(const uint16_t *)value : *(const uint32_t *)value;
}

static uint32_t take_long(struct loader *loader)
{
    return take(loader, 4);
}

static void skip_longs(struct loader *loader, uint32_t count)
{
    if (count > LARGEST_HUNK)
        fail(loader, ERROR_BAD_HUNK);
    else if ((int32_t)count * 4 <= loader->end - loader->next)
        loader->next += count * 4;
    else if (!loader->routines)
        unread(loader, count * 4);
    else
        while (count-- && !loader->error)
            take_long(loader);
}

static void take_bytes(struct loader *loader, void *bytes, int32_t size)
{
    int32_t held = MIN(loader->end - loader->next, size);
    memcpy(bytes, loader->next, held);
    loader->next += held;
    if (read_file(loader, (uint8_t *)bytes + held, size - held) != size - held)
        fail(loader, ERROR_BAD_HUNK);
}

static struct segment *segment_at(BPTR link)
{
    return (struct segment *)((uint32_t *)BADDR(link) - 1);
}

static uint32_t room_in(const struct segment *segment)
{
    return segment->length - sizeof *segment;
}

static void *allocate(const struct loader *loader, uint32_t size, uint32_t requirements)
{
    if (!loader->routines)
        return AllocMem(size, requirements);
    return (void *)call_with_registers(loader->routines[ROUTINE_ALLOCATE],
                                       &(struct registers){ .d0 = size, .d1 = requirements, .a6 = SysBase });
}

static void allocate_hunk(struct loader *loader, uint32_t number)
{
    uint32_t size = take_long(loader), flags = size >> HUNK_MEMORY_SHIFT;
    uint32_t requirements =
        flags == HUNK_MEMORY_FOLLOWS ? take_long(loader) & (MEMF_CHIP | MEMF_FAST) : flags << 1;
    uint32_t length = sizeof(struct segment) + (size << 2);
    struct segment *segment = (size & HUNK_NUMBER_MASK) < LARGEST_HUNK && !loader->error
                                  ? allocate(loader, length, requirements)
                                  : NULL;
    if (!segment) {
        fail(loader, ERROR_NO_FREE_STORE);
        return;
    }
    *segment = (struct segment){ .length = length };
    loader->table[number] = MKBADDR(&segment->next);
    if (number > loader->first)
        segment_at(loader->table[number - 1])->next = loader->table[number];
}

static void take_header(struct loader *loader)
{
    if (take_long(loader) != HUNK_HEADER) {
        loader->error = ERROR_FILE_NOT_OBJECT;
        return;
    }
    for (uint32_t length; (length = take_long(loader));)
        skip_longs(loader, length);
    loader->table_size = take_long(loader);
    loader->next_hunk = loader->first = take_long(loader);
    loader->last = take_long(loader);
    if (loader->last < loader->first || loader->last >= MOST_HUNKS || loader->table_size > MOST_HUNKS)
        fail(loader, ERROR_BAD_HUNK);
    loader->table_size = MAX(loader->table_size, loader->last + 1);
    if (!loader->error && !loader->table &&
        !(loader->table = AllocVec(4 * loader->table_size, MEMF_CLEAR | MEMF_REVERSE)))
        fail(loader, ERROR_NO_FREE_STORE);
    for (uint32_t number = loader->first; number <= loader->last && !loader->error; number++)
        allocate_hunk(loader, number);
}

/* What the file does not fill is cleared. For a program from the host, the host does that at once. */
static void take_contents(struct loader *loader, bool is_stored)
{
    loader->is_in_hunk = true;
    uint32_t size = take_long(loader) << 2;
    struct segment *segment =
        loader->next_hunk <= loader->last ? segment_at(loader->table[loader->next_hunk++]) : NULL;
    if (!is_stored)
        size = 0;
    if (!segment || size > room_in(segment)) {
        fail(loader, ERROR_BAD_HUNK);
        return;
    }
    take_bytes(loader, segment->data, size);
    if (!loader->routines && filesystem_is_host(HANDLE(loader->file)->fh_Type))
        host_request(HOST_CLEAR, (uint32_t)segment->data + size, room_in(segment) - size, 0, 0);
    else
        memset(segment->data + size, 0, room_in(segment) - size);
}

static void add_at_odd_address(uint8_t *place, uint32_t amount)
{
    uint32_t value;
    memcpy(&value, place, sizeof value);
    value += amount;
    memcpy(place, &value, sizeof value);
}

/* Most of the time of a load goes here, so it works through a bufferful at once. */
static void take_offsets(struct loader *loader, uint32_t count, int size, uint32_t target, bool relative)
{
    struct segment *segment = segment_at(loader->table[loader->next_hunk - 1]);
    uint32_t limit = MAX(room_in(segment), 3) - 3;
    while (count && !loader->error && refill(loader, size)) {
        uint8_t *next = loader->next, *last = loader->end - size;
        for (; count && next <= last; count--, next += size) {
            uint32_t offset = size == 2 ? *(uint16_t *)next : *(uint32_t *)next;
            uint8_t *place = segment->data + offset;
            uint32_t amount = relative ? target - (uint32_t)place : target;
            if (offset >= limit) {
                fail(loader, ERROR_BAD_HUNK);
                return;
            }
            if (offset & 1)
                add_at_odd_address(place, amount);
            else
                *(uint32_t *)place += amount;
        }
        loader->next = next;
    }
    if (count)
        fail(loader, ERROR_BAD_HUNK);
}

/* Groups of a count, a hunk and offsets, all long words or all words. */
static void take_relocations(struct loader *loader, int size, bool relative)
{
    uint32_t words = 1;
    for (uint32_t count; (count = take(loader, size)); words += 2 + count) {
        uint32_t target = take(loader, size);
        if (loader->next_hunk == loader->first || target >= loader->table_size || !loader->table[target])
            fail(loader, ERROR_BAD_HUNK);
        else
            take_offsets(loader, count, size, (uint32_t)segment_at(loader->table[target])->data, relative);
    }
    if (size == 2 && (words & 1))
        take(loader, 2);
}

static void take_overlay_table(struct loader *loader)
{
    struct segment *first = segment_at(loader->table[loader->first]);
    struct overlay_manager *manager = (struct overlay_manager *)first->data;
    uint32_t longs = take_long(loader) + 1;
    if (room_in(first) < sizeof *manager || manager->magic != OVERLAY_MAGIC || longs > MOST_HUNKS)
        return;
    if (!(manager->overlay_table = AllocVec(4 * longs, MEMF_PUBLIC))) {
        fail(loader, ERROR_NO_FREE_STORE);
        return;
    }
    take_bytes(loader, manager->overlay_table, 4 * longs);
    if (refill(loader, 4) && *(uint32_t *)loader->next == HUNK_BREAK)
        take_long(loader);
    manager->file = loader->file;
    manager->hunk_table = MKBADDR(loader->table);
    loader->keeps_file = !loader->error;
}

static bool is_block_type(uint32_t type)
{
    return (type >= HUNK_NAME && type <= HUNK_RELRELOC32) || (type & HUNKF_ADVISORY);
}

/* A last hunk with no HUNK_END may have anything after it. But if that comes at the very end, then what lies
 * between is the hunk's own blocks, out of step because a transfer as text has added or dropped bytes. */
static bool has_end_astray(struct loader *loader)
{
    uint32_t last = 0;
    while (refill(loader, 1))
        last = last << 8 | *loader->next++;
    return last == HUNK_END;
}

/* Returns whether more may follow. Whatever a file has after its last hunk is left alone. */
static bool take_block(struct loader *loader)
{
    bool has_all = loader->next_hunk > loader->last;
    if (has_all && !refill(loader, 4))
        return false;
    uint32_t type = take_long(loader) & HUNK_NUMBER_MASK;
    switch (type) {
    case HUNK_CODE:
    case HUNK_DATA:
    case HUNK_BSS: take_contents(loader, type != HUNK_BSS); break;
    case HUNK_RELOC32: take_relocations(loader, 4, false); break;
    case HUNK_DREL32:
    case HUNK_RELOC32SHORT:
    case HUNK_RELRELOC32: take_relocations(loader, 2, type == HUNK_RELRELOC32); break;
    case HUNK_SYMBOL:
        for (uint32_t length; (length = take_long(loader));)
            skip_longs(loader, (length & 0xFFFFFF) + 1);
        break;
    case HUNK_NAME:
    case HUNK_DEBUG: skip_longs(loader, take_long(loader)); break;
    case HUNK_END: loader->is_in_hunk = false; break;
    case HUNK_OVERLAY: take_overlay_table(loader); return false;
    default:
        if (has_all && loader->is_in_hunk && !is_block_type(type) && has_end_astray(loader))
            fail(loader, ERROR_BAD_HUNK);
        if (has_all)
            return false;
        if (type & HUNKF_ADVISORY)
            skip_longs(loader, take_long(loader));
        else
            fail(loader, ERROR_BAD_HUNK);
    }
    return !loader->error;
}

static void free_segments(BPTR link, const void *routine)
{
    while (link) {
        struct segment *segment = segment_at(link);
        link = segment->next;
        if (routine)
            call_with_registers(routine,
                                &(struct registers){ .d0 = segment->length, .a1 = segment, .a6 = SysBase });
        else
            FreeMem(segment, segment->length);
    }
}

static BPTR load(struct loader *loader)
{
    take_header(loader);
    while (!loader->error && take_block(loader)) {
    }
    if (loader->next_hunk <= loader->last && !loader->keeps_file) /* crunchers fill the rest themselves */
        fail(loader, ERROR_BAD_HUNK);
    BPTR segments = loader->table && loader->first < loader->table_size ? loader->table[loader->first] : 0;
    unread(loader, 0);
    if (loader->error)
        free_segments(segments, loader->routines ? loader->routines[ROUTINE_FREE] : NULL);
    CacheClearU();
    return loader->error ? 0 : segments;
}

/* The result is negative for a program with overlays, which keeps the file. */
int32_t InternalLoadSeg(BPTR file, BPTR table, const void *const routines[3])
{
    struct loader *loader = AllocMem(sizeof *loader, MEMF_CLEAR | MEMF_REVERSE);
    if (!dos_result(loader ? 0 : ERROR_NO_FREE_STORE))
        return 0;
    loader->file = file;
    loader->routines = routines;
    loader->table = BADDR(table);
    int32_t segments = load(loader);
    if (loader->keeps_file)
        segments = -segments;
    else if (!table)
        FreeVec(loader->table);
    SetIoErr(loader->error);
    DELETE(loader);
    return segments;
}

static BPTR load_and_close(BPTR file)
{
    int32_t segments = file ? InternalLoadSeg(file, 0, NULL) : 0, error = IoErr();
    if (segments >= 0)
        Close(file);
    SetIoErr(error);
    return segments < 0 ? -segments : segments;
}

BPTR segments_load(const char *name)
{
    return load_and_close(file_open(name, MODE_OLDFILE));
}

BPTR NewLoadSeg(const char *name)
{
    return load_and_close(Open(name, MODE_OLDFILE));
}

BPTR LoadSeg(const char *name, BPTR table, BPTR file)
{
    return name ? NewLoadSeg(name) : (BPTR)InternalLoadSeg(file, table, NULL);
}

/* The first entry of the table tells a true overlay manager from what a cruncher has left in its place. */
static void release_overlays(BPTR segments)
{
    const struct overlay_manager *manager = (struct overlay_manager *)segment_at(segments)->data;
    if (room_in(segment_at(segments)) < sizeof *manager || manager->magic != OVERLAY_MAGIC ||
        !TypeOfMem(BADDR(manager->hunk_table)) || *(BPTR *)BADDR(manager->hunk_table) != segments)
        return;
    Close(manager->file);
    FreeVec(manager->overlay_table);
    FreeVec(BADDR(manager->hunk_table));
}

int32_t InternalUnLoadSeg(BPTR segments, const void *free_routine)
{
    if (!segments)
        return DOSFALSE;
    release_overlays(segments);
    free_segments(segments, free_routine);
    return DOSTRUE;
}

int32_t UnLoadSeg(BPTR segments)
{
    return InternalUnLoadSeg(segments, NULL);
}
