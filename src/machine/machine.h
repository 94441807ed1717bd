/* machine.h: one Amiga. The state comes first and is plain data; all that follows it is the host's, or can be
 * worked out again from the state by machine_rebuild(). */
#ifndef MACHINE_MACHINE_H
#define MACHINE_MACHINE_H

#include "lorraine.h"

#include "agnus/agnus.h"
#include "agnus/beam.h"
#include "agnus/bitplanes.h"
#include "agnus/blitter.h"
#include "agnus/contention.h"
#include "agnus/copper.h"
#include "agnus/paula_dma.h"
#include "agnus/slots.h"
#include "agnus/sprite_dma.h"
#include "board/board.h"
#include "board/decoding.h"
#include "builtin/host_port.h"
#include "builtin/roms.h"
#include "bus/map.h"
#include "bus/memory.h"
#include "bus/polling.h"
#include "choice/choice.h"
#include "choice/clues.h"
#include "cpu/cpu.h"
#include "custom/custom.h"
#include "custom/register_names.h"
#include "custom/video_mode.h"
#include "denise/denise.h"
#include "denise/picture.h"
#include "denise/screen.h"
#include "denise/shifters.h"
#include "expansion/z3_ram.h"
#include "floppy/disk.h"
#include "machine/bytes.h"
#include "machine/compiler.h"
#include "machine/config.h"
#include "machine/events.h"
#include "machine/models.h"
#include "machine/observer.h"
#include "machine/pace.h"
#include "machine/streams.h"
#include "paula/audio_ahead.h"
#include "paula/interrupts.h"
#include "paula/mixer.h"
#include "paula/paula.h"

struct host_choices {
    bool shortcuts;       /* in force: the host wants them and nobody observes */
    bool shortcuts_asked; /* LOR_SHORTCUTS */
    bool draws, mixes;
    bool sound_filters;
    uint8_t stereo_separation;
    uint32_t sample_rate;
};

struct lor_machine {
    struct cpu cpu; /* first, so that the bus finds the machine from the processor */
    int64_t now;    /* the bus slot that is being run, or the next one */
    struct config config;
    struct throttle throttle;
    bool in_reset;           /* the keyboard holds the reset line */
    bool cpu_needs_reset;    /* it has been held since the processor last ran */
    int64_t fields_returned; /* trails beam.fields while the processor is kept off the bus */
    struct events events;
    struct late_writes late_writes;
    struct beam beam;
    struct agnus agnus;
    struct bitplanes bitplanes;
    struct sprite_dma sprite_dma;
    struct paula_dma paula_dma;
    struct copper copper;
    struct blitter blitter;
    struct interrupts interrupts;
    struct paula paula;
    struct board board;
    struct host_port host_port;
    struct denise denise;

    struct slots slots; /* the first member that is not state */
    int64_t next_rare_event;
    struct copper_ahead copper_ahead;
    struct blit_ahead blit_ahead;
    struct polling polling;
    struct host_choices choices;
    const struct model *model; /* the rows that config names */
    const struct processor *processor;
    struct pace pace;
    struct memory memory;
    struct z3_ram z3_ram;
    struct audio_ahead audio_ahead;
    struct map map;
    struct card cards[CARD_SLOTS];
    struct earlier_roms earlier_roms;
    struct shifter_mode shifter_mode;
    struct screen_mode screen_mode;
    struct palette palette;
    struct picture picture;
    struct mixer mixer;
    struct streams streams;
    struct shelf shelf;
    struct board_host board_host;
    struct host_port_link host_port_link;
    struct clues clues;
    struct choice choice;
    struct observer *observer;
    char error[256];
    struct contention contention;
    struct counted_passes counted_passes[REMEMBERED_COUNTS];
    struct cpu_decoder decoder;
};

#define MACHINE_STATE_SIZE offsetof(struct lor_machine, slots)

/* Switches on the hardware in m->config, with memory cleared. */
void machine_power_on(struct lor_machine *m);

/* The reset line, as the processor's RESET instruction pulls it: everything but the processor. */
void machine_reset_chips(struct lor_machine *m);

/* The keyboard holds or releases the reset line, which stops the processor too. */
void machine_hold_reset(struct lor_machine *m, bool held);

/* Does all the work that shortcuts have put off, so that the state is what plain stepping would have left. */
void machine_settle(struct lor_machine *m);

/* Works out everything derived, after a settled state has been put in or the host's choices have changed. */
void machine_rebuild(struct lor_machine *m);

