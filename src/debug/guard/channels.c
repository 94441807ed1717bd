/* channels.c: the rules about the memory that DMA uses. A channel's buffer is whatever it begins in. */
#include "debug/guard/shared.h"

enum {
    FIRST_PLANE = 0,
    FIRST_SPRITE = FIRST_PLANE + PLANES,
    FIRST_AUDIO = FIRST_SPRITE + 8,
    FIRST_BLITTER = FIRST_AUDIO + AUDIO_CHANNELS,
    DISK = FIRST_BLITTER + BLIT_CHANNELS,
    COPPER
};
_Static_assert(COPPER + 1 == DMA_CHANNELS, "each channel has its notes");

enum { SLOW_RAM_START = 0xC00000 };

/* One cycle, with what the rules want to know of it. */
struct transfer {
    const struct bus_cycle *cycle;
    struct channel_notes *notes;
    uint32_t address;
    uint32_t leeway; /* a shifted or scrolled source is fetched from a little outside its buffer */
};

static unsigned channel_of(const struct bus_cycle *cycle)
{
    switch (cycle->user) {
    case BUS_BITPLANE: return FIRST_PLANE + cycle->unit;
    case BUS_SPRITE: return FIRST_SPRITE + cycle->unit;
    case BUS_AUDIO: return FIRST_AUDIO + cycle->unit;
    case BUS_BLITTER: return FIRST_BLITTER + cycle->unit;
    case BUS_DISK: return DISK;
    default: return COPPER;
    }
}

/* ---- Starting afresh ---- */

void channels_register_write(struct debugger *d, unsigned reg)
{
    struct channel_notes *channels = d->notes.guard.channels;
    if (reg >= REG_BPL1PTH && reg < REG_BPLCON0)
        channels[FIRST_PLANE + (reg - REG_BPL1PTH) / POINTER_STRIDE].has_begun = false;
    else if (reg >= REG_SPR0PTH && reg < REG_SPR0POS)
        channels[FIRST_SPRITE + (reg - REG_SPR0PTH) / POINTER_STRIDE].has_begun = false;
    else if (reg == REG_DSKLEN)
        channels[DISK].has_begun = false;
    else if (reg == REG_BLTSIZE || reg == REG_BLTSIZH || (reg >= REG_BLTCPTH && reg < REG_BLTSIZE))
        memset(channels + FIRST_BLITTER, 0, BLIT_CHANNELS * sizeof *channels);
}

void channels_memory_freed(struct debugger *d, struct run memory)
{
    struct channel_notes *channels = d->notes.guard.channels;
    for (unsigned n = 0; n < DMA_CHANNELS; n++)
        if (channels[n].buffer.start < memory.end && memory.start < channels[n].buffer.end)
            channels[n].has_begun = false;
}

/* ---- Words ---- */

/* The instruction that started the blit, or that last set the pointer. */
static struct origin starter_of(const struct debugger *d, const struct bus_cycle *cycle)
{
    const struct lor_machine *m = d->m;
    switch (cycle->user) {
    case BUS_BITPLANE: return last_write(d, REG_BPL1PTH + 2 + cycle->unit * POINTER_STRIDE)->by;
    case BUS_SPRITE: return last_write(d, REG_SPR0PTH + 2 + cycle->unit * POINTER_STRIDE)->by;
    case BUS_AUDIO: return last_write(d, REG_AUD0LCH + 2 + cycle->unit * AUDIO_STRIDE)->by;
    case BUS_BLITTER: return d->notes.lint.dma.blit;
    case BUS_DISK: return last_write(d, REG_DSKLEN)->by;
    default:
        return last_write(d, d->notes.lint.copper.list == m->copper.lc[1] ? REG_COP2LCL : REG_COP1LCL)->by;
    }
}

static bool is_programs_doing(const struct debugger *d, const struct bus_cycle *cycle)
{
    return is_programs_memory(d, starter_of(d, cycle).address);
}

static struct origin culprit_of(const struct debugger *d, const struct bus_cycle *cycle)
{
    return is_programs_doing(d, cycle) ? starter_of(d, cycle) : guard_culprit(d);
}

static struct phrase deed(const struct bus_cycle *cycle)
{
    return phrase("DMA for %s %s", bus_user_name(cycle->user, cycle->unit).text,
                  cycle->write ? "writes" : "reads");
}

/* ---- Where it begins ---- */

static bool feeds_display(const struct bus_cycle *cycle)
{
    return cycle->user == BUS_BITPLANE || cycle->user == BUS_SPRITE || cycle->user == BUS_COPPER;
}

