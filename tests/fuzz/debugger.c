/* The debugger's three readers, chosen by the first byte: GDB's bytes, console commands a line at a time, and
 * a file of symbols. Packets get their checksums put right, or few would ever be read. */
#include "host/gdb/gdb.h"
#include "host/source/debug_info.h"

#include <stdlib.h>
#include <string.h>

enum { ROM_SIZE = 0x40000, SLOTS_RUN = 600, MOST_REQUESTS = 40, LONGEST_REPLY = 1 << 16 };

static void listen(void *user, lor_debug_channel channel, const char *text)
{
    (void)channel;
    *(size_t *)user += strlen(text);
}

static void run_a_little(struct console *console)
{
    lor_debug_run(console->machine, lor_get(console->machine, LOR_TIME) + SLOTS_RUN);
}

static void feed_gdb(struct console *console, const struct program_map *map, const uint8_t *data, size_t size)
{
    static struct gdb gdb;
    gdb_begin(&gdb, console, map, "a&b.elf");
    for (size_t n = 0, requests = 0; n < size && requests < MOST_REQUESTS; n++) {
        gdb_receive(&gdb, data + n, 1);
        if (data[n] != '#' || (n + 1 < size && data[n + 1] == '!'))
            continue;
        const uint8_t sum[] = { (uint8_t) "0123456789abcdef"[gdb.link.sum >> 4],
                                (uint8_t) "0123456789abcdef"[gdb.link.sum & 15] };
        gdb_receive(&gdb, sum, sizeof sum);
        run_a_little(console);
        gdb_follow(&gdb);
        gdb.link.outgoing.size = 0;
        requests++;
    }
    gdb_end(&gdb);
}

static void feed_console(struct console *console, const uint8_t *data, size_t size)
{
    struct buffer text = { 0 };
    struct error error;
    size_t printed = 0;
    console->listener = listen;
    console->listener_data = &printed;
    buffer_add(&text, data, size);
    char *line = text.text;
    for (int requests = 0; line && requests < MOST_REQUESTS && printed < LONGEST_REPLY; requests++) {
        char *end = strchr(line, '\n');
        if (end)
            *end++ = '\0';
        console_command(console, line, &error);
        run_a_little(console);
        line = end;
    }
    console->listener = NULL;
    console->listener_data = NULL;
    buffer_free(&text);
}

/* It switches the overlay off, and then counts in RAM for ever. */
static lor_machine *make_machine(void)
{
    static const uint8_t rom[ROM_SIZE] = { 0, 0, 0x10, 0,    0,    0xFC, 0,    8,    0x13, 0xFC, 0,
                                           3, 0, 0xBF, 0xE2, 0x01, 0x52, 0x78, 0x01, 0x00, 0x60, 0xFA };
    lor_machine *machine = lor_create(LOR_A500);
    if (!machine || lor_set(machine, LOR_SLOW_RAM, 0) != LOR_OK ||
        lor_set(machine, LOR_CPU, 68020) != LOR_OK || lor_set(machine, LOR_FPU, LOR_FPU_68882) != LOR_OK ||
        lor_load_rom(machine, LOR_ROM_MAIN, rom, sizeof rom) != LOR_OK)
        abort();
    return machine;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static lor_machine *machine;
    static struct debug_info info;
    static const struct elf_layout layouts[] = { { 0 }, { 2, { 0, 0x300 }, { 0x300, 0x3000 } } };
    static const uint8_t questions[] = "$qOffsets#$qXfer:libraries:read::0,fff#$qRcmd,73796d626f6c73#";
    if (!size)
        return 0;
    machine = machine ? machine : make_machine();
    lor_power_cycle(machine);
    struct console console = { .machine = machine };
    struct error error;
    if (!console_open(&console, &error) || !console_command(&console, "history on", &error))
        abort();
    run_a_little(&console);
    memset(&info, 0, sizeof info);
    if (data[0] == '$' || data[0] == '+')
        feed_gdb(&console, &info.map, data, size);
    else if (data[0] != 0x7F && data[0] != 0)
        feed_console(&console, data, size);
    else if (debug_info_read(&info, machine, NULL, data, size, &layouts[size % 2], &error))
        feed_gdb(&console, &info.map, questions, sizeof questions - 1);
    debug_info_free(&info);
    lor_debug_end(machine);
    return 0;
}
