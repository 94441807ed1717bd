/* bus32.c: the 68020's bus cycles, as the Amiga answers them.
 *
 * ROM and fast RAM are 32 bits wide and have no wait states. A cycle on the chip bus waits for the next slot
 * boundary and then for a free slot. It ends a clock before the slot after that does, so the processor gets
 * at most every second one. Reads, writes and fetches are alike, in RAM and registers. Alice's RAM is 32 bits
 * wide. Older chip RAM and all devices have 16 bits, for which the processor splits its transfer into two
 * cycles. */
#include "agnus/put_off.h"
#include "agnus/quiet_slots.h"
#include "bus/bus.h"
#include "cpu/bus.h"

enum { LOCAL_CYCLE_CLOCKS = 3, CHIP_CYCLE_SLOTS = 2, A1200_CLOCK_SHIFT = 2 };

static FORCE_INLINE int64_t next_slot(const struct lor_machine *m)
{
    return slot_from_clock(&m->pace, m->cpu.clock);
}

static bool chip_ram_is_wide(const struct lor_machine *m)
{
    return m->model->has_wide_chip_ram;
}

bool bus32_port_is_wide(const struct lor_machine *m, enum port port)
{
    return port == PORT_LOCAL || (port == PORT_CHIP_RAM && chip_ram_is_wide(m));
}

static FORCE_INLINE int64_t chip_cycle_end(const struct lor_machine *m, int64_t slot)
{
    return clock_at_slot(&m->pace, slot + CHIP_CYCLE_SLOTS) - 1;
}

struct cycle_shape bus32_read_shape(const struct lor_machine *m, enum port port)
{
    if (!port_is_on_chip_bus(port))
        return (struct cycle_shape){ false, 0, LOCAL_CYCLE_CLOCKS };
    return (struct cycle_shape){ true, (unsigned)clock_at_slot(&m->pace, 1) - 1,
                                 (unsigned)chip_cycle_end(m, 0) };
}

static uint32_t low_bytes(uint32_t value, unsigned bytes)
{
    return value & UINT32_MAX >> (32 - 8 * bytes);
}

static void read_words(struct lor_machine *m, struct bus_cycle *cycle)
{
    uint32_t end = cycle->address % 2 + cycle->size, words = 0;
    for (uint32_t offset = 0; offset < end; offset += 2)
        words = words << 16 | bus_transfer_in(m, (cycle->address & ~1U) + offset);
    cycle->value = low_bytes(end % 2 ? words >> 8 : words, cycle->size);
}

/* The processor repeats a lone byte on the other lanes, but AGA's registers see an odd one with zeros above.
 */
static void write_words(struct lor_machine *m, const struct bus_cycle *cycle)
{
    for (uint32_t address = cycle->address, end = address + cycle->size; address != end;) {
        uint32_t left = end - address;
        if (address % 2 == 0 && left >= 2) {
            bus_transfer_out(m, address, (uint16_t)(cycle->value >> 8 * (left - 2)), BOTH_LANES);
            address += 2;
            continue;
        }
        uint8_t byte = (uint8_t)(cycle->value >> 8 * (left - 1));
        bool alone =
            address % 2 && m->config.agnus == LOR_AGA && map_region(&m->map, address) == &custom_region;
        bus_transfer_out(m, address & ~1U, (uint16_t)(alone ? byte : byte << 8 | byte),
                         address % 2 ? LOWER_LANE : UPPER_LANE);
        address++;
    }
}

/* Waits for the slot in which the cycle makes its transfer, and returns the clock at which it will end. */
static int64_t begin_cycle(struct lor_machine *m, enum port port, struct bus_cycle *cycle)
{
    int64_t first = next_slot(m);
    if (port == PORT_LOCAL)
        return m->cpu.clock + LOCAL_CYCLE_CLOCKS;
    if (!port_is_on_chip_bus(port)) {
        bus_reach(m, port == PORT_E_CLOCK ? cia_bus_slot(m, first) : first + 1);
        return clock_at_slot(&m->pace, m->now + 1);
    }
    slots_acquire(m, first);
    cycle->waited = (unsigned)(m->now - first);
    return chip_cycle_end(m, m->now);
}

static uint32_t run_cycle(struct lor_machine *m, enum port port, struct bus_cycle cycle)
{
    cycle.on_chip_bus = port_is_on_chip_bus(port);
    int64_t end = begin_cycle(m, port, &cycle);
    if (!cycle.write)
        read_words(m, &cycle);
    if (UNLIKELY(m->observer))
        m->observer->bus_cycle(m, &cycle);
    if (cycle.write)
        write_words(m, &cycle);
    if (cycle.on_chip_bus)
        slots_release(m);
    m->cpu.clock = later(end, m->cpu.clock); /* the host port may have held the processor */
    return cycle.value;
}

