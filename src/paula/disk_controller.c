#include "paula/disk_controller.h"

#include "machine/machine.h"

enum { DSKLEN_DMAEN = 0x8000, DSKLEN_WRITE = 0x4000, DSKLEN_LENGTH = 0x3FFF };
enum {
    DSKBYTR_DSKBYT = 0x8000,
    DSKBYTR_DMAON = 0x4000,
    DSKBYTR_DISKWRITE = 0x2000,
    DSKBYTR_WORDEQUAL = 0x1000
};

enum { CELL_TIME = 7, WORD_BITS = 16, INTERRUPT_DELAY = 1 };

/* ---- Cells and bits ---- */

static struct disk *disk_under_head(const struct lor_machine *m)
{
    return m->board.floppy.reading < 0 ? NULL : shelf_disk(&m->shelf, floppy_head(&m->board.floppy).disk);
}

/* NULL if no head is delivering pulses, which reads as zeros. */
static const struct track *track_under_head(const struct lor_machine *m)
{
    struct disk *disk = disk_under_head(m);
    if (!disk)
        return NULL;
    const struct disk_separator *s = &m->paula.disk.separator;
    unsigned number = floppy_head(&m->board.floppy).track;
    const struct track *track = s->varying
                                    ? disk_track_in_turn(disk, number, floppy_place_at(m, s->time).turns)
                                    : disk_track(disk, number);
    return track->cells == s->length ? track : NULL;
}

/* The turn of a varying track that the separator is in. A state may be loaded with a disk on which that track
 * has since been written, and its cells are then even. */
static struct flux_turn turn_under_head(const struct lor_machine *m, struct floppy_place place)
{
    const struct disk *disk = disk_under_head(m);
    const uint8_t *flux = disk ? disk_flux(disk, floppy_head(&m->board.floppy).track) : NULL;
    return flux ? flux_turn(flux, place.turns)
                : (struct flux_turn){ .cells = m->paula.disk.separator.length };
}

static uint32_t cell_after(const struct disk_separator *s, uint32_t cell, uint64_t bits)
{
    uint64_t end = cell + bits * s->bit_cells;
    return (uint32_t)(end < s->length ? end : end % s->length);
}

/* In slow mode a pulse in either of two cells makes a 1. */
static uint32_t merge_pairs(uint32_t cells)
{
    uint32_t bits = (cells | cells >> 1) & 0x55555555;
    bits = (bits | bits >> 1) & 0x33333333;
    bits = (bits | bits >> 2) & 0x0F0F0F0F;
    bits = (bits | bits >> 4) & 0x00FF00FF;
    return (bits | bits >> 8) & 0xFFFF;
}

static uint32_t spread_into_pairs(uint32_t bits)
{
    uint32_t cells = 0;
    for (unsigned i = 0; i < WORD_BITS; i++)
        cells |= (bits >> i & 1) << 2 * i;
    return cells;
}

/* Up to 16 bits from `cell` on. */
static inline uint32_t bits_at(const struct disk_separator *s, const struct track *track, uint32_t cell,
                               unsigned count)
{
    if (!track)
        return 0;
    return s->bit_cells == 1 ? track_read(track, cell, count)
                             : merge_pairs(track_read(track, cell, 2 * count));
}

/* No later than the index, since other cells come after it. */
static int64_t time_of_varying_bit(const struct lor_machine *m, uint32_t count)
{
    const struct disk_separator *s = &m->paula.disk.separator;
    struct floppy_place place = floppy_place_at(m, s->time);
    struct flux_turn turn = turn_under_head(m, place);
    uint32_t angle = flux_time_of(&turn, s->cell + count * s->bit_cells, place.turn_time);
    return s->time + (angle > place.angle ? angle - place.angle : 1);
}

/* When the `count`th bit from now will be complete. */
static int64_t time_of_bit(const struct lor_machine *m, uint32_t count)
{
    const struct disk_separator *s = &m->paula.disk.separator;
    if (s->varying)
        return time_of_varying_bit(m, count);
    return s->time + (int64_t)(((uint64_t)count * s->bit_time - s->elapsed + s->length - 1) / s->length);
}

/* ---- Reading ---- */

