#include "bus/bus.h"

#include "agnus/put_off.h"
#include "agnus/quiet_slots.h"
#include "cpu/bus.h"
#include "cpu/window.h"

enum { ACKNOWLEDGE_ADDRESS = 0xFFFFF1 };

/* With nothing driving them, the data lines keep the last word, which is nearly always a prefetch. One from
 * the ROM leaves zeros, and above 16M there is an accelerator's bus, which has buffers. */
static uint16_t open_bus(const struct lor_machine *m, uint32_t address)
{
    if (machine_has_bus_buffer(m) || (address & m->map.address_mask) > ADDRESS_MASK)
        return 0;
    return map_region(&m->map, m->cpu.pc) == &rom_region ? 0 : m->cpu.irc;
}

uint16_t bus_transfer_in(struct lor_machine *m, uint32_t address)
{
    const struct region *region = map_region(&m->map, address);
    return region->read(m, address & m->map.address_mask,
                        region == &custom_region ? 0 : open_bus(m, address));
}

void bus_transfer_out(struct lor_machine *m, uint32_t address, uint16_t value, unsigned lanes)
{
    map_region(&m->map, address)->write(m, address & m->map.address_mask, value, lanes);
}

void bus_reach(struct lor_machine *m, int64_t time)
{
    slots_run_until(m, time);
    dma_settle(m);
    events_run_due(m);
}

/* Waits until the cycle can make its transfer. */
static void begin_cycle(struct lor_machine *m, enum port port)
{
    int64_t first = slot_from_clock(&m->pace, m->cpu.clock);
    if (port_is_on_chip_bus(port))
        slots_acquire(m, first + 1);
    else if (port == PORT_LOCAL)
        slots_run_until(m, slot_at_clock(&m->pace, m->cpu.clock + BUS_CYCLE_CLOCKS / 2));
    else
        bus_reach(m, port == PORT_E_CLOCK ? cia_bus_slot(m, first) : first + 1);
}

static void end_cycle(struct lor_machine *m, enum port port)
{
    m->cpu.clock += BUS_CYCLE_CLOCKS;
    if (port != PORT_LOCAL)
        m->cpu.clock = later(m->cpu.clock, clock_at_slot(&m->pace, m->now + 1));
    if (port_is_on_chip_bus(port))
        slots_release(m);
}

static void report(struct lor_machine *m, struct bus_cycle cycle)
{
    cycle.user = BUS_CPU;
    cycle.address &= m->map.address_mask;
    cycle.waited = (unsigned)later(m->now - bus_time(m) - 1, 0);
    m->observer->bus_cycle(m, &cycle);
}

static OUT_OF_LINE uint16_t read_cycle(struct lor_machine *m, uint32_t address, unsigned size, bool is_fetch)
{
    enum port port = m->map.first.region[page_of(address)]->port;
    begin_cycle(m, port);
    uint16_t word = bus_transfer_in(m, address & ~1U);
    if (UNLIKELY(m->observer)) {
        uint16_t value = size == 2 ? word : (uint8_t)(address & 1 ? word : word >> 8);
        report(m, (struct bus_cycle){ .unit = is_fetch,
                                      .address = address,
                                      .size = size,
                                      .value = value,
                                      .on_chip_bus = port_is_on_chip_bus(port) });
    }
    end_cycle(m, port);
    return word;
}

uint16_t bus_read(struct lor_machine *m, uint32_t address, bool is_fetch)
{
    return read_cycle(m, address, 2, is_fetch);
}

void bus_write(struct lor_machine *m, uint32_t address, uint16_t value, unsigned lanes)
{
    enum port port = m->map.first.region[page_of(address)]->port;
    begin_cycle(m, port);
    if (UNLIKELY(m->observer))
        report(m, (struct bus_cycle){ .address = address | (lanes == LOWER_LANE),
                                      .size = lanes == BOTH_LANES ? 2 : 1,
                                      .value = lanes == BOTH_LANES ? value : (uint8_t)value,
                                      .write = true,
                                      .on_chip_bus = port_is_on_chip_bus(port) });
    bus_transfer_out(m, address, value, lanes);
    end_cycle(m, port);
}

/* ---- The 68000's side, with the shortcuts. Its 24 address lines reach only the first bank. ---- */

static FORCE_INLINE int64_t wanted_slot(const struct lor_machine *m)
{
    return (m->cpu.clock >> STOCK_CLOCK_SHIFT) + 1;
}

static FORCE_INLINE void end_slot(struct lor_machine *m)
{
    m->cpu.clock = ++m->now << STOCK_CLOCK_SHIFT;
}

/* Shortcut: before the horizon nothing but marked DMA uses the bus, so a cycle whose slot is unmarked can go
 * ahead without the chips catching up. This says no during any blit, so nothing is in the way of a read. */
static FORCE_INLINE bool slot_is_plainly_free(const struct lor_machine *m)
{
    int64_t slot = wanted_slot(m);
    return slot < m->slots.quiet_until && !m->slots.marks[slot - m->beam.line_start];
}