/* A display that has been replaced runs on to the end of its frame. */
static void check_freed(struct debugger *d, const struct transfer *t, const struct block *block)
{
    if ((feeds_display(t->cycle) && block->frame == d->notes.slot.frame) ||
        !(block_is_a_programs(block) || is_programs_doing(d, t->cycle)))
        return;
    WARN(d, LINT_USE_AFTER_FREE, instruction_at(block->site),
         "%s %s.\nWait for the blitter, stop the channel or point it elsewhere before its memory is freed.",
         deed(t->cycle).text, whereabouts(d, t->address).text);
}

/* Zeros at address 0 are what many a program gives an unused sprite or a silent channel. */
static bool is_stray(const struct debugger *d, const struct transfer *t, const struct block *block)
{
    const struct bus_cycle *cycle = t->cycle;
    if (t->address < LOW_MEMORY_END)
        return t->address >= ABS_EXEC_BASE || cycle->value ||
               (cycle->user != BUS_SPRITE && cycle->user != BUS_AUDIO);
    bool is_unused = block->kind == BLOCK_FREE || block->kind == BLOCK_MARGIN;
    return block->kind == BLOCK_SYSTEM ||
           (is_unused && !holdings_any_written(&d->holdings, t->address, t->address + cycle->size));
}

/* Many a Copper list is started a moment before its pointers are filled in. So it takes two frames running,
 * and the first plane speaks for all. */
static bool is_lasting(struct debugger *d, const struct bus_cycle *cycle)
{
    int32_t *last = &d->notes.guard.stray_plane_frame, before = *last;
    if (cycle->user != BUS_BITPLANE)
        return true;
    *last = d->notes.slot.frame + 2;
    return *last == before + 1;
}

static uint32_t first_useful_address(const struct debugger *d, const struct transfer *t)
{
    const struct blitter *b = &d->m->blitter;
    bool descends = t->cycle->user == BUS_BLITTER && b->con1 & BLTCON1_DESC;
    uint32_t further = descends ? t->address - t->leeway : t->address + t->leeway;
    return block_at(d, further).kind == BLOCK_OWN ? further : t->address;
}

/* A blit that begins at the edge between two of a program's buffers may be meant for either. */
static void allow_for_neighbour(const struct debugger *d, const struct transfer *t)
{
    struct run *buffer = &t->notes->buffer;
    if ((t->address >= buffer->start && t->address < buffer->end) ||
        block_at(d, t->address).kind != BLOCK_OWN)
        return;
    struct run other = buffer_at(d, t->address);
    *buffer = (struct run){ (uint32_t)earlier(buffer->start, other.start),
                            (uint32_t)later(buffer->end, other.end) };
    t->notes->is_in_own_memory = false; /* so a word that is only shifted out need not have been written */
}

static void begin(struct debugger *d, const struct transfer *t)
{
    const struct bus_cycle *cycle = t->cycle;
    uint32_t address = first_useful_address(d, t);
    struct block block = block_at(d, address);
    bool is_own = block.kind == BLOCK_OWN, is_programs = is_programs_doing(d, cycle);
    bool has_bounds =
        is_own ? is_programs || cycle->write : is_programs && block.kind == BLOCK_LENT && block.serial;
    *t->notes =
        (struct channel_notes){ .buffer = cycle->user == BUS_BLITTER ? buffer_at(d, address)
                                                                     : (struct run){ block.start, block.end },
                                .has_begun = true,
                                .is_excused = !has_bounds,
                                .is_in_own_memory = is_own };
    if (cycle->user == BUS_BLITTER)
        allow_for_neighbour(d, t);
    if (points_beyond_chip_ram(d, cycle))
        t->notes->is_excused = true;
    else if (block.kind == BLOCK_FREED)
        check_freed(d, t, &block);
    else if (!is_own && is_programs && is_stray(d, t, &block) && is_lasting(d, cycle))
        WARN(d, LINT_STRAY_DMA, starter_of(d, cycle),
             "%s %s.\nSet the pointer before the channel runs, to a chip section or to memory from AllocMem.",
             deed(cycle).text, whereabouts(d, t->address).text);
}

/* ---- Where it goes ---- */

