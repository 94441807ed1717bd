#include "host/gdb/gdb.h"

#include <stdio.h>
#include <string.h>

enum { SIGNAL_INT = 2, SIGNAL_ILL = 4, SIGNAL_TRAP = 5, SIGNAL_FPE = 8, SIGNAL_BUS = 10 };
enum { SOFTWARE_BREAK, HARDWARE_BREAK, WRITE_WATCH, READ_WATCH, ACCESS_WATCH };
enum { LOW_ADDRESS_BITS = 0xFFFFFF, TEXT_AT_ONCE = 1024, COMMAND_SIZE = 64 };

/* A request that is being answered. An empty reply means "not supported". */
struct request {
    struct gdb *gdb;
    const char *text; /* what is left of it */
    struct buffer reply;
    bool is_deferred; /* the reply comes when the machine stops */
    struct error error;
};

/* ---- Reading ---- */

static bool take(struct request *r, const char *prefix)
{
    if (strncmp(r->text, prefix, strlen(prefix)) != 0)
        return false;
    r->text += strlen(prefix);
    return true;
}

static bool take_digits(struct request *r, int count, uint32_t *number)
{
    for (*number = 0; count > 0 && hex_digit(*r->text) >= 0; count--)
        *number = *number << 4 | (uint32_t)hex_digit(*r->text++);
    return count == 0;
}

/* GDB may give an address in 64 bits. */
static bool take_number(struct request *r, uint32_t *number)
{
    const char *start = r->text;
    take_digits(r, 16, number);
    return r->text > start;
}

static bool take_pair(struct request *r, uint32_t *first, uint32_t *second)
{
    return take_number(r, first) && take(r, ",") && take_number(r, second);
}

static bool answer(struct request *r, const char *text)
{
    buffer_print(&r->reply, "%s", text);
    return true;
}

static uint32_t value_of(const struct gdb *gdb, const char *expression)
{
    uint32_t value = 0;
    lor_debug_evaluate(gdb->console->machine, expression, &value);
    return value;
}

/* ---- Telling ---- */

/* GDB takes text only while the machine runs or a monitor command does. */
static void send_text(struct gdb *gdb, const char *text)
{
    struct buffer line = { 0 };
    buffer_print(&line, "%s\n", text);
    for (size_t at = 0; at < line.size; at += TEXT_AT_ONCE) {
        char packet[2 * TEXT_AT_ONCE + 2] = "O";
        for (size_t n = 0; n < TEXT_AT_ONCE && at + n < line.size; n++)
            snprintf(packet + 1 + 2 * n, 3, "%02x", (uint8_t)line.text[at + n]);
        gdb_link_send(&gdb->link, packet);
    }
    buffer_free(&line);
}

static void listen_to_console(void *user, lor_debug_channel channel, const char *text)
{
    struct gdb *gdb = user;
    if (channel == LOR_DEBUG_REASON && !gdb->in_monitor)
        snprintf(gdb->reason, sizeof gdb->reason, "%s", text);
    else if (gdb->in_monitor || gdb->awaits != GDB_LISTENS)
        send_text(gdb, text);
}

static const struct gdb_break *break_numbered(const struct gdb *gdb, int64_t number)
{
    for (const struct gdb_break *b = gdb->breaks; b < gdb->breaks + gdb->break_count; b++)
        if (b->number && b->number == number)
            return b;
    return NULL;
}

static int signal_of_vector(int64_t vector)
{
    enum { ADDRESS_ERROR = 3, ZERO_DIVIDE = 5, TRAPV = 7 };
    return vector == ADDRESS_ERROR                    ? SIGNAL_BUS
           : vector >= ZERO_DIVIDE && vector <= TRAPV ? SIGNAL_FPE
                                                      : SIGNAL_ILL;
}

