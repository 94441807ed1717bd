/* denise.c: Denise's registers, and the keeping of her three stages in step. */
#include "denise/drawing.h"
#include "denise/shifters.h"
#include "denise/sprites.h"
#include "machine/machine.h"

enum {
    ECS_DENISE_ID = 0xFFFC,
    LISA_ID = 0x00F8,
    CLXDAT_UNUSED = 0x8000,
    BPLCON3_DEFAULT = 0x0C00,
    BPLCON4_DEFAULT = 0x0011,
    BPLCON1_35NS = 0x1100,
    DIWHIGH_35NS = 0x0808,
    COLOR_BANK = 32,
    AGA_COLOR_DELAY = 2, /* dots */
    COARSE = 1,
    FINE = 0,
};

void denise_power_on(struct lor_machine *m)
{
    struct denise *d = &m->denise;
    d->cell_shift = COARSE;
    d->raster = picture_raster(m);
    d->screen.bplcon3 = BPLCON3_DEFAULT;
    d->screen.bplcon4 = BPLCON4_DEFAULT;
    d->screen.reveal_dot = NO_DOT;
    d->screen.held = OPAQUE_BLACK;
    d->shifters.dot = (int16_t)shifter_dot(0);
}

void denise_reset(struct lor_machine *m)
{
    custom_write(m, REG_BPLCON0, 0);
    custom_write(m, REG_BPLCON2, m->denise.screen.bplcon2 & (BPLCON2_PF2PRI | BPLCON2_PF2P | BPLCON2_PF1P));
    custom_write(m, REG_BPLCON3, BPLCON3_DEFAULT);
    custom_write(m, REG_BPLCON4, BPLCON4_DEFAULT);
    custom_write(m, REG_FMODE, 0);
}

static void settle_playfields(struct lor_machine *m, int h, int delay)
{
    copper_settle(m);
    bitplanes_fetch_due(m);
    shifters_run(m, shifter_dot(h));
    screen_run(m, (h + delay) * SLOT_DOTS);
}

/* Brings the screen stage to the start of this slot or the next, and the others as far as it needs. */
static void settle_screen(struct lor_machine *m, int delay)
{
    int h = denise_h(m);
    sprites_run(m, sprite_dot(h));
    settle_playfields(m, h, delay);
}

void denise_settle(struct lor_machine *m)
{
    settle_screen(m, 0);
}

void denise_finish_line(struct lor_machine *m)
{
    int h = denise_h(m), end = h * SLOT_DOTS;
    bool is_seen = line_is_seen(m);
    if (m->denise.sprites.armed && (is_seen || !sprites_pass_unseen(m, h)))
        sprites_run(m, sprite_dot(h));
    if (!is_seen && screen_can_pass_line(m, end)) {
        m->picture.idle_dots = end - LORES_DOTS;
        if (!bitplanes_pass_line(m)) {
            bitplanes_fetch_due(m);
            shifters_run(m, shifter_dot(h));
        }
        screen_pass_line(m, end);
    } else {
        m->picture.idle_dots = screen_idle_dots(m, end);
        settle_playfields(m, h, 0);
    }
    m->picture.idle_dots = 0;
}

static void carry_sprites(struct lor_machine *m, int line)
{
    struct sprite_reach *reach = &m->picture.sprites;
    unsigned shift = m->denise.cell_shift;
    if (!reach->pairs)
        return;
    for (size_t n = 0; n < COUNT(m->denise.sprites.cells); n++) {
        uint8_t *cells = m->denise.sprites.cells[n];
        if (reach->to > line)
            carry_cells(cells, line, shift);
        else
            memset(cells + (reach->from >> shift), 0, (size_t)(reach->to - reach->from) >> shift);
    }
    if (!m->picture.shortcuts)
        return;
    if (reach->to > line)
        reach_from_start(reach, lesser(reach->to - line, OVERHANG_DOTS), reach->pairs);
    else
        *reach = (struct sprite_reach){ .from = LINE_CELLS };
}