static void finish_transfer(struct lor_machine *m)
{
    m->paula.disk.transfer = DISK_IDLE;
    m->paula.disk.queued = 0;
    interrupts_raise(m, INT_DSKBLK, INTERRUPT_DELAY);
}

static void begin_reading(struct lor_machine *m)
{
    m->paula.disk.transfer = DISK_READING;
    if (!m->paula.disk.words_left)
        finish_transfer(m);
}

static bool word_equal(const struct disk_controller *d)
{
    return (uint16_t)d->recent == d->dsksync;
}

static void sync_found(struct lor_machine *m)
{
    struct disk_controller *d = &m->paula.disk;
    interrupts_raise(m, INT_DSKSYN, INTERRUPT_DELAY);
    if (m->paula.adkcon & ADKCON_WORDSYNC)
        d->bit_count = 0;
    if (d->transfer == DISK_AWAITING_SYNC && d->dma)
        begin_reading(m);
}

/* The count ends a read as its last word comes in. That word still reaches memory if another is waiting in
 * the queue, and is otherwise lost. */
static bool next_word_is_lost(const struct disk_controller *d)
{
    return d->transfer == DISK_READING && d->words_left == 1 && !d->queued;
}

/* The bits reach no further than the end of a word. */
static inline void gather_bits(struct lor_machine *m, uint32_t bits, unsigned count)
{
    struct disk_controller *d = &m->paula.disk;
    unsigned total = d->bit_count + count;
    d->shifter = (uint16_t)((uint32_t)d->shifter << count | bits);
    if (total / 8 != d->bit_count / 8U) {
        d->byte = (uint8_t)(d->shifter >> total % 8);
        d->byte_ready = true;
    }
    d->bit_count = total % WORD_BITS;
    if (total != WORD_BITS || d->transfer != DISK_READING || !d->dma)
        return;
    if (UNLIKELY(next_word_is_lost(d)))
        finish_transfer(m);
    else if (d->queued < d->words_left && d->queued < DISK_QUEUE_SIZE)
        d->queue[d->queued++] = d->shifter;
}

/* The shortcut takes a word at a time, or passes over words that nobody collects. It can miss no match with
 * DSKSYNC, because the event ends a run at each. */
static void read_bits(struct lor_machine *m, uint64_t count)
{
    enum { REMEMBERED = 3 * WORD_BITS };
    struct disk_controller *d = &m->paula.disk;
    struct disk_separator *s = &d->separator;
    const struct track *track = track_under_head(m);
    bool msb_sync = m->paula.adkcon & ADKCON_MSBSYNC;
    bool by_words = m->choices.shortcuts && !msb_sync;

    if (by_words && d->transfer != DISK_READING && count > REMEMBERED) {
        uint64_t passed = (count - REMEMBERED) / WORD_BITS * WORD_BITS;
        s->cell = cell_after(s, s->cell, passed);
        count -= passed;
    }
    while (count) {
        unsigned step = by_words ? WORD_BITS - d->bit_count : 1;
        step = step < count ? step : (unsigned)count;
        count -= step;
        uint32_t bits = bits_at(s, track, s->cell, step);
        s->cell = cell_after(s, s->cell, step);
        d->recent = d->recent << step | bits;
        /* MSBSYNC frames GCR bytes, all of which begin with a 1. */
        if (!msb_sync || bits || d->bit_count % 8)
            gather_bits(m, bits, step);
    }
    if (word_equal(d) && (uint16_t)(d->recent >> 1) != d->dsksync)
        sync_found(m);
}

/* Bit n of the result is set if `word` lies at bits n + 15 to n of the window. */
static uint64_t find_word(uint64_t window, uint16_t word)
{
    uint64_t found = UINT64_MAX;
#pragma GCC unroll 16
    for (unsigned i = 0; i < WORD_BITS; i++)
        found &= (window ^ ((uint64_t)(word >> i & 1) - 1)) >> i;
    return found;
}

