/* lint_dma.c: the rules about DMA pointers, sprites and sound. */
#include "debug/debugger.h"

enum { HIGH_HALF = 1, LOW_HALF = 2, FIRST_SPRITE = PLANES };

bool is_dma_pointer(unsigned reg)
{
    reg &= ~2U;
    if (reg >= REG_AUD0LCH && reg < REG_BPL1PTH)
        return reg % AUDIO_STRIDE == 0;
    return reg == REG_DSKPTH || reg == REG_COP1LCH || reg == REG_COP2LCH ||
           (reg >= REG_BLTCPTH && reg < REG_BLTSIZE) || (reg >= REG_BPL1PTH && reg < REG_BPLCON0) ||
           (reg >= REG_SPR0PTH && reg < REG_SPR0POS);
}

static struct phrase pointer_name(unsigned reg)
{
    const char *name = register_info(reg)->name;
    return phrase("%.*s", (int)strlen(name) - 1, name);
}

/* A register that has not been seen written is blamed on whatever last changed DMACON. */
static struct origin writer_of(const struct debugger *d, unsigned reg)
{
    return last_write(d, last_write(d, reg)->known ? reg : REG_DMACON)->by;
}

/* The register that this cycle's address comes from, or 0. Audio and the Copper use theirs only to start. */
static unsigned pointer_used(const struct lor_machine *m, const struct bus_cycle *cycle)
{
    static const uint8_t blitter_pointers[] = { REG_BLTAPTH, REG_BLTBPTH, REG_BLTCPTH, REG_BLTDPTH };
    unsigned unit = cycle->unit;
    switch (cycle->user) {
    case BUS_DISK: return REG_DSKPTH;
    case BUS_AUDIO: return cycle->address == m->paula_dma.audlc[unit] ? REG_AUD0LCH + unit * AUDIO_STRIDE : 0;
    case BUS_BITPLANE: return REG_BPL1PTH + unit * POINTER_STRIDE;
    case BUS_SPRITE: return REG_SPR0PTH + unit * POINTER_STRIDE;
    case BUS_BLITTER: return blitter_pointers[unit];
    case BUS_COPPER:
        return unit                                ? 0
               : cycle->address == m->copper.lc[0] ? REG_COP1LCH
               : cycle->address == m->copper.lc[1] ? REG_COP2LCH
                                                   : 0;
    default: return 0;
    }
}

/* ---- Where a pointer points ---- */

bool points_beyond_chip_ram(const struct debugger *d, const struct bus_cycle *cycle)
{
    unsigned reg = pointer_used(d->m, cycle);
    return reg &&
           ((uint32_t)last_write(d, reg)->value << 16 & d->m->map.address_mask) > d->m->memory.chip_mask;
}

/* Agnus keeps too few bits to tell, so this goes by what the program wrote. */
static void check_new_pointer(struct debugger *d, unsigned reg, const struct bus_cycle *cycle)
{
    const struct lor_machine *m = d->m;
    uint8_t *unchecked = &d->notes.lint.dma.unchecked[reg / POINTER_STRIDE];
    const struct written *high = last_write(d, reg), *low = last_write(d, reg + 2);
    uint32_t address = ((uint32_t)high->value << 16 | (cycle->address & 0xFFFF)) & m->map.address_mask;
    if (*unchecked & HIGH_HALF && address > m->memory.chip_mask)
        WARN(d, LINT_POINTER_RANGE, high->by,
             "%s is %s, outside the %uK of chip RAM, so DMA uses $%06X instead.\n"
             "Put the data in chip RAM: a chip section, or AllocMem with MEMF_CHIP.",
             pointer_name(reg).text, place_name(d, address).text, m->config.chip_size / 1024,
             cycle->address & m->memory.chip_mask);
    if (*unchecked & LOW_HALF && low->value & 1)
        WARN(
            d, LINT_POINTER_ODD, low->by,
            "%s is odd ($%04X). DMA moves whole words, and starts a byte earlier.\nAlign the data to a word.",
            register_name(reg + 2).text, low->value);
    *unchecked = 0;
}

