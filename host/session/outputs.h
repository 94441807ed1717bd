/* outputs.h: the files that a run writes: streams while it goes on, and pictures and memory at its end. */
#ifndef HOST_SESSION_OUTPUTS_H
#define HOST_SESSION_OUTPUTS_H

#include "host/picture/picture.h"
#include "host/serial/serial_port.h"
#include "host/session/console_filter.h"
#include "host/session/options.h"

#include <stdio.h>

enum output_stream {
    OUT_FRAMES,
    OUT_SOUND,
    OUT_SERIAL,
    OUT_SERIAL_PORT,
    OUT_PARALLEL,
    OUT_CONSOLE,
    OUTPUT_STREAMS
};

/* All zeros writes nothing. */
struct outputs {
    struct output {
        FILE *file; /* NULL if not wanted */
        const char *name;
    } streams[OUTPUT_STREAMS];
    struct serial_port *serial_port; /* borrowed, or NULL */
    bool drops_console, console_is_terminal;
    enum console_state console_state;
    struct bytes ppm;
    uint64_t sound_size; /* bytes of samples so far */
    uint32_t sample_rate;
};

/* Finds, before anything is run or overwritten, a file that cannot be made, that is named twice, that is
 * one of the run's inputs, or that holds a disk, ROM, program or archive. */
bool outputs_check(const struct options *options, struct error *error);

/* Fails if an output would overwrite an input that the options do not name, such as a playlist's disk. */
bool outputs_spare(const struct options *options, const char *input, struct error *error);

bool outputs_open(struct outputs *outputs, const struct options *options, const lor_machine *machine,
                  struct error *error);

/* Writes the field just finished with its sound, and drains the machine's streams. */
bool outputs_add_field(struct outputs *outputs, lor_machine *machine, const int16_t *sound, size_t pairs,
                       struct error *error);

/* Only the machine's streams, for a run that stops within a field. */
bool outputs_drain(struct outputs *outputs, lor_machine *machine, struct error *error);

/* Closes every stream, even after one fails. */
bool outputs_close(struct outputs *outputs, struct error *error);

/* The raw picture of the last field. */
bool output_ppm(const lor_machine *machine, const char *path, struct error *error);
bool output_memory(const lor_machine *machine, const struct memory_dump *dump, struct error *error);

#endif
