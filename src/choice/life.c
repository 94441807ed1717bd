#include "choice/life.h"

/* The strides are odd ones, so that no pattern of the picture hides between them. */
enum { FIELDS_BETWEEN_LOOKS = 4, ROW_STRIDE = 5, COLUMN_STRIDE = 7, BORDER_COLUMN = 4 };

/* The system's own screens have four colours, and a pointer. */
enum { RICH_COLOURS = 8, STEADY_BORDER_COLOURS = 2 };

/* One of 64, so that counting bits gives the number of colours nearly enough. */
static uint64_t colour_bit(uint32_t pixel)
{
    return UINT64_C(1) << (hash_mixed(0, pixel) >> 26);
}

bool life_looks_at_field(const struct lor_machine *m)
{
    return m->choice.is_watching && (m->beam.fields + 1) % FIELDS_BETWEEN_LOOKS == 0;
}

bool life_looks_at_row(int row)
{
    return row % ROW_STRIDE == 0;
}

/* Returns whether it has changed. Text on the console, and the stripes that decrunchers show in the border,
 * count for nothing. */
static bool look_at_picture(struct lor_machine *m)
{
    struct clues *clues = &m->clues;
    const lor_picture *picture = lor_get_picture(m);
    uint64_t colours = 0, border_colours = 0;
    uint32_t hash = 0;
    for (int y = 0; y < picture->height && picture->width > BORDER_COLUMN; y += ROW_STRIDE) {
        const uint32_t *row = picture->pixels + (size_t)y * (size_t)picture->pitch;
        border_colours |= colour_bit(row[BORDER_COLUMN]);
        for (int x = y % COLUMN_STRIDE; x < picture->width; x += COLUMN_STRIDE) {
            colours |= colour_bit(row[x]);
            hash = hash_mixed(hash, row[x]);
        }
    }
    bool has_changed = hash != clues->picture_hash;
    bool has_stripes = __builtin_popcountll(border_colours) > STEADY_BORDER_COLOURS;
    bool is_printing = m->fields_returned - clues->last_print <= 3 * FIELDS_BETWEEN_LOOKS;
    clues->picture_hash = hash;
    clues->colours = (unsigned)__builtin_popcountll(colours);
    clues->has_substance =
        clues->shows_planes && clues->colours > 1 &&
        (has_stripes ? !has_changed : (has_changed && !is_printing) || clues->colours >= RICH_COLOURS);
    return has_changed;
}

/* A loop that waits comes back to the same few values, and one that works does not. */
static bool registers_are_new(struct lor_machine *m)
{
    uint32_t hash = 0, *moments = m->clues.moments;
    for (unsigned n = 0; n < COUNT(m->cpu.r); n++)
        hash = hash_mixed(hash, m->cpu.r[n]);
    for (unsigned n = 0; n < RECENT_MOMENTS; n++)
        if (moments[n] == hash)
            return false;
    memmove(moments + 1, moments, (RECENT_MOMENTS - 1) * sizeof *moments);
    moments[0] = hash;
    return true;
}

bool makes_sound(const struct lor_machine *m)
{
    for (unsigned n = 0; n < AUDIO_CHANNELS; n++)
        if (channel_is_playing(&m->paula.audio.channel[n]))
            return true;
    return false;
}

void life_end_field(struct lor_machine *m)
{
    struct clues *clues = &m->clues;
    bool has_moved = m->fields_returned % FIELDS_BETWEEN_LOOKS == 0 && look_at_picture(m);
    bool computes = !m->cpu.stopped && registers_are_new(m), loads = m->paula.disk.transfer != DISK_IDLE;
    bool is_at_work = computes || loads;
    clues->fields_computing =
        clues->last_print + 1 >= m->fields_returned ? 0 : clues->fields_computing + (computes && !loads);
    clues->busy_fields = clues->busy_fields << 1 | (computes && !loads);
    if (m->fields_returned % FIELDS_BETWEEN_LOOKS == 0)
        clues->moving_looks = clues->moving_looks << 1 | has_moved;
    clues->fields_shown += clues->has_substance || makes_sound(m);
    clues->fields_still = has_moved || is_at_work ? 0 : clues->fields_still + 1;
    clues->fields_asleep = m->cpu.stopped ? clues->fields_asleep + 1 : clues->fields_asleep / 2;
}
