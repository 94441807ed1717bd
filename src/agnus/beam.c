#include "machine/machine.h"

enum {
    STANDARD_LINE = 227,
    PAL_LAST_LINE = 311, /* of a short field */
    NTSC_LAST_LINE = 261,
    PAL_LAST_BLANK_LINE = 25,
    NTSC_LAST_BLANK_LINE = 20,
    PAL_VSYNC_LINE = 5,
    NTSC_VSYNC_LINE = 6,
    READ_LEAD = BEAM_LEAD + 1, /* the counter has stepped by the time that its value is taken */
    VPOS_LOF = 0x8000,
    VPOS_LOL = 0x0080,
    H_BITS = 0xFF,
    ECS_V_BITS = 0x7FF,
    OCS_V_BITS = 0x1FF,
};

/* A monitor ignores a sync that comes too soon, and flies back by itself if none comes. So whatever a program
 * does to the counters, fields keep ending. */
enum { FEWEST_SCANS = 100, MOST_SCANS = 1024, LATE_SYNC_SCANS = 64, LONGEST_HELD_LINE = 4 * LONGEST_LINE };

bool beam_is_pal(const struct lor_machine *m)
{
    return m->beam.beamcon0 & BEAMCON0_PAL;
}

unsigned beam_last_line(const struct lor_machine *m)
{
    const struct beam *b = &m->beam;
    if (b->beamcon0 & BEAMCON0_VARBEAMEN)
        return b->vtotal + (b->lof && m->agnus.bplcon0 & BPLCON0_LACE);
    return (beam_is_pal(m) ? PAL_LAST_LINE : NTSC_LAST_LINE) + b->lof;
}

unsigned beam_last_blank_line(const struct lor_machine *m)
{
    if (m->beam.beamcon0 & BEAMCON0_VARVBEN)
        return m->beam.vbstop;
    return beam_is_pal(m) ? PAL_LAST_BLANK_LINE : NTSC_LAST_BLANK_LINE;
}

unsigned beam_vsync_line(const struct lor_machine *m)
{
    if (m->beam.beamcon0 & BEAMCON0_VARVSYEN)
        return m->beam.vsstop;
    return beam_is_pal(m) ? PAL_VSYNC_LINE : NTSC_VSYNC_LINE;
}

static unsigned v_bits(const struct lor_machine *m)
{
    return m->config.agnus == LOR_OCS ? OCS_V_BITS : ECS_V_BITS;
}

static void begin_line(struct lor_machine *m)
{
    struct beam *b = &m->beam;
    int length = b->beamcon0 & BEAMCON0_VARBEAMEN ? b->htotal + 1 : STANDARD_LINE;
    b->length = (uint16_t)lesser(greater(length + b->lol, SHORTEST_LINE), LONGEST_LINE);
    b->line_start = m->now;
    b->line_began = m->now;
    event_schedule(m, EVENT_LINE, m->now + b->length);
}

void beam_power_on(struct lor_machine *m)
{
    struct beam *b = &m->beam;
    b->beamcon0 = m->config.ntsc ? 0 : BEAMCON0_PAL;
    b->lof = true;
    b->pen = -1;
    b->field_length = STANDARD_LINE * (beam_last_line(m) + 1);
    begin_line(m);
}

void beam_reset(struct lor_machine *m)
{
    beam_write(m, REG_BEAMCON0, m->config.ntsc ? 0 : BEAMCON0_PAL);
}

/* The counters that change from line to line. */
struct line_count {
    uint16_t v;
    bool lof, lol;
};

static bool next_line_is_long(const struct beam *b)
{
    return !b->lol && !(b->beamcon0 & (BEAMCON0_PAL | BEAMCON0_LOLDIS));
}

static struct line_count line_after(const struct lor_machine *m)
{
    const struct beam *b = &m->beam;
    struct line_count next = { b->v, b->lof, next_line_is_long(b) };
    if (m->agnus.bplcon0 & BPLCON0_ERSY)
        return next;
    if (b->v != beam_last_line(m)) {
        next.v = (b->v + 1) & v_bits(m);
        return next;
    }
    next.v = 0;
    if (m->agnus.bplcon0 & BPLCON0_LACE)
        next.lof = !b->lof;
    return next;
}

static bool pen_enabled(const struct lor_machine *m)
{
    return m->agnus.bplcon0 & BPLCON0_LPEN && !(m->beam.beamcon0 & BEAMCON0_LPENDIS);
}

static bool pen_has_seen(const struct beam *b, unsigned h)
{
    return b->pen >= 0 && b->pen >> 16 == b->v && (b->pen & 0xFFFF) <= (int32_t)h;
}

static uint32_t pen_target(const struct beam *b)
{
    return (uint32_t)b->v << 8 | (b->pen & H_BITS);
}

/* The pen's pulse, or failing that the end of the field, freezes what the counters read until blanking ends.
 */
static void watch_pen(struct lor_machine *m, bool field_ends)
{
    struct beam *b = &m->beam;
    if (!pen_enabled(m) || b->v == beam_last_blank_line(m)) {
        b->pen_latched = false;
    } else if (!b->pen_latched && (field_ends || pen_has_seen(b, b->length - 1))) {
        b->pen_latched = true;
        b->pen_position =
            pen_has_seen(b, b->length - 1) ? pen_target(b) : (uint32_t)b->v << 8 | (b->length - 1);
    }
}

void beam_set_light_pen(struct lor_machine *m, int32_t position)
{
    m->beam.pen = position;
}