/* Of a stop that GDB knows nothing about it is told as of Ctrl-C, since it would step on past a trap. */
static void report_stop(struct gdb *gdb)
{
    static const char *const watches[] = {
        [WRITE_WATCH] = "watch", [READ_WATCH] = "rwatch", [ACCESS_WATCH] = "awatch"
    };
    const lor_machine *machine = gdb->console->machine;
    int64_t stop = lor_debug_get(machine, LOR_DEBUG_STOP),
            detail = lor_debug_get(machine, LOR_DEBUG_STOP_DETAIL);
    const struct gdb_break *b = break_numbered(gdb, lor_debug_get(machine, LOR_DEBUG_STOP_BREAK));
    bool is_expected = b || stop == LOR_STOP_HISTORY || (stop == LOR_STOP_DONE && !gdb->reason[0]);
    const char *cause = strchr(gdb->reason, ':');
    if (!is_expected)
        send_text(gdb, stop == LOR_STOP_FAULT && cause ? cause + 2 : gdb->reason);
    else if (b && b->type >= WRITE_WATCH && cause && strncmp(cause, ": CPU", 5) != 0)
        send_text(gdb, cause + 2); /* GDB would blame the processor */

    char packet[COMMAND_SIZE];
    if (stop == LOR_STOP_HISTORY)
        snprintf(packet, sizeof packet, "T%02xreplaylog:begin;", SIGNAL_TRAP);
    else if (b && b->type >= WRITE_WATCH)
        snprintf(packet, sizeof packet, "T%02x%s:%x;", SIGNAL_TRAP, watches[b->type],
                 b->address + (((uint32_t)detail - gdb_data_address(gdb, b->address)) & LOW_ADDRESS_BITS));
    else if (b && gdb->knows_break[b->type])
        snprintf(packet, sizeof packet, "T%02x%s:;", SIGNAL_TRAP,
                 b->type == SOFTWARE_BREAK ? "swbreak" : "hwbreak");
    else
        snprintf(packet, sizeof packet, "S%02x",
                 stop == LOR_STOP_FAULT             ? signal_of_vector(detail)
                 : gdb->interrupted || !is_expected ? SIGNAL_INT
                                                    : SIGNAL_TRAP);
    gdb_link_send(&gdb->link, packet);
}

static void end_monitor_run(struct gdb *gdb)
{
    struct error error;
    console_command(gdb->console, "where", &error);
    send_text(gdb, "The machine has moved. 'maintenance flush register-cache' lets GDB know.");
    gdb->in_monitor = false;
    gdb_link_send(&gdb->link, "OK");
}

void gdb_follow(struct gdb *gdb)
{
    if (gdb->awaits == GDB_LISTENS || console_is_running(gdb->console))
        return;
    if (gdb->awaits == GDB_AWAITS_STOP)
        report_stop(gdb);
    else
        end_monitor_run(gdb);
    gdb->awaits = GDB_LISTENS;
}

void gdb_report_exit(struct gdb *gdb, int status)
{
    char packet[COMMAND_SIZE];
    snprintf(packet, sizeof packet, "W%02x", (unsigned)status & 0xFF);
    if (gdb->awaits != GDB_LISTENS)
        gdb_link_send(&gdb->link, gdb->awaits == GDB_AWAITS_STOP ? packet : "OK");
    gdb->awaits = GDB_LISTENS;
}

/* ---- Registers and memory ---- */

static bool read_registers(struct request *r, uint32_t first, uint32_t count)
{
    char name[GDB_NAME_SIZE];
    for (uint32_t n = first; n < first + count; n++)
        for (int part = 0; gdb_register_part(n, part, name); part++)
            buffer_print(&r->reply, "%08x", value_of(r->gdb, name));
    return true;
}

/* Setting the PC also ends a STOP, so a register that is right already is left alone. */
static bool write_registers(struct request *r, uint32_t first, uint32_t count)
{
    char name[GDB_NAME_SIZE];
    size_t digits = 0;
    for (uint32_t n = first; n < first + count; n++)
        for (int part = 0; gdb_register_part(n, part, name); part++)
            digits += 8;
    if (strlen(r->text) < digits)
        return false;
    for (uint32_t n = first, value; n < first + count; n++)
        for (int part = 0; gdb_register_part(n, part, name); part++)
            if (!take_digits(r, 8, &value) ||
                (value != value_of(r->gdb, name) &&
                 !console_order(r->gdb->console, &r->error, "set %s %u", name, value)))
                return false;
    return answer(r, "OK");
}

static bool take_range(struct request *r, uint32_t *address, uint32_t *size)
{
    if (!take_pair(r, address, size))
        return false;
    *address = gdb_data_address(r->gdb, *address);
    return !gdb_is_parked(r->gdb, *address);
}

static bool read_memory(struct request *r)
{
    uint32_t address, size;
    if (!take_range(r, &address, &size))
        return false;
    uint8_t bytes[GDB_PACKET_SIZE / 2];
    size = size < sizeof bytes ? size : sizeof bytes;
    lor_debug_read_memory(r->gdb->console->machine, address, bytes, size);
    for (uint32_t n = 0; n < size; n++)
        buffer_print(&r->reply, "%02x", bytes[n]);
    return true;
}

