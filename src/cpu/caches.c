#include "cpu/caches.h"

#include "cpu/bus_controller.h"
#include "cpu/speed.h"
#include "machine/bytes.h"

enum { LINE_OFFSET = CPU_LINE_BYTES - 1, WAYS = 4 };

/* A tag is the address of the last byte that it stands for, so that none is 0, which marks an empty entry.
 * With the cache off, the key makes an even number that matches neither. */
enum { CODE_KEY_ON = 3, CODE_KEY_OFF = 2 };

/* The 68030 has the 68020's bits, then the same again for data. */
enum { CACR_68030_BURST = 0x10, CACR_68030_DATA_SHIFT = 8 };

static const struct control_bits {
    uint32_t kept, code_on, code_frozen, data_on, data_frozen;
} control_bits[] = {
    [SET_68030] = { 0x00003313, 0x0001, 0x0002, 0x00000100, 0x00000200 },
    [SET_68040] = { 0x80008000, 0x8000, 0, 0x80000000, 0 },
    [SET_68060] = { 0xF880E000, 0x8000, 0x4000, 0x80000000, 0x40000000 },
};

static const struct control_bits *bits_of_cacr(const struct cpu *cpu)
{
    return &control_bits[processor_of(cpu)->set];
}

static bool fills(const struct cpu *cpu, uint32_t on, uint32_t frozen)
{
    return (cpu->caches.cacr & (on | frozen)) == on;
}

static bool is_68030(const struct cpu *cpu)
{
    return processor_of(cpu)->set == SET_68030;
}

/* ---- Control ---- */

void caches_power_on(struct cpu *cpu)
{
    cpu->caches.code_mask = processor_of(cpu)->cache_bytes - 1U;
    cpu->caches.data_mask = processor_of(cpu)->cache_bytes / CPU_LINE_BYTES - 1U;
    caches_set_cacr(cpu, 0);
}

/* The tags of the lines that could hold this address, the newest first. */
TEMPLATE uint32_t *data_set(struct cpu *cpu, uint32_t address)
{
    return &cpu->caches.data_tags[address / CPU_LINE_BYTES * WAYS & cpu->caches.data_mask & -WAYS];
}

void caches_drop_code(struct cpu *cpu, uint32_t address, uint32_t size)
{
    uint32_t first = address & ~3U;
    uint64_t bytes = (uint64_t)size + address % 4;
    for (uint32_t offset = 0; offset < bytes && offset <= cpu->caches.code_mask; offset += 4) {
        uint32_t *tag = &cpu->caches.code_tags[((first + offset) & cpu->caches.code_mask) / 4];
        *tag = (*tag & ~3U) - first < bytes ? 0 : *tag;
    }
}

void caches_drop_data(struct cpu *cpu, uint32_t address, uint32_t size)
{
    for (uint32_t offset = 0; offset < size && offset / CPU_LINE_BYTES * WAYS <= cpu->caches.data_mask;
         offset += CPU_LINE_BYTES)
        for (uint32_t *set = data_set(cpu, address + offset), *tag = set; tag < set + WAYS; tag++)
            *tag = (*tag & ~(uint32_t)LINE_OFFSET) - address < size ? 0 : *tag;
}

void caches_set_cacr(struct cpu *cpu, uint32_t value)
{
    struct cpu_caches *caches = &cpu->caches;
    const struct control_bits *bits = bits_of_cacr(cpu);
    uint32_t commands = is_68030(cpu) ? value : 0, data_commands = commands >> CACR_68030_DATA_SHIFT;
    if (commands & CACR_CLEAR)
        caches_drop_code(cpu, 0, UINT32_MAX);
    if (commands & CACR_CLEAR_ENTRY)
        caches->code_tags[(cpu->caar & caches->code_mask) / 4] = 0;
    if (data_commands & CACR_CLEAR || caches->cacr & ~value & bits->data_on)
        caches_drop_data(cpu, 0, UINT32_MAX);
    if (data_commands & CACR_CLEAR_ENTRY)
        caches_drop_data(cpu, cpu->caar & ~(uint32_t)LINE_OFFSET, CPU_LINE_BYTES);
    caches->cacr = value & bits->kept;
    caches->code_key = value & bits->code_on ? CODE_KEY_ON : CODE_KEY_OFF;
    caches->copies_back = !is_68030(cpu);
}

/* ---- Instructions ---- */

static void keep_code(struct cpu *cpu, uint32_t address, uint32_t longword)
{
    struct cpu_caches *caches = &cpu->caches;
    size_t entry = (address & caches->code_mask) / 4;
    caches->code_tags[entry] = address | CODE_KEY_ON;
    caches->code_words[2 * entry] = (uint16_t)(longword >> 16);
    caches->code_words[2 * entry + 1] = (uint16_t)longword;
}