/* For looking at: gives `copy` the state, and the rows that it names. */
void machine_copy_state(struct lor_machine *copy, const struct lor_machine *m);

/* No snapshot of this hardware with this shelf of disks, and so many pages of Zorro III RAM, is larger. */
size_t snapshot_size_limit(const struct lor_machine *m, uint32_t z3_pages, size_t disk_changes);

/* Notes the message for lor_error() and returns the status. */
lor_status machine_fail(struct lor_machine *m, lor_status status, const char *format, ...) PRINTF_LIKE(3, 4);

static inline struct lor_machine *machine_of(struct cpu *cpu)
{
    return (struct lor_machine *)cpu;
}

static inline bool machine_has_gayle(const struct lor_machine *m)
{
    return m->model->gayle_id;
}

static inline bool machine_has_ide(const struct lor_machine *m)
{
    return m->model->has_ide;
}

static inline bool machine_has_fat_gary(const struct lor_machine *m)
{
    return m->model->ramsey_version;
}

static inline bool machine_has_bus_buffer(const struct lor_machine *m)
{
    bool has_card = m->config.fast_size || m->config.z3_size || m->config.cpu != m->model->as_sold.cpu;
    return m->model->has_bus_buffer || (m->model->cards_have_bus_buffer && has_card);
}

/* A ROM in the socket takes the place of the write-once memory, as it does in an A1000 that is so rebuilt. */
static inline bool machine_boots_from_disk(const struct lor_machine *m)
{
    return m->model->has_write_once_memory && !m->memory.roms[LOR_ROM_MAIN].size;
}

static inline uint32_t machine_clock_rate(const struct lor_machine *m)
{
    return m->config.ntsc ? NTSC_CLOCK_RATE : PAL_CLOCK_RATE;
}

/* The slot's place in its line. A fetch unit begins at h = DDFSTRT; Agnus's own counter is four ahead. */
static inline int beam_h(const struct lor_machine *m)
{
    return (int)(m->now - m->beam.line_start);
}

/* The same as Denise has it. She counts from the line's strobe, and does not hear of VHPOSW. */
static inline int denise_h(const struct lor_machine *m)
{
    return beam_h(m) + m->denise.lead;
}

/* Something may happen in that slot that has not been foreseen. The horizon recedes again when it is reached.
 */
static inline void slots_stop_at(struct lor_machine *m, int64_t time)
{
    if (time >= m->slots.horizon)
        return;
    m->slots.horizon = time;
    m->slots.quiet_until = earlier(m->slots.quiet_until, time);
    m->cpu.deadline = earlier(m->cpu.deadline, clock_at_slot(&m->pace, time + 1));
    cpu_close_window(&m->cpu);
}

/* Plays the words of sound channels that run ahead, and has them ask for each word again. */
static inline void audio_fall_in(struct lor_machine *m)
{
    if (m->audio_ahead.until)
        audio_end_run(m);
}

/* Runs the marked sprite and audio slots that have passed. It comes before any other work that is put off. */
static inline void dma_settle(struct lor_machine *m)
{
    if (m->slots.marked_dma && __builtin_ctzll(m->slots.marked_dma) < beam_h(m))
        dma_catch_up(m, beam_h(m));
}

/* The same, and the rest of this line's go step by step. */
static inline void dma_fall_in(struct lor_machine *m)
{
    if (m->slots.marked_dma)
        dma_end_run(m);
}

/* Carries out the instructions that a Copper which runs ahead has reached by now. */
static inline void copper_settle(struct lor_machine *m)
{
    if (m->copper_ahead.count)
        copper_catch_up(m, beam_h(m));
}

/* The same, and from this slot on it goes step by step. */
static inline void copper_fall_in(struct lor_machine *m)
{
    if (m->copper_ahead.count)
        copper_end_run(m, beam_h(m));
}

/* Likewise from the next slot on, for whoever uses the bus in this one: the Copper has had its turn. */
static inline void copper_fall_in_after_turn(struct lor_machine *m)
{
    if (m->copper_ahead.count)
        copper_end_run(m, beam_h(m) + 1);
}

/* The blitter catches up and then goes step by step, since a register is about to change. */
static inline void blitter_fall_in(struct lor_machine *m)
{
    if (m->blit_ahead.is_running)
        blitter_end_run(m);
}

static inline bool dma_enabled(const struct lor_machine *m, unsigned channel)
{
    unsigned bits = DMACON_DMAEN | channel;
    return (m->agnus.dmacon & bits) == bits;
}

#endif