/* When a match with DSKSYNC next begins, or else a time at which to look further. */
static int64_t next_sync_time(const struct lor_machine *m)
{
    enum { STRIDE = 3 * WORD_BITS, HORIZON = 64 * STRIDE };
    const struct disk_controller *d = &m->paula.disk;
    const struct disk_separator *s = &d->separator;
    const struct track *track = track_under_head(m);
    uint64_t window = d->recent;
    uint32_t cell = s->cell;
    for (uint32_t passed = 0; passed < HORIZON; passed += STRIDE) {
        for (unsigned i = 0; i < STRIDE; i += WORD_BITS) {
            window = window << WORD_BITS | bits_at(s, track, cell, WORD_BITS);
            cell = cell_after(s, cell, WORD_BITS);
        }
        uint64_t found = find_word(window, d->dsksync);
        uint64_t begun = found & ~(found >> 1) & ((UINT64_C(1) << STRIDE) - 1);
        if (begun)
            return time_of_bit(m, passed + STRIDE - (63 - (unsigned)__builtin_clzll(begun)));
        if (!track)
            return NEVER;
    }
    return time_of_bit(m, HORIZON);
}

/* ---- Writing ---- */

static void put_on_track(struct lor_machine *m, uint32_t bits, unsigned count)
{
    const struct disk_separator *s = &m->paula.disk.separator;
    if (s->varying || !track_under_head(m))
        return;
    struct track *track = disk_edit_track(disk_under_head(m), floppy_head(&m->board.floppy).track, 0);
    if (track)
        track_write(track, s->cell, count * s->bit_cells, s->bit_cells == 1 ? bits : spread_into_pairs(bits));
}

static uint16_t leave_queue(struct disk_controller *d)
{
    uint16_t word = d->queue[0];
    d->queue[0] = d->queue[1];
    d->queue[1] = d->queue[2];
    d->queue[2] = 0;
    d->queued--;
    return word;
}

/* While DMA has nothing for it, the head leaves the track alone. */
static void write_bits(struct lor_machine *m, uint64_t count)
{
    struct disk_controller *d = &m->paula.disk;
    struct disk_separator *s = &d->separator;
    while (count && (d->bit_count || d->queued)) {
        if (!d->bit_count)
            d->shifter = leave_queue(d);
        unsigned step = WORD_BITS - d->bit_count;
        step = step < count ? step : (unsigned)count;
        count -= step;
        put_on_track(m, (uint32_t)d->shifter >> (WORD_BITS - step), step);
        s->cell = cell_after(s, s->cell, step);
        d->shifter = (uint16_t)((uint32_t)d->shifter << step);
        d->bit_count = (d->bit_count + step) % WORD_BITS;
    }
    s->cell = cell_after(s, s->cell, count);
    if (!d->words_left && !d->queued && !d->bit_count)
        finish_transfer(m);
}

static int64_t write_end_time(const struct lor_machine *m)
{
    const struct disk_controller *d = &m->paula.disk;
    if (d->words_left)
        return NEVER;
    unsigned bits = d->queued * WORD_BITS + (WORD_BITS - d->bit_count) % WORD_BITS;
    return time_of_bit(m, bits ? bits : 1);
}

/* A write that goes most of the way round leaves a track with Paula's own cell time, whatever it had before.
 */
static void prepare_track(struct lor_machine *m)
{
    const struct disk_controller *d = &m->paula.disk;
    struct disk *disk = disk_under_head(m);
    if (!disk)
        return;
    uint32_t cells = floppy_turn_time(m) / CELL_TIME;
    uint32_t written = (uint32_t)d->words_left * WORD_BITS * (m->paula.adkcon & ADKCON_FAST ? 1 : 2);
    if (written > cells / 2 && cells != d->separator.length)
        disk_edit_track(disk, floppy_head(&m->board.floppy).track, cells);
}

/* Only a ring of even cells can be written to, so a varying track becomes one at the first word. */
static void make_track_even(struct lor_machine *m)
{
    struct disk *disk = disk_under_head(m);
    if (disk && disk_edit_track(disk, floppy_head(&m->board.floppy).track, 0))
        disk_lock_on(m);
}

/* ---- Time ---- */

static void pass_bits(struct lor_machine *m, uint64_t count)
{
    if (count && m->paula.disk.transfer == DISK_WRITING)
        write_bits(m, count);
    else if (count)
        read_bits(m, count);
}

