/* chip_ram.h: chip RAM as the DMA channels see it. */
#ifndef AGNUS_CHIP_RAM_H
#define AGNUS_CHIP_RAM_H

#include "agnus/put_off.h"

static inline uint16_t chip_read(struct lor_machine *m, uint32_t address)
{
    uint32_t offset = address & m->memory.chip_mask;
    chip_before_read(m, offset);
    return load16(m->memory.ram + offset);
}

static inline void chip_write(struct lor_machine *m, uint32_t address, uint16_t word)
{
    uint32_t offset = address & m->memory.chip_mask;
    chip_before_write(m, offset);
    store16(m->memory.ram + offset, word);
}

/* The data lines keep a word until the next transfer, and a read of a write-only register shows it. */
static inline void chip_leave_on_bus(struct lor_machine *m, uint16_t word)
{
    m->agnus.bus_word = word;
    m->agnus.bus_word_time = m->now;
}

/* The same for a transfer that was put off, and that others may have followed. */
static inline void chip_leave_late_on_bus(struct lor_machine *m, uint16_t word, int64_t time)
{
    if (m->agnus.bus_word_time > time)
        return;
    m->agnus.bus_word = word;
    m->agnus.bus_word_time = time;
}

/* Tells an observer of a DMA cycle in this slot. */
static inline void chip_report(struct lor_machine *m, enum bus_user user, unsigned unit, uint32_t address,
                               uint16_t word, bool write)
{
    if (UNLIKELY(m->observer))
        m->observer->bus_cycle(m, &(struct bus_cycle){ user, unit, address, 2, word, write, true, 0 });
}

/* One fetch of 16, 32 or 64 bits, in the top of the result. The address lines that choose among its words are
 * ORed in rather than added, so a pointer that is not aligned repeats words. */
static FORCE_INLINE uint64_t chip_fetch(struct lor_machine *m, uint32_t address, unsigned mode)
{
    struct range whole = { address & m->memory.chip_mask, sizeof(uint64_t) };
    if (fetch_bytes(mode) == whole.size && whole.first % whole.size == 0 && !work_before_read(m, whole))
        return load64(m->memory.ram + whole.first);
    uint64_t data = (uint64_t)chip_read(m, address) << 48;
    for (unsigned byte = 2; byte < fetch_bytes(mode); byte += 2)
        data |= (uint64_t)chip_read(m, mode == FETCH_PAGE_MODE ? address : address | byte) << (48 - 8 * byte);
    return data;
}

#endif