void denise_end_line(struct lor_machine *m, bool strobed)
{
    struct denise *d = &m->denise;
    int line = denise_h(m) * SLOT_DOTS;
    picture_end_line(m);
    shifters_end_line(m, line);
    if (UNLIKELY(d->screen.skew || !strobed)) {
        d->screen.skew = (int16_t)(strobed ? 0 : (d->screen.skew + line) % COUNTER_DOTS);
        shifters_update_mode(m);
        picture_choose_steps(m);
    }
    carry_sprites(m, line);
    d->lead = 0;
    d->screen.dots_before = (int16_t)line;
    d->screen.reveal_dot = NO_DOT;
    d->screen.dot = 0;
    d->shifters.dot = (int16_t)shifter_dot(0);
    for (unsigned n = 0; n < SPRITES; n++)
        d->sprites.each[n].dot = (int16_t)sprite_dot(0);
}

/* She goes on as before, unless that would make her line longer than any can be. */
void denise_note_jump(struct lor_machine *m, int slots)
{
    struct denise *d = &m->denise;
    d->lead = (int16_t)(d->lead - slots);
    if (m->beam.length + d->lead <= LONGEST_LINE)
        return;
    d->lead = 0;
    picture_blank(m, d->screen.dot, beam_h(m) * SLOT_DOTS);
    d->screen.dot = (int16_t)(beam_h(m) * SLOT_DOTS);
    d->screen.reveal_dot = NO_DOT;
    d->shifters.dot = (int16_t)shifter_dot(beam_h(m));
    for (unsigned n = 0; n < SPRITES; n++)
        d->sprites.each[n].dot = (int16_t)sprite_dot(beam_h(m));
    memset(d->shifters.cells, 0, sizeof d->shifters.cells);
    memset(d->sprites.cells, 0, sizeof d->sprites.cells);
}

/* ---- The width of a cell ---- */

static bool needs_fine_cells(const struct lor_machine *m)
{
    const struct denise *d = &m->denise;
    if (bplcon0_resolution(d->shifters.bplcon0, m->config.denise) == SUPERHIRES)
        return true;
    return m->config.denise == LOR_AGA &&
           (d->shifters.bplcon1 & BPLCON1_35NS ||
            (d->screen.diwhigh_set && d->screen.diwhigh & DIWHIGH_35NS) || sprites_need_fine_cells(m));
}

static void double_cells(uint8_t *cells)
{
    uint8_t before[LINE_CELLS / 2];
    memcpy(before, cells, sizeof before);
    for (size_t cell = 0; cell < COUNT(before); cell++)
        cells[2 * cell] = cells[2 * cell + 1] = before[cell];
}

static void halve_cells(uint8_t *cells)
{
    uint8_t after[LINE_CELLS] = { 0 };
    for (size_t cell = 0; cell < LINE_CELLS / 2; cell++)
        after[cell] = cells[2 * cell];
    memcpy(cells, after, sizeof after);
}

/* From the other. */
static void set_cell_shift(struct lor_machine *m, unsigned shift)
{
    struct denise *d = &m->denise;
    uint8_t *arrays[] = { d->shifters.cells, d->sprites.cells[0], d->sprites.cells[1] };
    for (size_t n = 0; n < COUNT(arrays); n++)
        (shift == FINE ? double_cells : halve_cells)(arrays[n]);
    d->cell_shift = (uint8_t)shift;
}

bool denise_cells_fit(const struct lor_machine *m)
{
    return m->denise.cell_shift == FINE || !needs_fine_cells(m);
}

void denise_fit_cells(struct lor_machine *m)
{
    if (!denise_cells_fit(m)) {
        set_cell_shift(m, FINE);
        picture_widen(m);
    }
}

void denise_begin_field(struct lor_machine *m)
{
    m->denise.raster = picture_raster(m);
    if (m->denise.cell_shift == FINE && !needs_fine_cells(m))
        set_cell_shift(m, COARSE);
}

/* ---- Registers ---- */

static unsigned color_index(const struct lor_machine *m, unsigned reg)
{
    return (m->denise.screen.bplcon3 >> 13) * COLOR_BANK + (reg - REG_COLOR00) / 2 % COLOR_BANK;
}