static void check_stray_write(struct debugger *d, unsigned reg, const struct bus_cycle *cycle)
{
    const struct lor_machine *m = d->m;
    const struct written *high = last_write(d, reg);
    bool began_inside = high->known && (high->value & 0xFFU) << 16 <= m->memory.chip_mask;
    if (began_inside && cycle->address > m->memory.chip_mask)
        WARN(d, LINT_POINTER_RANGE, high->by,
             "%s has run off the end of chip RAM, and DMA is overwriting $%06X.\n"
             "Check the size, the modulo and the direction.",
             pointer_name(reg).text, cycle->address & m->memory.chip_mask);
}

static void check_alignment(struct debugger *d, unsigned reg, const struct bus_cycle *cycle)
{
    unsigned fmode = d->m->agnus.fmode;
    unsigned bytes = fetch_bytes(cycle->user == BUS_SPRITE ? sprite_fetch_mode(fmode) : fmode & FMODE_PLANES);
    if (cycle->address % bytes)
        WARN(d, LINT_POINTER_ALIGNMENT, writer_of(d, reg + 2),
             "%s is $%06X, but FMODE asks for %u-bit fetches, so words are repeated.\n"
             "Make the address and any modulo a multiple of %u.",
             pointer_name(reg).text, cycle->address & ADDRESS_MASK, 8 * bytes, bytes);
}

/* ---- Reloading ---- */

static struct phrase stale_names(const char *prefix, unsigned stale, unsigned first)
{
    struct phrase names = { "" };
    for (unsigned n = 0; stale >> n; n++)
        if (stale >> n & 1)
            phrase_add(&names, "%s%s%uPT", names.text[0] ? ", " : "", prefix, n + first);
    return names;
}

/* A modulo can bring a pointer back to where it began, and then nothing is amiss. */
static void check_reload(struct debugger *d, const struct bus_cycle *cycle)
{
    struct dma_notes *notes = &d->notes.lint.dma;
    unsigned n = cycle->unit + (cycle->user == BUS_SPRITE ? FIRST_SPRITE : 0), bit = 1U << n;
    notes->used |= bit;
    if (notes->begun & bit)
        return;
    notes->begun |= bit;
    bool has_moved = notes->first_address[n] != cycle->address;
    notes->first_address[n] = cycle->address;
    if (!(notes->stale & bit) || !has_moved)
        return;
    if (cycle->user == BUS_SPRITE)
        WARN(d, LINT_SPRITE_RELOAD, notes->sprites_on,
             "Sprite DMA reads on from where it left off: nothing has loaded %s for this frame.\n"
             "Load all eight before line %u of every frame. Point an unused one at two zero words.",
             stale_names("SPR", notes->stale >> FIRST_SPRITE, 0).text, beam_last_blank_line(d->m));
    else
        WARN(d, LINT_PLANE_RELOAD, notes->planes_on,
             "Bitplane DMA reads on from where it left off: nothing has loaded %s for this frame.\n"
             "Load the pointers in every frame, in the Copper list.",
             stale_names("BPL", notes->stale & ((1U << d->m->bitplanes.mode.planes) - 1), 1).text);
}

/* ---- Sound ---- */

/* A word is asked for once a line, and comes some slots into the next. A period that is put right before the
 * next word does no harm. */
static void check_period(struct debugger *d, unsigned n)
{
    enum { LONGEST_LAG = 20, WORDS_ALLOWED = 2 };
    const struct lor_machine *m = d->m;
    const struct audio_channel *channel = &m->paula.audio.channel[n];
    unsigned shortest = (m->beam.length + LONGEST_LAG + !beam_is_pal(m)) / 2U;
    uint8_t *words = &d->notes.lint.dma.short_periods[n];
    if (!channel->dma || !channel->vol || !channel->per || channel->per >= shortest)
        *words = 0;
    else if (*words < WORDS_ALLOWED)
        ++*words;
    else
        WARN(d, LINT_AUDIO_PERIOD, writer_of(d, REG_AUD0PER + n * AUDIO_STRIDE),
             "AUD%uPER is %u. DMA brings one word a line and cannot be relied on to keep up, so samples "
             "repeat.\n"
             "Use a period of %u or more, with a sample of a lower rate.",
             n, channel->per, shortest);
}