/* The 68030 takes a whole line only from memory that can give it in a burst. */
static bool fetches_lines(const struct cpu *cpu, bool is_local)
{
    return !is_68030(cpu) || (is_local && cpu->caches.cacr & CACR_68030_BURST);
}

/* As on the 68020, the cycles run beside the instruction, and the latest longword is held. */
static void fetch_from_memory(struct cpu *cpu, uint32_t address)
{
    const struct control_bits *bits = bits_of_cacr(cpu);
    bool is_local = cpu_bus_memory_at(cpu, address) == CPU_MEMORY_LOCAL;
    bool keeps = fills(cpu, bits->code_on, bits->code_frozen);
    unsigned bytes = keeps && fetches_lines(cpu, is_local) ? CPU_LINE_BYTES : 4;
    wait_for_bus(cpu);
    int64_t start = cpu->clock;
    for (unsigned offset = 0; offset < bytes; offset += 4) {
        uint32_t at = (address & ~(bytes - 1)) + offset, longword = cpu_bus32_fetch(cpu, at);
        if (keeps)
            keep_code(cpu, at, longword);
        if (at == address)
            cpu->held_longword = longword;
    }
    cpu->held_address = address;
    if (is_local)
        cpu->clock = start + (bytes == 4 ? speed_of(cpu)->longword_read : speed_of(cpu)->line_read);
    overlap_cycle(cpu, start);
}

uint16_t caches_fetch_missed(struct cpu *cpu, uint32_t address)
{
    bool has_jumped = cpu->held_address == NOTHING_HELD;
    if ((address & ~3U) != cpu->held_address)
        fetch_from_memory(cpu, address & ~3U);
    if (has_jumped) /* so there is nothing to overlap */
        wait_for_bus(cpu);
    return (uint16_t)(address & 2 ? cpu->held_longword : cpu->held_longword >> 16);
}

/* ---- Data ---- */

/* Are all the bytes in one line, and that in the cache? */
TEMPLATE bool holds_data(struct cpu *cpu, uint32_t address, unsigned bytes)
{
    uint32_t ways __attribute__((vector_size(4 * WAYS)));
    uint64_t halves[2];
    memcpy(&ways, data_set(cpu, address), sizeof ways);
    ways = ways == ((address + bytes - 1) | LINE_OFFSET);
    memcpy(halves, &ways, sizeof halves);
    return halves[0] | halves[1];
}

static void keep_data(struct cpu *cpu, uint32_t address)
{
    uint32_t *set = data_set(cpu, address);
    for (unsigned way = WAYS - 1; way > 0; way--)
        set[way] = set[way - 1];
    set[0] = address | LINE_OFFSET;
}

static bool fills_data(const struct cpu *cpu)
{
    return fills(cpu, bits_of_cacr(cpu)->data_on, bits_of_cacr(cpu)->data_frozen);
}

/* Execution goes on once the longword that it wants has come, and the bus is busy for longer. */
static void read_local_memory(struct cpu *cpu, unsigned bus_clocks)
{
    wait_for_bus(cpu);
    cpu->bus_free_clock = cpu->clock + bus_clocks;
    cpu->clock += speed_of(cpu)->longword_read;
}

/* A write that was handed over at `asked` has had the bus from `start` until now. Execution goes on as soon
 * as the buffer has room, which is when few enough writes of that length are left before this one. */
static void post_write(struct cpu *cpu, int64_t asked, int64_t start)
{
    int64_t room = start - (speed_of(cpu)->posted_writes - 1) * (cpu->clock - start);
    overlap_cycle(cpu, room > asked ? room : asked);
}

static uint32_t read_within_longword(struct cpu *cpu, uint32_t address, unsigned bytes)
{
    if (cpu_bus_memory_at(cpu, address) != CPU_MEMORY_LOCAL) {
        wait_for_bus(cpu);
        uint32_t value = cpu_bus32_read(cpu, address, bytes);
        cpu->clock += speed_of(cpu)->bridge;
        return value;
    }
    int64_t asked = cpu->clock;
    uint32_t value = cpu_bus32_read(cpu, address, bytes);
    cpu->clock = asked;
    if (holds_data(cpu, address, bytes))
        return value;
    if (fills_data(cpu))
        keep_data(cpu, address);
    read_local_memory(cpu, fills_data(cpu) ? speed_of(cpu)->line_read : speed_of(cpu)->longword_read);
    return value;
}