/* Dynamic bus sizing: a narrow port takes what lies in its first word, and the rest follows. */
static OUT_OF_LINE uint32_t transfer(struct lor_machine *m, struct bus_cycle cycle)
{
    enum port port = map_region(&m->map, cycle.address)->port;
    cycle.user = BUS_CPU;
    cycle.address &= m->map.address_mask;
    if (bus32_port_is_wide(m, port) || cycle.address % 2 + cycle.size <= 2)
        return run_cycle(m, port, cycle);

    struct bus_cycle rest = cycle;
    cycle.size = 2 - cycle.address % 2;
    rest.address += cycle.size;
    rest.size -= cycle.size;
    rest.value = low_bytes(cycle.value, rest.size);
    cycle.value >>= 8 * rest.size;
    uint32_t high = run_cycle(m, port, cycle);
    return high << 8 * rest.size | run_cycle(m, port, rest);
}

/* ---- The shortcuts. The cases are in separate functions so that the common ones save no registers. ---- */

static FORCE_INLINE uint32_t load_operand(const uint8_t *page, uint32_t address, unsigned bytes)
{
    return load32(page + (address & (PAGE_BYTES - 4))) << 8 * (address % 4) >> (32 - 8 * bytes);
}

static FORCE_INLINE void store_operand(uint8_t *page, uint32_t address, unsigned bytes, uint32_t value)
{
    uint8_t *first = page + address % PAGE_BYTES;
    if (bytes == 4) {
        store32(first, value);
        return;
    }
    if (bytes >= 2)
        store16(first, (uint16_t)(value >> 8 * (bytes - 2)));
    if (bytes != 2)
        first[bytes - 1] = (uint8_t)value;
}

static FORCE_INLINE struct range longword_at(const struct lor_machine *m, const uint8_t *page,
                                             uint32_t address)
{
    return (struct range){ ram_offset(&m->memory, page) + (address & (PAGE_BYTES - 4)), 4 };
}

static FORCE_INLINE bool is_stock_a1200(const struct lor_machine *m)
{
    return m->pace.shift == A1200_CLOCK_SHIFT && chip_ram_is_wide(m);
}

/* These two make a stock A1200's cycle without the chips catching up, if its slot comes before the horizon.
 * The first says no during any blit, so nothing is in the way of a read. */
static FORCE_INLINE bool take_unmarked_slot(struct lor_machine *m)
{
    int64_t slot = next_slot(m);
    if (slot >= m->slots.quiet_until)
        return false;
    if (m->slots.marks[slot - m->beam.line_start]) {
        slot = m->beam.line_start + next_unmarked_slot(m->slots.marks, slot - m->beam.line_start);
        if (slot >= m->slots.quiet_until)
            return false;
    }
    m->cpu.clock = chip_cycle_end(m, slot);
    m->now = slot + 1;
    return true;
}

static FORCE_INLINE bool take_recalled_slot(struct lor_machine *m)
{
    if (!m->blit_ahead.cycles_left || !recalled_slot_take(m, next_slot(m)))
        return false;
    m->cpu.clock = chip_cycle_end(m, m->now - 1);
    return true;
}

static FORCE_INLINE void end_chip_cycle(struct lor_machine *m)
{
    m->cpu.clock = chip_cycle_end(m, m->now++);
}

static FORCE_INLINE bool is_register(const struct lor_machine *m, uint32_t address)
{
    return map_region(&m->map, address) == &custom_region && m->map.offers_contended;
}

static OUT_OF_LINE uint16_t read_register(struct lor_machine *m, uint32_t address)
{
    slots_acquire(m, next_slot(m));
    uint16_t word = custom_read(m, address & REGISTER_MASK);
    end_chip_cycle(m);
    return word;
}

static OUT_OF_LINE void write_register(struct lor_machine *m, uint32_t address, uint16_t value)
{
    slots_acquire(m, next_slot(m));
    custom_write(m, address & REGISTER_MASK, value);
    end_chip_cycle(m);
}

static OUT_OF_LINE uint32_t read_elsewhere(struct lor_machine *m, uint32_t address, unsigned bytes,
                                           bool is_fetch)
{
    if (!is_register(m, address) || (bytes != 1 && (address | bytes) % 2))
        return transfer(m, (struct bus_cycle){ .unit = is_fetch, .address = address, .size = bytes });
    uint32_t word = read_register(m, address);
    if (bytes == 1)
        return address % 2 ? word & 0xFF : word >> 8;
    return bytes == 2 ? word : word << 16 | read_register(m, address + 2);
}

static OUT_OF_LINE void write_elsewhere(struct lor_machine *m, uint32_t address, unsigned bytes,
                                        uint32_t value)
{
    if (!is_register(m, address) || (address | bytes) % 2) {
        transfer(m, (struct bus_cycle){ .address = address, .size = bytes, .value = value, .write = true });
        return;
    }
    if (bytes == 4)
        write_register(m, address, (uint16_t)(value >> 16));
    write_register(m, address + bytes - 2, (uint16_t)value);
}

/* In chip or slow RAM. */
static FORCE_INLINE bool takes_two_cycles(const struct lor_machine *m, uint32_t address, unsigned bytes)
{
    return !chip_ram_is_wide(m) && address % 2 + bytes > 2;
}