static void scan_next_line(struct lor_machine *m, bool sync)
{
    struct beam *b = &m->beam;
    int most = lesser(greater((int)beam_last_line(m), FEWEST_SCANS) + LATE_SYNC_SCANS, MOST_SCANS);
    b->scan++;
    if (b->scan < (sync ? FEWEST_SCANS : most))
        return;
    b->scan = 0;
    b->fields++;
    b->field_length = (uint32_t)(m->now - b->field_start);
    b->field_start = m->now;
}

/* Neither counter is near its end, and neither a genlock nor a pen has a say. */
static bool is_amid_field(const struct lor_machine *m)
{
    const struct beam *b = &m->beam;
    unsigned shortest_field = beam_is_pal(m) ? PAL_LAST_LINE : NTSC_LAST_LINE;
    return b->v < shortest_field && b->scan < shortest_field && !(b->beamcon0 & BEAMCON0_VARBEAMEN) &&
           !(m->agnus.bplcon0 & (BPLCON0_ERSY | BPLCON0_LPEN));
}

bool beam_next_line(struct lor_machine *m)
{
    struct beam *b = &m->beam;
    if (LIKELY(is_amid_field(m))) {
        b->held = b->pen_latched = false;
        b->v++;
        b->scan++;
        b->lol = next_line_is_long(b);
        begin_line(m);
        return false;
    }
    struct line_count next = line_after(m);
    b->held = m->agnus.bplcon0 & BPLCON0_ERSY;
    bool wraps = next.v == 0 && !b->held;
    watch_pen(m, wraps);
    b->v = next.v;
    b->lof = next.lof;
    b->lol = next.lol;
    scan_next_line(m, wraps);
    begin_line(m);
    return wraps;
}

static unsigned agnus_id(const struct lor_machine *m)
{
    enum { NTSC_ID = 0x10 };
    static const uint8_t ids[] = { [LOR_OCS] = 0x00, [LOR_ECS] = 0x20, [LOR_AGA] = 0x23 };
    return ids[m->config.agnus] | (m->config.ntsc ? NTSC_ID : 0);
}

uint16_t beam_read(struct lor_machine *m, unsigned reg)
{
    const struct beam *b = &m->beam;
    struct line_count line = { b->v, b->lof, b->lol };
    unsigned h = (unsigned)beam_h(m) + READ_LEAD;
    if (UNLIKELY(h >= b->length)) {
        h -= b->length;
        if (h > READ_LEAD - BEAM_LEAD) /* the vertical counter steps a slot after the horizontal one wraps */
            line = line_after(m);
    }
    uint32_t position = (uint32_t)line.v << 8 | h;
    if (UNLIKELY(m->agnus.bplcon0 & (BPLCON0_ERSY | BPLCON0_LPEN))) {
        if (b->held && m->agnus.bplcon0 & BPLCON0_ERSY)
            position &= ~(uint32_t)H_BITS;
        if (pen_enabled(m) && (b->pen_latched || pen_has_seen(b, (unsigned)beam_h(m) + READ_LEAD)))
            position = b->pen_latched ? b->pen_position : pen_target(b);
    }
    if (reg != REG_VPOSR)
        return (uint16_t)(reg == REG_HHPOSR ? h : position);
    bool shows_lol = line.lol && m->config.agnus != LOR_OCS;
    return (uint16_t)((line.lof ? VPOS_LOF : 0) | agnus_id(m) << 8 | (shows_lol ? VPOS_LOL : 0) |
                      position >> 16);
}

/* A counter that has been put past the end of the line misses it, and runs on to $FF. */
static void move_along_line(struct lor_machine *m, int counter)
{
    struct beam *b = &m->beam;
    if (m->now - b->line_began >= LONGEST_HELD_LINE)
        return;
    denise_settle(m);
    blitter_fall_in(m);
    if (counter >= b->length)
        b->length = LONGEST_LINE;
    int h = greater(counter - BEAM_LEAD, 0), before = beam_h(m);
    b->line_start = m->now - h;
    m->bitplanes.done = (int16_t)h;
    denise_note_jump(m, h - before);
    event_schedule(m, EVENT_LINE, b->line_start + b->length);
}

void beam_write(struct lor_machine *m, unsigned reg, uint16_t value)
{
    struct beam *b = &m->beam;
    audio_fall_in(m);
    dma_fall_in(m);
    copper_fall_in(m);
    bitplanes_settle(m);
    switch (reg) {
    case REG_VPOSW:
        b->lof = value & VPOS_LOF;
        b->lol = false;
        b->v = (uint16_t)((value << 8 | (b->v & 0xFF)) & v_bits(m));
        break;
    case REG_VHPOSW:
        b->v = (uint16_t)((b->v & ~0xFF) | value >> 8);
        move_along_line(m, value & H_BITS);
        break;
    case REG_BEAMCON0: b->beamcon0 = value; break;
    case REG_HTOTAL: b->htotal = value & H_BITS; break;
    case REG_HBSTRT: b->hbstrt = value & H_BITS; break;
    case REG_HBSTOP: b->hbstop = value & H_BITS; break;
    case REG_VTOTAL: b->vtotal = value & ECS_V_BITS; break;
    case REG_VBSTRT: b->vbstrt = value & ECS_V_BITS; break;
    case REG_VBSTOP: b->vbstop = value & ECS_V_BITS; break;
    default: b->vsstop = value & ECS_V_BITS; break;
    }
    bitplanes_update(m);
    slots_plan_line(m);
}