/* A line that is read in order to be written must also go back some time, and that is paid for at once. */
static void time_local_write(struct cpu *cpu, uint32_t address)
{
    int64_t asked = cpu->clock;
    if (cpu->caches.copies_back && holds_data(cpu, address, 1))
        return;
    if (cpu->caches.copies_back && fills_data(cpu)) {
        keep_data(cpu, address);
        read_local_memory(cpu, 2U * speed_of(cpu)->line_read);
        return;
    }
    wait_for_bus(cpu);
    int64_t start = cpu->clock;
    cpu->clock += speed_of(cpu)->write;
    post_write(cpu, asked, start);
}

/* A write to a device is not posted, so that its effect comes before the next instruction. */
static void write_within_longword(struct cpu *cpu, uint32_t address, unsigned bytes, uint32_t value)
{
    enum cpu_memory memory = cpu_bus_memory_at(cpu, address);
    int64_t asked = cpu->clock;
    wait_for_bus(cpu);
    int64_t start = cpu->clock;
    cpu_bus32_write(cpu, address, bytes, value);
    if (memory == CPU_MEMORY_SHARED) {
        post_write(cpu, asked, start);
    } else if (memory == CPU_MEMORY_LOCAL) {
        cpu->clock = asked;
        time_local_write(cpu, address);
    }
}

uint32_t caches_read(struct cpu *cpu, uint32_t address, unsigned bytes)
{
    unsigned first = 4 - address % 4;
    if (bytes <= first)
        return read_within_longword(cpu, address, bytes);
    uint32_t high = read_within_longword(cpu, address, first);
    return high << 8 * (bytes - first) | read_within_longword(cpu, address + first, bytes - first);
}

void caches_write(struct cpu *cpu, uint32_t address, unsigned bytes, uint32_t value)
{
    unsigned first = 4 - address % 4, rest = bytes > first ? bytes - first : 0;
    write_within_longword(cpu, address, bytes - rest, value >> 8 * rest);
    if (rest)
        write_within_longword(cpu, address + first, rest, value & ((1U << 8 * rest) - 1));
}

/* Between two places in local memory it takes a burst each way, and leaves the cache alone. */
void caches_copy_line(struct cpu *cpu, uint32_t to, uint32_t from)
{
    uint32_t line[CPU_LINE_BYTES / 4];
    wait_for_bus(cpu);
    int64_t start = cpu->clock;
    for (unsigned n = 0; n < CPU_LINE_BYTES / 4; n++)
        line[n] = cpu_bus32_read(cpu, from + 4 * n, 4);
    if (cpu_bus_memory_at(cpu, from) == CPU_MEMORY_LOCAL)
        cpu->clock = start + speed_of(cpu)->line_read;
    start = cpu->clock;
    for (unsigned n = 0; n < CPU_LINE_BYTES / 4; n++)
        cpu_bus32_write(cpu, to + 4 * n, 4, line[n]);
    if (cpu_bus_memory_at(cpu, to) == CPU_MEMORY_LOCAL)
        cpu->clock = start + speed_of(cpu)->line_read;
    overlap_cycle(cpu, start);
    caches_drop_data(cpu, to, CPU_LINE_BYTES);
}

/* ---- Shortcut: a hit takes no time, so where the bus offers the bytes there is nothing else to do ---- */

TEMPLATE uint32_t read_sized(struct cpu *cpu, uint32_t address, enum size size)
{
    const uint8_t *at = cpu_bus_readable(cpu, address);
    if (RARELY(!at || !holds_data(cpu, address, bytes_of(size))))
        return caches_read(cpu, address, bytes_of(size));
    return size == BYTE ? *at : size == WORD ? load16(at) : load32(at);
}

TEMPLATE void write_sized(struct cpu *cpu, uint32_t address, enum size size, uint32_t value)
{
    uint8_t *at = cpu_bus_writable(cpu, address);
    if (RARELY(!at || !cpu->caches.copies_back || !holds_data(cpu, address, bytes_of(size))))
        caches_write(cpu, address, bytes_of(size), clip(value, size));
    else if (size == BYTE)
        *at = (uint8_t)value;
    else if (size == WORD)
        store16(at, (uint16_t)value);
    else
        store32(at, value);
}

uint32_t caches_read_byte(struct cpu *cpu, uint32_t address)
{
    return read_sized(cpu, address, BYTE);
}

uint32_t caches_read_word(struct cpu *cpu, uint32_t address)
{
    return read_sized(cpu, address, WORD);
}

uint32_t caches_read_long(struct cpu *cpu, uint32_t address)
{
    return read_sized(cpu, address, LONG);
}

void caches_write_byte(struct cpu *cpu, uint32_t address, uint32_t value)
{
    write_sized(cpu, address, BYTE, value);
}

void caches_write_word(struct cpu *cpu, uint32_t address, uint32_t value)
{
    write_sized(cpu, address, WORD, value);
}

void caches_write_long(struct cpu *cpu, uint32_t address, uint32_t value)
{
    write_sized(cpu, address, LONG, value);
}
