/* palette.c: the colour registers as pixels, at the dot that the screen stage has reached. */
#include "machine/machine.h"

enum { OCS_COLORS = 32 };

static FORCE_INLINE void set_entry(struct palette *p, unsigned index, uint32_t rgb)
{
    p->pixels[index] = OPAQUE_BLACK | rgb;
    for (unsigned gun = 0; gun < COUNT(p->guns); gun++)
        p->guns[gun][index] = (uint8_t)(rgb >> 8 * gun);
}

/* Half-brite halves the four bits of each gun, or on AGA the eight. */
static FORCE_INLINE void set_color(struct lor_machine *m, unsigned index, uint32_t rgb)
{
    bool halves = m->screen_mode.halves_in_palette;
    if (halves && index / OCS_COLORS == 1)
        return;
    set_entry(&m->palette, index, rgb);
    if (halves && index < OCS_COLORS)
        set_entry(&m->palette, index + OCS_COLORS,
                  m->config.denise == LOR_AGA ? rgb >> 1 & 0x7F7F7F : (rgb >> 1 & 0x070707) * 0x11);
}

void palette_rebuild(struct lor_machine *m)
{
    struct palette *p = &m->palette;
    for (unsigned index = 0; index < COLORS; index++)
        set_color(m, index, m->denise.colors[index]);
    p->next_write = 0;
    p->write_count = 0;
    p->next_dot = NO_DOT;
}

/* No more than one write comes in a slot, and the list is emptied in every line. */
void palette_write(struct lor_machine *m, int dot, unsigned index, uint32_t rgb)
{
    struct palette *p = &m->palette;
    p->writes[p->write_count++] = (struct color_write){ (int16_t)dot, (uint8_t)index, rgb };
    p->next_dot = lesser(p->next_dot, dot);
}

OUT_OF_LINE void palette_apply_writes(struct lor_machine *m, int dot)
{
    struct palette *p = &m->palette;
    for (; p->next_write < p->write_count; p->next_write++) {
        const struct color_write *write = &p->writes[p->next_write];
        if (write->dot > dot) {
            p->next_dot = write->dot;
            return;
        }
        set_color(m, write->index, write->rgb);
    }
    p->next_write = 0;
    p->write_count = 0;
    p->next_dot = NO_DOT;
}