struct cycle_shape bus_read_shape(enum port port)
{
    return (struct cycle_shape){ port_is_on_chip_bus(port), BUS_CYCLE_CLOCKS / 2, BUS_CYCLE_CLOCKS / 2 };
}

/* With no blit, the cycle waits for the next unmarked slot. Returns false if that is not before the horizon.
 */
static FORCE_INLINE bool take_unmarked_slot(struct lor_machine *m)
{
    int64_t slot = wanted_slot(m);
    if (slot >= m->slots.horizon)
        return false;
    slot = m->beam.line_start + next_unmarked_slot(m->slots.marks, slot - m->beam.line_start);
    if (slot >= m->slots.horizon)
        return false;
    m->cpu.clock = (slot + 1) << STOCK_CLOCK_SHIFT;
    return true;
}

/* Likewise during a blit, if the case has been met before. */
static FORCE_INLINE bool take_recalled_slot(struct lor_machine *m)
{
    if (!recalled_slot_take(m, wanted_slot(m)))
        return false;
    m->cpu.clock = m->now << STOCK_CLOCK_SHIFT;
    return true;
}

static FORCE_INLINE uint16_t read_in_slot(struct lor_machine *m, const uint8_t *bytes)
{
    chip_before_read(m, ram_offset(&m->memory, bytes));
    end_slot(m);
    return load16(bytes);
}

/* The cases are in separate functions so that the common ones save no registers. */
static OUT_OF_LINE uint16_t read_past_horizon(struct lor_machine *m, const uint8_t *bytes)
{
    slots_wait(m, wanted_slot(m));
    return read_in_slot(m, bytes);
}

static OUT_OF_LINE uint16_t read_ram_slowly(struct lor_machine *m, const uint8_t *bytes)
{
    slots_acquire(m, wanted_slot(m));
    return read_in_slot(m, bytes);
}

static OUT_OF_LINE uint16_t read_elsewhere(struct lor_machine *m, uint32_t address, unsigned size,
                                           bool is_fetch)
{
    if (m->map.first.region[page_of(address)] != &custom_region || !m->map.offers_contended)
        return read_cycle(m, address, size, is_fetch);
    slots_acquire(m, wanted_slot(m));
    uint16_t word = custom_read(m, address & REGISTER_MASK);
    end_slot(m);
    return word;
}

static FORCE_INLINE uint16_t read_beside_blit(struct lor_machine *m, const uint8_t *bytes)
{
    bool has_slot = !work_before_read(m, word_at(ram_offset(&m->memory, bytes))) && take_recalled_slot(m);
    if (LIKELY(has_slot))
        return load16(bytes);
    return wanted_slot(m) < m->slots.horizon ? read_ram_slowly(m, bytes) : read_past_horizon(m, bytes);
}

static OUT_OF_LINE uint16_t read_after_waiting(struct lor_machine *m, const uint8_t *bytes)
{
    if (m->blit_ahead.cycles_left)
        return read_beside_blit(m, bytes);
    return LIKELY(take_unmarked_slot(m)) ? load16(bytes) : read_past_horizon(m, bytes);
}

static FORCE_INLINE const uint8_t *word_in_page(const uint8_t *page, uint32_t address)
{
    return page + (address & (PAGE_BYTES - 2));
}

static FORCE_INLINE uint16_t read_word(struct cpu *cpu, uint32_t address, unsigned size)
{
    struct lor_machine *m = machine_of(cpu);
    const uint8_t *page = m->map.first.contended[page_of(address)];
    if (page) {
        if (!slot_is_plainly_free(m))
            return read_after_waiting(m, word_in_page(page, address));
    } else if (UNLIKELY(!(page = m->map.first.readable[page_of(address)]))) {
        return read_elsewhere(m, address, size, false);
    }
    cpu->clock += BUS_CYCLE_CLOCKS;
    return load16(word_in_page(page, address));
}

_Static_assert((int)WINDOW_BYTES == (int)PAGE_BYTES && (int)WINDOW_MOST_WAITS > (int)LONGEST_LINE,
               "a window is a page, for a line at most");

/* A cycle's slot is the one after that in which it is ready. */
static FORCE_INLINE void open_window(struct lor_machine *m, uint32_t address, const uint8_t *page,
                                     const uint8_t *marks)
{
    window_open(&m->cpu, address, page, marks, (m->beam.line_start - 1) * WAIT_CLOCKS);
}

static OUT_OF_LINE uint16_t fetch_past_horizon(struct lor_machine *m, uint32_t address, const uint8_t *page)
{
    slots_wait(m, wanted_slot(m));
    uint16_t word = read_in_slot(m, word_in_page(page, address));
    if (!m->blit_ahead.cycles_left && m->map.first.contended[page_of(address)] == page)
        open_window(m, address, page, m->slots.marks);
    return word;
}

static OUT_OF_LINE uint16_t fetch_contended(struct lor_machine *m, uint32_t address, const uint8_t *page)
{
    if (!take_unmarked_slot(m))
        return fetch_past_horizon(m, address, page);
    open_window(m, address, page, m->slots.marks);
    return load16(word_in_page(page, address));
}