static bool write_memory(struct request *r)
{
    uint32_t address, size, byte;
    if (!take_range(r, &address, &size) || !take(r, ":") || strlen(r->text) != 2ULL * size ||
        r->text[strspn(r->text, "0123456789abcdefABCDEF")])
        return false;
    uint8_t bytes[GDB_PACKET_SIZE / 2];
    for (size_t n = 0; take_digits(r, 2, &byte); n++)
        bytes[n] = (uint8_t)byte;
    return console_poke(r->gdb->console, address, bytes, size, &r->error) && answer(r, "OK");
}

/* ---- Breaks ---- */

static bool insert_break(struct request *r, struct gdb_break b)
{
    static const char *const watches[] = {
        [WRITE_WATCH] = "", [READ_WATCH] = "read", [ACCESS_WATCH] = "access"
    };
    struct gdb *gdb = r->gdb;
    if (gdb->break_count == GDB_BREAKS)
        return false;
    uint32_t address = b.type < WRITE_WATCH ? b.address : gdb_data_address(gdb, b.address);
    if (!gdb_is_parked(gdb, address)) {
        if (b.type < WRITE_WATCH
                ? !console_order(gdb->console, &r->error, "break %u", address)
                : !console_order(gdb->console, &r->error, "watch %s %u %u", watches[b.type], address, b.size))
            return false;
        b.number = (int)lor_debug_get(gdb->console->machine, LOR_DEBUG_NEWEST_BREAK);
    }
    gdb->breaks[gdb->break_count++] = b;
    return true;
}

static void remove_break(struct gdb *gdb, struct gdb_break *b)
{
    struct error error;
    console_order(gdb->console, &error, "delete %d", b->number);
    *b = gdb->breaks[--gdb->break_count];
}

/* Either may be asked for twice. */
static bool change_break(struct request *r, bool inserts)
{
    struct gdb *gdb = r->gdb;
    struct gdb_break wanted = { 0 }, *b = gdb->breaks, *end = b + gdb->break_count;
    if (!take_number(r, &wanted.type) || !take(r, ",") || !take_pair(r, &wanted.address, &wanted.size))
        return false;
    if (wanted.type > ACCESS_WATCH)
        return true;
    while (b < end && (b->type != wanted.type || b->address != wanted.address || b->size != wanted.size))
        b++;
    if (!inserts && b < end)
        remove_break(gdb, b);
    return (!inserts || b < end || insert_break(r, wanted)) && answer(r, "OK");
}

/* ---- Running ---- */

static bool move(struct request *r, const char *command)
{
    struct gdb *gdb = r->gdb;
    gdb->reason[0] = '\0';
    gdb->interrupted = false;
    if (!console_order(gdb->console, &r->error, "%s", command)) {
        send_text(gdb, r->error.text);
        return false;
    }
    gdb->awaits = GDB_AWAITS_STOP;
    return r->is_deferred = true;
}

/* A signal that GDB passes on is the fault that is about to happen anyway. */
static bool resume(struct request *r, const char *command, bool has_signal)
{
    uint32_t number;
    if (has_signal && (!take_number(r, &number) || (*r->text && !take(r, ";"))))
        return false;
    if (take_number(r, &number) && !console_order(r->gdb->console, &r->error, "set pc %u", number))
        return false;
    return move(r, command);
}

static bool monitor(struct request *r)
{
    struct gdb *gdb = r->gdb;
    char line[GDB_PACKET_SIZE / 2 + 1] = "help";
    size_t length = 0;
    for (uint32_t c; take_digits(r, 2, &c); line[length] = '\0')
        line[length++] = (char)c;
    int64_t time = lor_get(gdb->console->machine, LOR_TIME);
    gdb->in_monitor = true;
    if (!console_command(gdb->console, line, &r->error))
        send_text(gdb, r->error.text);
    r->is_deferred = console_is_running(gdb->console) || time != lor_get(gdb->console->machine, LOR_TIME);
    gdb->awaits = r->is_deferred ? GDB_AWAITS_MONITOR : GDB_LISTENS;
    gdb->in_monitor = r->is_deferred;
    return answer(r, "OK");
}

/* ---- Questions ---- */

static bool transfer(struct request *r, struct buffer *document)
{
    uint32_t offset, size;
    bool ok = take_pair(r, &offset, &size) && offset <= document->size && !document->failed;
    if (ok) {
        size = size < GDB_PACKET_SIZE / 4 ? size : GDB_PACKET_SIZE / 4;
        buffer_print(&r->reply, "%c%.*s", offset + size < document->size ? 'm' : 'l', (int)size,
                     document->text + offset);
    }
    buffer_free(document);
    return ok;
}