static void find_varying_place(struct lor_machine *m)
{
    struct disk_separator *s = &m->paula.disk.separator;
    struct floppy_place place = floppy_place_at(m, s->time);
    struct flux_turn turn = turn_under_head(m, place);
    s->length = turn.cells;
    s->cell = flux_cells_by(&turn, place.angle, place.turn_time) / s->bit_cells * s->bit_cells;
    s->elapsed = 0;
}

/* The place on a varying track follows from the time alone, so it does not matter in what steps we get there.
 */
static void run_varying(struct lor_machine *m, int64_t time)
{
    struct disk_separator *s = &m->paula.disk.separator;
    while (s->time < time) {
        struct floppy_place place = floppy_place_at(m, s->time);
        struct flux_turn turn = turn_under_head(m, place);
        int64_t index = s->time + (place.turn_time - place.angle), until = earlier(time, index);
        uint32_t reached = flux_cells_by(&turn, place.angle + (uint32_t)(until - s->time), place.turn_time);
        pass_bits(m, reached > s->cell ? (reached - s->cell) / s->bit_cells : 0);
        s->time = until;
        if (until == index)
            find_varying_place(m);
    }
}

void disk_run(struct lor_machine *m, int64_t time)
{
    struct disk_separator *s = &m->paula.disk.separator;
    if (time <= s->time)
        return;
    if (s->varying) {
        run_varying(m, time);
        return;
    }
    uint64_t elapsed = s->elapsed + (uint64_t)(time - s->time) * s->length;
    uint64_t count = elapsed <= UINT32_MAX ? (uint32_t)elapsed / s->bit_time : elapsed / s->bit_time;
    s->elapsed = (uint32_t)(elapsed - count * s->bit_time);
    s->time = time;
    pass_bits(m, count);
}

static void schedule(struct lor_machine *m)
{
    const struct disk_controller *d = &m->paula.disk;
    int64_t due = d->transfer == DISK_WRITING ? write_end_time(m) : next_sync_time(m);
    if (next_word_is_lost(d))
        due = earlier(due, time_of_bit(m, WORD_BITS - d->bit_count));
    event_schedule(m, EVENT_DISK, due);
}

void disk_event(struct lor_machine *m)
{
    disk_run(m, m->now);
    schedule(m);
}

void disk_lock_on(struct lor_machine *m)
{
    struct disk_separator *s = &m->paula.disk.separator;
    struct disk *disk = disk_under_head(m);
    s->length = disk ? disk_track(disk, floppy_head(&m->board.floppy).track)->cells : TRACK_DD_CELLS;
    uint32_t turn = disk ? floppy_turn_time(m) : TRACK_DD_CELLS * CELL_TIME;
    uint64_t travelled = disk ? (uint64_t)floppy_time_since_index(m) * s->length : 0;

    /* Slow mode's window is 14 colour clocks, so it spans two cells unless the track was made for that mode.
     */
    bool short_cells = (uint64_t)2 * turn < (uint64_t)3 * CELL_TIME * s->length;
    s->bit_cells = !(m->paula.adkcon & ADKCON_FAST) && short_cells ? 2 : 1;
    s->bit_time = turn * s->bit_cells;
    s->cell = (uint32_t)(travelled / s->bit_time) * s->bit_cells;
    s->elapsed = (uint32_t)(travelled % s->bit_time);
    s->time = m->now;
    s->varying = disk && disk_track_varies(disk, floppy_head(&m->board.floppy).track);
    if (s->varying)
        find_varying_place(m);
    schedule(m);
}

/* ---- DMA ---- */

void disk_line(struct lor_machine *m)
{
    struct disk_controller *d = &m->paula.disk;
    disk_run(m, m->now);
    if (d->transfer == DISK_READING) {
        paula_dma_request_disk(m, d->queued, true);
    } else if (d->transfer == DISK_WRITING) {
        unsigned room = DISK_QUEUE_SIZE - d->queued;
        paula_dma_request_disk(m, room < d->words_left ? room : d->words_left, false);
    }
}

bool disk_give_word(struct lor_machine *m, uint16_t *word)
{
    struct disk_controller *d = &m->paula.disk;
    /* Since the line began at most one word can have come in, and it can wait unless it found the queue
     * full, is the very word that is wanted, or may be the last. */
    if (d->queued == 0 || d->words_left == 2 || d->queued == DISK_QUEUE_SIZE ||
        m->now - d->separator.time > WORD_BITS)
        disk_run(m, m->now - 1);
    if (d->transfer != DISK_READING || !d->queued)
        return false;
    *word = leave_queue(d);
    if (!--d->words_left)
        finish_transfer(m);
    else if (next_word_is_lost(d))
        schedule(m);
    return true;
}