uint16_t denise_read(struct lor_machine *m, unsigned reg)
{
    if (reg == REG_DENISEID)
        return m->config.denise == LOR_AGA ? LISA_ID : ECS_DENISE_ID;
    if (reg == REG_CLXDAT) {
        denise_settle(m);
        uint16_t found = m->denise.screen.clxdat;
        m->denise.screen.clxdat = 0;
        return found | CLXDAT_UNUSED;
    }
    uint32_t rgb = m->denise.colors[color_index(m, reg)] >> (m->denise.screen.bplcon3 & BPLCON3_LOCT ? 0 : 4);
    return (rgb >> 8 & 0xF00) | (rgb >> 4 & 0x0F0) | (rgb & 0x00F);
}

/* From where a colour shows that is written in slot h. */
static int color_dot(const struct lor_machine *m, int h)
{
    return h * SLOT_DOTS + (m->config.denise == LOR_AGA ? AGA_COLOR_DELAY : 0);
}

/* With LOCT a write gives the low four bits of each gun; without, it gives both halves. */
void denise_take_color(struct lor_machine *m, unsigned reg, uint16_t value, int h)
{
    const struct screen *s = &m->denise.screen;
    unsigned index = color_index(m, reg);
    uint32_t *color = &m->denise.colors[index];
    uint32_t low = (value & 0xF00U) << 8 | (value & 0x0F0U) << 4 | (value & 0x00FU);
    uint32_t rgb = (s->bplcon3 & BPLCON3_LOCT ? *color & 0xF0F0F0 : low << 4) | low;
    if (rgb == *color || s->bplcon2 & BPLCON2_RDRAM)
        return;
    *color = rgb;
    palette_write(m, color_dot(m, h + m->denise.lead), index, rgb);
}

void denise_write_color(struct lor_machine *m, unsigned reg, uint16_t value)
{
    copper_settle(m);
    denise_take_color(m, reg, value, beam_h(m));
}

/* The processor and the Copper write sixteen bits, which a wider register takes in each of its words. */
static uint64_t in_every_word(uint16_t value, unsigned fetch_mode)
{
    return value * UINT64_C(0x0001000100010001) << (64 - 8 * fetch_bytes(fetch_mode));
}

void denise_write_plane(struct lor_machine *m, unsigned reg, uint16_t value)
{
    bitplanes_fetch_due(m);
    shifters_take_word(m, (reg - REG_BPL1DAT) / 2 % PLANES,
                       in_every_word(value, m->denise.fmode & FMODE_PLANES), beam_h(m));
}

void denise_write_sprite(struct lor_machine *m, unsigned reg, uint16_t value)
{
    unsigned offset = reg - REG_SPR0POS;
    sprites_write(m, offset / SPRITE_STRIDE % SPRITES, offset % SPRITE_STRIDE / 2,
                  in_every_word(value, sprite_fetch_mode(m->denise.fmode)));
}

/* The bits of a register that this Denise has. */
static uint16_t existing_bits(const struct lor_machine *m, unsigned reg, uint16_t value)
{
    lor_chipset chip = m->config.denise;
    if (chip == LOR_AGA)
        return value;
    switch (reg) {
    case REG_BPLCON0:
        return value & (chip == LOR_ECS ? ~BPLCON0_BPU3 : ~(BPLCON0_BPU3 | BPLCON0_SHRES | BPLCON0_ECSENA));
    case REG_BPLCON1: return value & 0x00FF;
    case REG_BPLCON2:
        return value &
               (BPLCON2_PF2PRI | BPLCON2_PF2P | BPLCON2_PF1P | (chip == LOR_ECS ? BPLCON2_KILLEHB : 0));
    case REG_BPLCON3: return (value & BPLCON3_BRDRBLNK) | BPLCON3_DEFAULT;
    default: return value;
    }
}

static void settle_shifters(struct lor_machine *m)
{
    bitplanes_fetch_due(m);
    shifters_run(m, shifter_dot(denise_h(m)));
}

/* The number of planes changes at once. HAM and dual playfield change a slot later, except straight after
 * BPL1DAT. */