static bool query(struct request *r)
{
    struct buffer document = { 0 };
    if (take(r, "Supported")) {
        r->gdb->knows_break[SOFTWARE_BREAK] = strstr(r->text, "swbreak+");
        r->gdb->knows_break[HARDWARE_BREAK] = strstr(r->text, "hwbreak+");
        buffer_print(
            &r->reply,
            "PacketSize=%x;QStartNoAckMode+;qXfer:features:read+;qXfer:libraries:read+;swbreak+;hwbreak+;"
            "ReverseStep+;ReverseContinue+",
            GDB_PACKET_SIZE);
    } else if (take(r, "Xfer:features:read:target.xml:")) {
        gdb_describe_target(r->gdb, &document);
        return transfer(r, &document);
    } else if (take(r, "Xfer:libraries:read::")) {
        gdb_describe_libraries(r->gdb, &document);
        return transfer(r, &document);
    } else if (take(r, "Offsets")) {
        gdb_describe_offsets(r->gdb, &r->reply);
    } else if (take(r, "Rcmd,")) {
        return monitor(r);
    } else if (take(r, "Attached")) {
        return answer(r, "0"); /* so that leaving GDB ends the run */
    }
    return true;
}

/* False for a request that is malformed or cannot be met. */
static bool serve(struct request *r)
{
    struct gdb *gdb = r->gdb;
    uint32_t n;
    char letter = *r->text;
    r->text += letter != '\0';
    switch (letter) {
    case '?': return move(r, "pause");
    case 'g': return read_registers(r, 0, gdb_register_count(r->gdb));
    case 'G': return write_registers(r, 0, gdb_register_count(r->gdb));
    case 'p': return take_number(r, &n) && n < gdb_register_count(r->gdb) && read_registers(r, n, 1);
    case 'P':
        return take_number(r, &n) && n < gdb_register_count(r->gdb) && take(r, "=") &&
               write_registers(r, n, 1);
    case 'm': return read_memory(r);
    case 'M': return write_memory(r);
    case 'Z':
    case 'z': return change_break(r, letter == 'Z');
    case 'c':
    case 'C': return resume(r, "continue", letter == 'C');
    case 's':
    case 'S': return resume(r, "step", letter == 'S');
    case 'b': return take(r, "c") ? move(r, "back continue") : !take(r, "s") || move(r, "back step");
    case 'q': return query(r);
    case 'H':
    case 'T': return answer(r, "OK");
    case 'D': gdb->presence = GDB_LEFT; return answer(r, "OK");
    case 'k': gdb->presence = GDB_KILLED; return r->is_deferred = true;
    case 'Q': gdb->link.no_acknowledgements |= take(r, "StartNoAckMode") && answer(r, "OK"); return true;
    case 'v':
        if (take(r, "Kill") && answer(r, "OK"))
            gdb->presence = GDB_KILLED;
        return true;
    default: return true;
    }
}

static void take_packet(struct gdb *gdb)
{
    struct request request = { .gdb = gdb, .text = gdb->link.packet };
    if (!serve(&request) || request.reply.failed)
        gdb_link_send(&gdb->link, "E01");
    else if (!request.is_deferred)
        gdb_link_send(&gdb->link, request.reply.text ? request.reply.text : "");
    buffer_free(&request.reply);
}

void gdb_receive(struct gdb *gdb, const uint8_t *bytes, size_t size)
{
    struct error error;
    for (size_t n = 0; n < size && gdb->presence == GDB_PRESENT; n++) {
        switch (gdb_link_take(&gdb->link, bytes[n])) {
        case GDB_NOTHING_YET: continue;
        case GDB_PACKET: take_packet(gdb); break;
        case GDB_INTERRUPT: gdb->interrupted = console_order(gdb->console, &error, "pause"); break;
        case GDB_STRANGER: gdb->presence = GDB_LEFT; break;
        }
        gdb_follow(gdb);
    }
}

void gdb_begin(struct gdb *gdb, struct console *console, const struct program_map *map, const char *elf_path)
{
    struct error error;
    *gdb = (struct gdb){ .console = console, .map = map, .elf_path = elf_path };
    console->listener = listen_to_console;
    console->listener_data = gdb;
    console_order(console, &error, "break fault");
    console_order(console, &error, "pause");
}

void gdb_end(struct gdb *gdb)
{
    struct error error;
    gdb->console->listener = NULL;
    console_order(gdb->console, &error, "delete all");
    gdb_link_free(&gdb->link);
}
