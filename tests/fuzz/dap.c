/* An editor's messages. If the first byte is a brace, each line is framed as one, or few would ever be read.
 * What follows a zero byte is the file of symbols, so that the variables of a damaged one are looked into. */
#include <stddef.h>
#include <stdint.h>

#ifdef LORRAINE_HAVE_JANSSON

#include "host/dap/dap.h"

#include <stdlib.h>
#include <string.h>

enum { ROM_SIZE = 0x40000, SLOTS_RUN = 600, MOST_MESSAGES = 60, LONGEST_ANSWERS = 1 << 20 };

struct bench {
    struct dap *dap;
    struct console console;
    struct debug_info info;
    const uint8_t *symbols;
    size_t symbols_size;
    bool is_attached;
};

/* At $FC0008 it switches the overlay off, and then calls a routine that counts, for ever. */
static lor_machine *make_machine(void)
{
    static const uint8_t rom[ROM_SIZE] = { 0,    0,    0x10, 0,    0,    0xFC, 0,    8,    0x13,
                                           0xFC, 0,    3,    0,    0xBF, 0xE2, 0x01, 0x61, 0x02,
                                           0x60, 0xFC, 0x52, 0x78, 0x01, 0x00, 0x4E, 0x75 };
    lor_machine *machine = lor_create(LOR_A500);
    if (!machine || lor_set(machine, LOR_SLOW_RAM, 0) != LOR_OK ||
        lor_load_rom(machine, LOR_ROM_MAIN, rom, sizeof rom) != LOR_OK)
        abort();
    return machine;
}

static void attach(struct bench *b)
{
    static const struct elf_layout layout;
    struct error error;
    lor_power_cycle(b->console.machine);
    b->info = (struct debug_info){ 0 };
    if (!console_open(&b->console, &error))
        abort();
    debug_info_read(&b->info, b->console.machine, NULL, b->symbols, b->symbols_size, &layout, &error);
    dap_attach(b->dap, &b->console, &b->info);
    console_order(&b->console, &error, "step 2");
    b->is_attached = true;
}

static void detach(struct bench *b)
{
    dap_detach(b->dap);
    debug_info_free(&b->info);
    lor_debug_end(b->console.machine);
    dap_end_run(b->dap, 0);
    b->is_attached = false;
}

static void take_turn(struct bench *b)
{
    dap_work(b->dap);
    if (dap_launch(b->dap))
        attach(b);
    if (b->is_attached)
        lor_debug_run(b->console.machine, lor_get(b->console.machine, LOR_TIME) + SLOTS_RUN);
    if (b->is_attached && dap_wants_run_ended(b->dap))
        detach(b);
}

static void send_lines(struct bench *b, const uint8_t *text, const uint8_t *end)
{
    for (int n = 0; text < end && n < MOST_MESSAGES && dap_outgoing(b->dap)->size < LONGEST_ANSWERS; n++) {
        const uint8_t *stop = memchr(text, '\n', (size_t)(end - text));
        size_t size = (size_t)((stop ? stop + 1 : end) - text);
        struct buffer header = { 0 };
        buffer_print(&header, "Content-Length: %zu\r\n\r\n", size);
        dap_receive(b->dap, header.text, header.size);
        dap_receive(b->dap, text, size);
        buffer_free(&header);
        take_turn(b);
        text += size;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static lor_machine *machine;
    static struct bench b;
    if (!size)
        return 0;
    machine = machine ? machine : make_machine();
    const uint8_t *end = data + size, *zero = memchr(data, 0, size);
    b = (struct bench){ .dap = dap_create(), .console.machine = machine, .symbols = zero ? zero + 1 : end };
    b.symbols_size = (size_t)(end - b.symbols);
    if (!b.dap)
        abort();
    if (data[0] == '{') {
        send_lines(&b, data, zero ? zero : end);
    } else {
        dap_receive(b.dap, data, size);
        take_turn(&b);
        take_turn(&b);
    }
    if (b.is_attached)
        detach(&b);
    dap_destroy(b.dap);
    return 0;
}

#else

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    (void)data;
    (void)size;
    return 0;
}

#endif