static void write_bplcon0(struct lor_machine *m, uint16_t value)
{
    struct denise *d = &m->denise;
    enum resolution before = bplcon0_resolution(d->shifters.bplcon0, m->config.denise);
    enum resolution after = bplcon0_resolution(value, m->config.denise);
    uint16_t late = (d->screen.bplcon0 ^ value) & (BPLCON0_HAM | BPLCON0_DBLPF);
    settle_screen(m, 0);
    if (late && !bitplanes_just_fetched(m, 0)) {
        d->screen.bplcon0 = value ^ late;
        screen_update_mode(m);
        settle_screen(m, 1);
    }
    d->shifters.bplcon0 = value;
    shifters_update_mode(m);
    denise_fit_cells(m);
    if (before != after)
        shifters_change_resolution(m, before, after);
}

/* The border's blanking changes with the colours, ahead of the register's other bits. */
static void write_brdrblnk(struct lor_machine *m)
{
    denise_settle(m);
    screen_run(m, color_dot(m, denise_h(m)));
    m->denise.screen.bplcon3 ^= BPLCON3_BRDRBLNK;
    screen_update_mode(m);
}

static uint16_t *control_register(struct denise *d, unsigned reg)
{
    switch (reg) {
    case REG_BPLCON0: return &d->screen.bplcon0;
    case REG_BPLCON1: return &d->shifters.bplcon1;
    case REG_BPLCON2: return &d->screen.bplcon2;
    case REG_BPLCON3: return &d->screen.bplcon3;
    case REG_BPLCON4: return &d->screen.bplcon4;
    case REG_CLXCON: return &d->screen.clxcon;
    case REG_CLXCON2: return &d->screen.clxcon2;
    case REG_DIWSTRT: return &d->screen.diwstrt;
    case REG_DIWSTOP: return &d->screen.diwstop;
    case REG_DIWHIGH: return &d->screen.diwhigh;
    default: return &d->fmode;
    }
}

/* Half of the list is left to a Copper that runs ahead. */
static bool has_room_for_flip(const struct lor_machine *m)
{
    return m->picture.flips.count < COUNT(m->picture.flips.list) / 2;
}

/* For the sake of old programs, a write to DIWSTRT or DIWSTOP undoes DIWHIGH and one to CLXCON clears
 * CLXCON2. A write that changes nothing on the screen settles nothing. */
void denise_write_control(struct lor_machine *m, unsigned reg, uint16_t value)
{
    struct screen *s = &m->denise.screen;
    uint16_t *control = control_register(&m->denise, reg);
    copper_settle(m);
    if (reg == REG_BPLCON4 && screen_can_flip(m, value) && has_room_for_flip(m)) {
        screen_flip(m, value, beam_h(m));
        return;
    }
    value = existing_bits(m, reg, value);
    bool diwhigh_set = reg == REG_DIWHIGH || (s->diwhigh_set && reg != REG_DIWSTRT && reg != REG_DIWSTOP);
    unsigned unseen = reg == REG_BPLCON3 ? BPLCON3_BANK | BPLCON3_LOCT : 0;
    if (!((*control ^ value) & ~unseen) && diwhigh_set == s->diwhigh_set &&
        !(reg == REG_CLXCON && s->clxcon2)) {
        *control = value;
        return;
    }

    uint16_t bplcon4 = s->bplcon4;
    bool could_flip = screen_can_flip(m, bplcon4);
    if (reg == REG_BPLCON3 && (*control ^ value) & BPLCON3_BRDRBLNK)
        write_brdrblnk(m);
    if (reg == REG_BPLCON0)
        write_bplcon0(m, value);
    else if (reg == REG_BPLCON1)
        settle_shifters(m);
    else
        settle_screen(m, 1);
    *control = value;
    s->diwhigh_set = diwhigh_set;
    if (reg == REG_CLXCON)
        s->clxcon2 = 0;
    if (reg == REG_BPLCON1 || reg == REG_FMODE)
        shifters_update_mode(m);
    if (reg != REG_BPLCON1)
        screen_update_mode(m);
    denise_fit_cells(m);
    if (could_flip && !screen_can_flip(m, bplcon4))
        copper_fall_in_after_turn(m);
}