static OUT_OF_LINE uint16_t fetch_elsewhere(struct lor_machine *m, uint32_t address)
{
    static const uint8_t no_marks[sizeof m->slots.marks];
    const uint8_t *page = m->map.first.readable[page_of(address)];
    if (!page)
        return read_elsewhere(m, address, 2, true);
    m->cpu.clock += BUS_CYCLE_CLOCKS;
    if (bus_takes_quiet_slots(m))
        open_window(m, address, page, no_marks);
    return load16(word_in_page(page, address));
}

static OUT_OF_LINE void write_ram_slowly(struct lor_machine *m, uint8_t *bytes, uint16_t value,
                                         unsigned lanes)
{
    slots_acquire(m, wanted_slot(m));
    chip_before_write(m, ram_offset(&m->memory, bytes));
    store_lanes(bytes, value, lanes);
    end_slot(m);
}

static OUT_OF_LINE void write_elsewhere(struct lor_machine *m, uint32_t address, uint16_t value,
                                        unsigned lanes)
{
    if (m->map.first.region[page_of(address)] != &custom_region || !m->map.offers_contended) {
        bus_write(m, address, value, lanes);
        return;
    }
    slots_acquire(m, wanted_slot(m));
    custom_write(m, address & REGISTER_MASK, value);
    end_slot(m);
}

static FORCE_INLINE void write_contended(struct lor_machine *m, uint8_t *bytes, uint16_t value,
                                         unsigned lanes)
{
    if (slot_is_plainly_free(m)) {
        m->cpu.clock += BUS_CYCLE_CLOCKS;
    } else if (UNLIKELY(!(m->blit_ahead.cycles_left ? take_recalled_slot(m) : take_unmarked_slot(m)))) {
        write_ram_slowly(m, bytes, value, lanes);
        return;
    }
    store_lanes(bytes, value, lanes);
}

static OUT_OF_LINE void write_near_work(struct lor_machine *m, uint8_t *bytes, uint16_t value, unsigned lanes)
{
    if (work_holds_up_write(m, word_at(ram_offset(&m->memory, bytes))))
        write_ram_slowly(m, bytes, value, lanes);
    else
        write_contended(m, bytes, value, lanes);
}

/* No DMA reaches slow RAM. */
static FORCE_INLINE void write_word(struct cpu *cpu, uint32_t address, uint16_t value, unsigned lanes)
{
    struct lor_machine *m = machine_of(cpu);
    uint8_t *page = m->map.first.contended[page_of(address)];
    if (page) {
        uint8_t *bytes = page + address % PAGE_BYTES;
        uint32_t offset = ram_offset(&m->memory, bytes);
        if (offset <= m->memory.chip_mask && work_is_before_write(m, word_at(offset)))
            write_near_work(m, bytes, value, lanes);
        else
            write_contended(m, bytes, value, lanes);
    } else if ((page = m->map.first.writable[page_of(address)])) {
        cpu->clock += BUS_CYCLE_CLOCKS;
        store_lanes(page + address % PAGE_BYTES, value, lanes);
    } else {
        write_elsewhere(m, address, value, lanes);
    }
}

uint16_t cpu_bus_fetch(struct cpu *cpu, uint32_t address)
{
    struct lor_machine *m = machine_of(cpu);
    const uint8_t *page = m->map.first.contended[page_of(address)];
    if (!page)
        return fetch_elsewhere(m, address);
    if (m->blit_ahead.cycles_left)
        return read_beside_blit(m, word_in_page(page, address));
    return fetch_contended(m, address, page);
}

uint16_t cpu_bus_read16(struct cpu *cpu, uint32_t address, enum cpu_space space)
{
    (void)space;
    return read_word(cpu, address, 2);
}

uint8_t cpu_bus_read8(struct cpu *cpu, uint32_t address, enum cpu_space space)
{
    (void)space;
    uint16_t word = read_word(cpu, address, 1);
    return (uint8_t)(address & 1 ? word : word >> 8);
}

OUT_OF_LINE void cpu_bus_write16(struct cpu *cpu, uint32_t address, uint16_t value)
{
    write_word(cpu, address, value, BOTH_LANES);
}

OUT_OF_LINE void cpu_bus_write8(struct cpu *cpu, uint32_t address, uint8_t value)
{
    write_word(cpu, address & ~1U, (uint16_t)(value << 8 | value), address & 1 ? LOWER_LANE : UPPER_LANE);
}

/* Nothing on a 68000 Amiga decodes this cycle, so it reads the end of the ROM, where Kickstart keeps the
 * numbers of the autovectors. The 68020 has its AVEC pin wired instead. */
uint8_t cpu_bus_acknowledge(struct cpu *cpu, unsigned level)
{
    if (processor_of(cpu)->has_wide_bus)
        return (uint8_t)(CPU_VECTOR_SPURIOUS + level);
    return cpu_bus_read8(cpu, ACKNOWLEDGE_ADDRESS | level << 1, CPU_SPACE_DATA);
}

void cpu_bus_reset(struct cpu *cpu)
{
    struct lor_machine *m = machine_of(cpu);
    bus_reach(m, bus_time(m));
    machine_reset_chips(m);
}