static OUT_OF_LINE uint32_t read_ram_slowly(struct lor_machine *m, uint32_t address, unsigned bytes,
                                            const uint8_t *page)
{
    if (takes_two_cycles(m, address, bytes))
        return transfer(m, (struct bus_cycle){ .address = address, .size = bytes });
    slots_acquire(m, next_slot(m));
    if (work_before_read(m, longword_at(m, page, address)))
        blitter_settle(m);
    end_chip_cycle(m);
    return load_operand(page, address, bytes);
}

static OUT_OF_LINE void write_ram_slowly(struct lor_machine *m, uint32_t address, unsigned bytes,
                                         uint32_t value, uint8_t *page)
{
    if (takes_two_cycles(m, address, bytes)) {
        write_elsewhere(m, address, bytes, value);
        return;
    }
    slots_acquire(m, next_slot(m));
    struct range longword = longword_at(m, page, address);
    if (work_holds_up_write(m, longword)) {
        chip_before_write(m, longword.first);
        chip_before_write(m, longword.first + 2);
    }
    store_operand(page, address, bytes, value);
    end_chip_cycle(m);
}

static OUT_OF_LINE uint32_t read_beside_blit(struct lor_machine *m, uint32_t address, unsigned bytes,
                                             const uint8_t *page)
{
    if (!work_before_read(m, longword_at(m, page, address)) && is_stock_a1200(m) && take_recalled_slot(m))
        return load_operand(page, address, bytes);
    return read_ram_slowly(m, address, bytes, page);
}

static OUT_OF_LINE void write_beside_blit(struct lor_machine *m, uint32_t address, unsigned bytes,
                                          uint32_t value, uint8_t *page)
{
    if (is_stock_a1200(m) && take_recalled_slot(m))
        store_operand(page, address, bytes, value);
    else
        write_ram_slowly(m, address, bytes, value, page);
}

static FORCE_INLINE void write_contended(struct lor_machine *m, uint32_t address, unsigned bytes,
                                         uint32_t value, uint8_t *page)
{
    if (is_stock_a1200(m) && take_unmarked_slot(m))
        store_operand(page, address, bytes, value);
    else
        write_beside_blit(m, address, bytes, value, page);
}

static OUT_OF_LINE void write_near_work(struct lor_machine *m, uint32_t address, unsigned bytes,
                                        uint32_t value, uint8_t *page)
{
    if (work_holds_up_write(m, longword_at(m, page, address)))
        write_ram_slowly(m, address, bytes, value, page);
    else
        write_contended(m, address, bytes, value, page);
}

static FORCE_INLINE uint32_t read_operand(struct cpu *cpu, uint32_t address, unsigned bytes, bool is_fetch)
{
    struct lor_machine *m = machine_of(cpu);
    const struct bank *bank = map_bank(&m->map, address);
    const uint8_t *page = bank->contended[page_of(address)];
    if (page) {
        if (!is_stock_a1200(m) || !take_unmarked_slot(m))
            return read_beside_blit(m, address, bytes, page);
    } else {
        page = bank->readable[page_of(address)];
        if (!page)
            return read_elsewhere(m, address, bytes, is_fetch);
        cpu->clock += LOCAL_CYCLE_CLOCKS;
    }
    return load_operand(page, address, bytes);
}

uint32_t cpu_bus32_fetch(struct cpu *cpu, uint32_t address)
{
    return read_operand(cpu, address & ~3U, 4, true);
}

uint32_t cpu_bus32_read(struct cpu *cpu, uint32_t address, unsigned bytes)
{
    return read_operand(cpu, address, bytes, false);
}

OUT_OF_LINE void cpu_bus32_write(struct cpu *cpu, uint32_t address, unsigned bytes, uint32_t value)
{
    struct lor_machine *m = machine_of(cpu);
    const struct bank *bank = map_bank(&m->map, address);
    uint8_t *chip = bank->contended[page_of(address)];
    if (!chip) {
        uint8_t *fast = bank->writable[page_of(address)];
        if (fast) {
            cpu->clock += LOCAL_CYCLE_CLOCKS;
            store_operand(fast, address, bytes, value);
        } else {
            write_elsewhere(m, address, bytes, value);
        }
    } else if (work_is_before_write(m, longword_at(m, chip, address))) {
        write_near_work(m, address, bytes, value, chip);
    } else {
        write_contended(m, address, bytes, value, chip);
    }
}

enum cpu_memory cpu_bus_memory_at(struct cpu *cpu, uint32_t address)
{
    enum port port = map_region(&machine_of(cpu)->map, address)->port;
    return port == PORT_LOCAL      ? CPU_MEMORY_LOCAL
           : port == PORT_CHIP_RAM ? CPU_MEMORY_SHARED
                                   : CPU_MEMORY_DEVICE;
}

const uint8_t *cpu_bus_readable(struct cpu *cpu, uint32_t address)
{
    const uint8_t *page = map_bank(&machine_of(cpu)->map, address)->readable[page_of(address)];
    return page ? page + address % PAGE_BYTES : NULL;
}

uint8_t *cpu_bus_writable(struct cpu *cpu, uint32_t address)
{
    uint8_t *page = map_bank(&machine_of(cpu)->map, address)->writable[page_of(address)];
    return page ? page + address % PAGE_BYTES : NULL;
}