/* ---- The reports ---- */

void lint_dma_cycle(struct debugger *d, const struct bus_cycle *cycle)
{
    struct dma_notes *notes = &d->notes.lint.dma;
    unsigned reg = pointer_used(d->m, cycle);
    if (reg && notes->unchecked[reg / POINTER_STRIDE])
        check_new_pointer(d, reg, cycle);
    if (cycle->write)
        check_stray_write(d, reg, cycle);
    if (cycle->user == BUS_BITPLANE || cycle->user == BUS_SPRITE) {
        check_reload(d, cycle);
        if (d->m->agnus.fmode)
            check_alignment(d, reg, cycle);
    }
    if (cycle->user == BUS_AUDIO)
        check_period(d, cycle->unit);
    notes->sprite_fetched |= cycle->user == BUS_SPRITE;
}

static bool switches_on(const struct lor_machine *m, uint16_t value, unsigned channel)
{
    unsigned bits = DMACON_DMAEN | channel;
    return !dma_enabled(m, channel) && (set_or_clear(m->agnus.dmacon, value) & bits) == bits;
}

void lint_dma_write(struct debugger *d, unsigned reg, uint16_t value, struct origin by)
{
    struct dma_notes *notes = &d->notes.lint.dma;
    bool is_new_list = reg == REG_COP1LCL && !by.is_copper;
    if (is_new_list || (reg == REG_DMACON && switches_on(d->m, value, DMACON_BPLEN)))
        notes->planes_on = by;
    if (is_new_list || (reg == REG_DMACON && switches_on(d->m, value, DMACON_SPREN)))
        notes->sprites_on = by;
    if (!is_dma_pointer(reg))
        return;
    notes->unchecked[reg / POINTER_STRIDE] |= reg & 2 ? LOW_HALF : HIGH_HALF;
    if (reg < REG_BPL1PTH || !(reg & 2))
        return;
    unsigned n = reg < REG_SPR0PTH ? (reg - REG_BPL1PTH) / POINTER_STRIDE
                                   : (reg - REG_SPR0PTH) / POINTER_STRIDE + FIRST_SPRITE;
    notes->used &= ~(1U << n);
    notes->stale &= ~(1U << n);
}

static void check_sprite_slot(struct debugger *d, int h)
{
    const struct lor_machine *m = d->m;
    unsigned sprite = (unsigned)(h - FIRST_SPRITE_SLOT) / 4;
    if (!(sprite_dma_slots(m) >> h & 1))
        return;

    /* An unused sprite loses only its two zero words. */
    uint32_t pointer = m->sprite_dma.pointers[sprite] & m->memory.chip_mask;
    if (!(m->sprite_dma.active >> sprite & 1) && !load16(m->memory.ram + pointer))
        return;
    WARN(d, LINT_SPRITE_LOST, writer_of(d, REG_DDFSTRT),
         "With DDFSTRT at $%02X the bitplanes take sprite %u's slot, and it misses its data.\n"
         "Use lower sprites, or start fetching later: $38 leaves all eight.",
         (unsigned)m->bitplanes.inputs.start, sprite);
}

void lint_dma_slot_end(struct debugger *d, bool begins_field)
{
    struct dma_notes *notes = &d->notes.lint.dma;
    int h = beam_h(d->m);
    if (begins_field) {
        notes->stale = notes->used;
        notes->begun = 0;
    }
    if (h >= FIRST_SPRITE_SLOT && h <= LAST_SPRITE_SLOT && d->m->bitplanes.sequencer.running &&
        !notes->sprite_fetched)
        check_sprite_slot(d, h);
    notes->sprite_fetched = false;
}