void disk_take_word(struct lor_machine *m, uint16_t word)
{
    struct disk_controller *d = &m->paula.disk;
    disk_run(m, m->now);
    if (d->transfer != DISK_WRITING || !d->words_left || d->queued == DISK_QUEUE_SIZE)
        return;
    d->queue[d->queued++] = word;
    if (d->separator.varying)
        make_track_even(m);
    if (!--d->words_left)
        schedule(m);
}

void disk_set_dma(struct lor_machine *m, bool enabled)
{
    disk_run(m, m->now);
    m->paula.disk.dma = enabled;
}

/* ---- Registers ---- */

uint16_t disk_read_dskbytr(struct lor_machine *m)
{
    struct disk_controller *d = &m->paula.disk;
    disk_run(m, m->now);
    unsigned value = d->byte;
    value |= d->byte_ready ? DSKBYTR_DSKBYT : 0;
    value |= d->transfer != DISK_IDLE && d->dma ? DSKBYTR_DMAON : 0;
    value |= d->dsklen & DSKLEN_WRITE ? DSKBYTR_DISKWRITE : 0;
    value |= word_equal(d) ? DSKBYTR_WORDEQUAL : 0;
    d->byte_ready = false;
    return (uint16_t)value;
}

static void start_transfer(struct lor_machine *m)
{
    struct disk_controller *d = &m->paula.disk;
    if (d->dsklen & DSKLEN_WRITE) {
        d->transfer = DISK_WRITING;
        d->bit_count = 0;
        prepare_track(m);
        if (m->board.floppy.reading >= 0)
            disk_lock_on(m);
    } else if (m->paula.adkcon & ADKCON_WORDSYNC) {
        d->transfer = DISK_AWAITING_SYNC;
    } else {
        begin_reading(m);
    }
}

/* DMAEN has to be written twice running, so that one stray write cannot ruin a disk. */
void disk_write_dsklen(struct lor_machine *m, uint16_t value)
{
    struct disk_controller *d = &m->paula.disk;
    disk_run(m, m->now);
    bool armed = d->dsklen & DSKLEN_DMAEN;
    bool was_writing = d->transfer == DISK_WRITING;
    d->dsklen = value;
    d->words_left = value & DSKLEN_LENGTH;
    if (!(value & DSKLEN_DMAEN)) {
        d->transfer = DISK_IDLE;
        d->queued = 0;
    } else if (d->transfer == DISK_READING) {
        begin_reading(m);
    } else if (d->transfer == DISK_IDLE && armed) {
        start_transfer(m);
    }
    if (was_writing || d->transfer == DISK_WRITING || next_word_is_lost(d))
        schedule(m);
}

void disk_write_dsksync(struct lor_machine *m, uint16_t value)
{
    struct disk_controller *d = &m->paula.disk;
    if (value == d->dsksync)
        return;
    disk_run(m, m->now);
    d->dsksync = value;
    if (word_equal(d) && d->transfer != DISK_WRITING)
        sync_found(m);
    schedule(m);
}

void disk_adkcon_changed(struct lor_machine *m, uint16_t before)
{
    if ((before ^ m->paula.adkcon) & ADKCON_FAST)
        disk_lock_on(m);
    if (m->paula.disk.transfer == DISK_AWAITING_SYNC && !(m->paula.adkcon & ADKCON_WORDSYNC))
        begin_reading(m);
    if (next_word_is_lost(&m->paula.disk))
        schedule(m);
}

void disk_power_on(struct lor_machine *m)
{
    m->paula.disk = (struct disk_controller){
        .separator = { .time = m->now,
                       .length = TRACK_DD_CELLS,
                       .bit_time = 2 * CELL_TIME * TRACK_DD_CELLS,
                       .bit_cells = 2 },
    };
}

void disk_reset(struct lor_machine *m)
{
    disk_write_dsklen(m, 0);
    disk_set_dma(m, false);
}