static void warn_of_overrun(struct debugger *d, const struct transfer *t)
{
    const struct bus_cycle *cycle = t->cycle;
    const struct blitter *b = &d->m->blitter;
    struct phrase place = place_outside(d, t->address, t->notes->buffer);
    if (cycle->user != BUS_BLITTER)
        WARN(d, LINT_STRAY_DMA, culprit_of(d, cycle), "%s on to %s.\n%s", deed(cycle).text, place.text,
             cycle->user == BUS_BITPLANE
                 ? "Make the plane as large as the window, the fetch and the modulo ask."
             : cycle->user == BUS_SPRITE
                 ? "End the sprite with two zero words, and check its VSTOP."
                 : "The length counts words, not bytes; check it against the buffer.");
    else if (b->con1 & BLTCON1_LINE)
        WARN(d, LINT_BLIT_OVERRUN, culprit_of(d, cycle), "A line of %u pixels runs on to %s.\n%s", b->height,
             place.text, "Clip it to the bitmap first.");
    else
        WARN(d, LINT_BLIT_OVERRUN, culprit_of(d, cycle),
             "In a blit of %u words by %u rows, %c %s on to %s.\n"
             "Check the size, the modulo and the direction, and clip at the edges.",
             b->width, b->height, 'A' + cycle->unit, cycle->write ? "writes" : "reads", place.text);
}

static void check_written(struct debugger *d, const struct transfer *t)
{
    if (holdings_any_written(&d->holdings, t->address, t->address + t->cycle->size))
        return;
    WARN(d, LINT_UNWRITTEN_READ, culprit_of(d, t->cycle),
         "%s %s, which nothing has written.\nWrite it first, or allocate it with MEMF_CLEAR.",
         deed(t->cycle).text, whereabouts(d, t->address).text);
    holdings_mark(&d->holdings, t->notes->buffer.start, t->notes->buffer.end, true);
}

static void check(struct debugger *d, const struct transfer *t)
{
    struct run buffer = t->notes->buffer;
    if (t->address + t->leeway < buffer.start || t->address >= buffer.end + t->leeway) {
        if (t->cycle->user != BUS_COPPER) /* which has a rule of its own */
            warn_of_overrun(d, t);
        t->notes->is_excused = true;
    } else if (!t->cycle->write && t->notes->is_in_own_memory && t->address >= buffer.start &&
               t->address < buffer.end) {
        check_written(d, t);
    }
}

/* ---- The cycle ---- */

/* Other rules speak of a pointer that is stale, and of a Copper that has strayed. */
static bool is_of_no_account(const struct debugger *d, const struct bus_cycle *cycle, unsigned channel)
{
    const struct lor_machine *m = d->m;
    const struct lint_notes *lint = &d->notes.lint;
    switch (cycle->user) {
    case BUS_BITPLANE:
    case BUS_SPRITE: return lint->dma.stale >> channel & 1;
    case BUS_AUDIO: return !m->paula.audio.channel[cycle->unit].vol;
    case BUS_BLITTER: return m->blitter.con1 & BLTCON1_LINE && !cycle->write;
    case BUS_COPPER: return lint->copper.runaway;
    default: return false;
    }
}

/* A line's first pixel may go to a word of scratch, and the rest follow C. */
static bool has_jumped(const struct debugger *d, const struct transfer *t)
{
    const struct blitter *b = &d->m->blitter;
    if (t->cycle->user == BUS_BLITTER)
        return b->con1 & BLTCON1_LINE && !t->notes->has_second_pixel;
    return (t->cycle->user == BUS_AUDIO || t->cycle->user == BUS_COPPER) && t->address != t->notes->next;
}

/* To shift a rectangle, the system's blits may take in one more word of the target, and leave it as it is. */
static bool may_be_shifted(const struct debugger *d, const struct bus_cycle *cycle)
{
    return cycle->user == BUS_BITPLANE ||
           (cycle->user == BUS_BLITTER && !(cycle->write && is_programs_doing(d, cycle)));
}

void channels_cycle(struct debugger *d, const struct bus_cycle *cycle)
{
    const struct lor_machine *m = d->m;
    unsigned channel = channel_of(cycle);
    uint32_t offset = cycle->address & m->memory.chip_mask, chip_size = m->config.chip_size;
    struct transfer t = { cycle, &d->notes.guard.channels[channel],
                          offset < chip_size ? offset : SLOW_RAM_START + offset - chip_size,
                          may_be_shifted(d, cycle) ? cycle->size : 0 };
    if (guard_has_program(&d->notes.guard) && !is_of_no_account(d, cycle, channel)) {
        bool had_begun = t.notes->has_begun;
        if (!had_begun || has_jumped(d, &t))
            begin(d, &t);
        t.notes->has_second_pixel = had_begun;
        t.notes->next = t.address + cycle->size;
        if (!t.notes->is_excused)
            check(d, &t);
    }
    if (cycle->write)
        holdings_mark(&d->holdings, t.address, t.address + cycle->size, true);
}
