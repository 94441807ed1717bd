#include "builtin/host_port.h"

#include "amiga/packets.h"
#include "builtin/bulk.h"
#include "machine/bytes.h"
#include "machine/machine.h"
#include "machine/streams.h"

enum {
    PORT_MASK = 0xFFFE,
    ADDRESS_SPACE = 0x1000000,
    COPY_SIZE = 4096,
    SEGMENT_HEADER = 8 /* a length, which counts this header, and a link */
};

static uint32_t read_long(const struct lor_machine *m, uint32_t address)
{
    uint8_t bytes[4];
    lor_read_memory(m, address, bytes, sizeof bytes);
    return load32(bytes);
}

static void read_words(const struct lor_machine *m, uint32_t address, char *words, size_t size)
{
    lor_read_memory(m, address, words, size - 1);
    size_t length = 0;
    for (; length < size - 1 && words[length]; length++)
        if (words[length] < ' ' || words[length] > '~')
            words[length] = words[length] == '\n' ? ' ' : '?';
    memset(words + length, 0, size - length);
}

static void read_label(const struct lor_machine *m, uint32_t address, char label[HOST_PORT_NAME_SIZE])
{
    read_words(m, address, label, HOST_PORT_NAME_SIZE);
}

static bool read_path(const struct lor_machine *m, uint32_t address, char path[HOST_PATH_SIZE])
{
    lor_read_memory(m, address, path, HOST_PATH_SIZE);
    return memchr(path, 0, HOST_PATH_SIZE) != NULL;
}

static int32_t give_command(struct lor_machine *m, uint32_t buffer)
{
    const char *command = m->host_port_link.command;
    if (!command[0])
        return HOST_FAILED;
    lor_write_memory(m, buffer, command, strlen(command) + 1);
    return 0;
}

static int32_t examine_file(struct lor_machine *m, uint32_t path_address, int32_t index, uint32_t buffer)
{
    const struct host_port_link *link = &m->host_port_link;
    char path[HOST_PATH_SIZE];
    lor_file_info info = { 0 };
    if (!link->examine || index < LOR_FILE_ITSELF || !read_path(m, path_address, path) ||
        !link->examine(link->user, path, index, &info))
        return HOST_FAILED;

    uint8_t entry[HOST_ENTRY_SIZE] = { 0 };
    store32(entry + HOST_ENTRY_IS_FOLDER, info.is_folder);
    store32(entry + HOST_ENTRY_LENGTH, info.size);
    /* What follows the name's end is the host's own, and may differ from run to run. */
    for (size_t i = 0; i < HOST_NAME_SIZE - 1 && info.name[i]; i++)
        entry[HOST_ENTRY_NAME + i] = (uint8_t)info.name[i];
    lor_write_memory(m, buffer, entry, sizeof entry);
    return 0;
}

static int32_t read_file(struct lor_machine *m, uint32_t path_address, uint32_t offset, uint32_t buffer,
                         uint32_t size)
{
    const struct host_port_link *link = &m->host_port_link;
    char path[HOST_PATH_SIZE];
    if (!link->read || size > ADDRESS_SPACE + m->config.z3_size || offset > INT32_MAX ||
        !read_path(m, path_address, path))
        return HOST_FAILED;

    uint32_t done = 0;
    while (done < size) {
        uint8_t bytes[COPY_SIZE];
        size_t wanted = size - done < sizeof bytes ? size - done : sizeof bytes;
        size_t got = link->read(link->user, path, offset + done, bytes, wanted);
        if (got > wanted)
            return HOST_FAILED;
        lor_write_memory(m, buffer + done, bytes, got);
        done += (uint32_t)got;
        if (got < wanted)
            break;
    }
    return (int32_t)done;
}

static int32_t clear_memory(struct lor_machine *m, uint32_t address, uint32_t size)
{
    if (size > ADDRESS_SPACE + m->config.z3_size)
        return HOST_FAILED;
    memory_clear(m, address, size);
    return 0;
}

static void note_progress(struct lor_machine *m, uint32_t operation, const uint32_t *argument)
{
    struct host_port *port = &m->host_port;
    switch (operation) {
    case HOST_STARTED:
        *port = (struct host_port){ .state = LOR_PROGRAM_RUNNING,
                                    .segments = argument[0],
                                    .freezer = port->freezer };
        read_label(m, argument[1], port->name);
        break;
    case HOST_ENDED:
        port->state = LOR_PROGRAM_ENDED;
        port->code = argument[0];
        break;
    case HOST_CRASHED:
        port->state = LOR_PROGRAM_CRASHED;
        port->code = argument[0];
        port->pc = argument[1];
        port->address = argument[2];
        if (port->code == ALERT_NULL_BASE && argument[3])
            read_label(m, argument[3], port->missing);
        break;
    case HOST_EXPLAINED: read_words(m, argument[0], port->explanation, sizeof port->explanation); break;
    case HOST_MISSING:
        port->state = LOR_PROGRAM_UNSUPPORTED;
        read_label(m, argument[0], port->missing);
        port->pc = argument[1];
        break;
    case HOST_NOT_LOADED:
        *port = (struct host_port){ .state = LOR_PROGRAM_NOT_LOADED,
                                    .code = argument[0],
                                    .freezer = port->freezer };
        break;
    default: break;
    }
}

static void note_want(struct lor_machine *m, const uint32_t *argument)
{
    enum { MEMF_CHIP = 2 };
    _Static_assert((int)WANT_NAME_SIZE == HOST_PORT_NAME_SIZE, "a want's name is a label");
    if (argument[0] < HOST_WANT_MEMORY || argument[0] > HOST_WANT_BOOT)
        return;
    struct want want = { .kind = (enum host_want)argument[0], .amount = argument[1] };
    if (want.kind == HOST_WANT_BOOT) {
        m->host_port = (struct host_port){ .state = LOR_PROGRAM_NOT_LOADED,
                                           .code = ERROR_NOT_A_DOS_DISK,
                                           .freezer = m->host_port.freezer };
    } else if (want.kind == HOST_WANT_MEMORY) {
        want.is_chip_ram = argument[2] & MEMF_CHIP;
    } else if (want.kind != HOST_WANT_CHIPS) {
        read_label(m, argument[1], want.name);
        want.amount = argument[2];
    }
    clues_note_want(m, want);
}

static int32_t perform(struct lor_machine *m, uint32_t operation, const uint32_t *argument)
{
    switch (operation) {
    case HOST_GET_COMMAND: return give_command(m, argument[0]);
    case HOST_EXAMINE: return examine_file(m, argument[0], (int32_t)argument[1], argument[2]);
    case HOST_READ: return read_file(m, argument[0], argument[1], argument[2], argument[3]);
    case HOST_CLEAR: return clear_memory(m, argument[0], argument[1]);
    case BOARD_DESCRIBE: return handler_describe(m, argument[0], argument[1]);
    case BOARD_PACKET: return handler_answer(m, argument[0], argument[1]);
    case HOST_WANTED: note_want(m, argument); return 0;
    case HOST_NOT_LOADED:
    case HOST_STARTED:
    case HOST_ENDED:
    case HOST_CRASHED:
    case HOST_EXPLAINED:
    case HOST_MISSING: note_progress(m, operation, argument); return 0;
    case HOST_FREEZE_ON_KEY:
    case HOST_READ_LATCHES:
    case HOST_MAP_ROM: return freezer_perform(m, operation, argument);
    default: return bulk_perform(m, operation, argument);
    }
}

static void serve_request(struct lor_machine *m, uint32_t address)
{
    uint32_t field[HOST_FIELD_COUNT];
    for (uint32_t i = 0; i < HOST_FIELD_COUNT; i++)
        field[i] = read_long(m, address + 4 * i);
    if (field[HOST_FIELD_MAGIC] != HOST_MAGIC)
        return;

    uint8_t result[4];
    store32(result, (uint32_t)perform(m, field[HOST_FIELD_OPERATION], field + HOST_FIELD_ARGUMENTS));
    lor_write_memory(m, address + 4 * HOST_FIELD_RESULT, result, sizeof result);
}

static void print(struct lor_machine *m, uint8_t character)
{
    m->clues.last_print = m->fields_returned;
    streams_put(m, LOR_STREAM_CONSOLE, character);
}

void host_port_write(struct lor_machine *m, uint32_t address, uint16_t value, unsigned lanes)
{
    machine_settle(m); /* the host may use any memory */
    if (lanes != BOTH_LANES)
        return;
    uint32_t offset = address & PORT_MASK;
    if (offset == (HOST_REQUEST & PORT_MASK))
        m->host_port.request_high = value;
    else if (offset == (HOST_REQUEST & PORT_MASK) + 2)
        serve_request(m, (uint32_t)m->host_port.request_high << 16 | value);
    else if (offset == (HOST_CONSOLE & PORT_MASK) && (value & 0xFF00) == HOST_CONSOLE_TAG)
        print(m, (uint8_t)value);
}

const struct region host_port_region = { region_read_nothing, host_port_write, PORT_DEVICE, false };

void host_port_reset(struct lor_machine *m)
{
    m->host_port = (struct host_port){ 0 };
}

void host_port_disk_changed(struct lor_machine *m)
{
    if (m->host_port.state == LOR_PROGRAM_NOT_LOADED && m->host_port.code == ERROR_NOT_A_DOS_DISK)
        m->host_port = (struct host_port){ .freezer = m->host_port.freezer };
}

lor_status lor_offer_program(lor_machine *machine, const char *command, lor_file_examiner *examine,
                             lor_file_reader *read, void *user)
{
    struct host_port_link link = { .examine = examine, .read = read, .user = user };
    size_t length = command ? strlen(command) : 0;
    if (length >= sizeof link.command)
        return machine_fail(machine, LOR_ERROR_ARGUMENT, "the command line is longer than 511 characters");
    if (command)
        memcpy(link.command, command, length);
    machine->host_port_link = link;
    return LOR_OK;
}

int64_t lor_get_program(const lor_machine *machine, lor_program_property property)
{
    const struct host_port *port = &machine->host_port;
    switch (property) {
    case LOR_PROGRAM_STATE: return port->state;
    case LOR_PROGRAM_RETURN_CODE: return port->state == LOR_PROGRAM_ENDED ? (int32_t)port->code : 0;
    case LOR_PROGRAM_EXCEPTION: return port->state == LOR_PROGRAM_CRASHED ? port->code : 0;
    case LOR_PROGRAM_LOAD_ERROR: return port->state == LOR_PROGRAM_NOT_LOADED ? port->code : 0;
    case LOR_PROGRAM_PC: return port->pc;
    case LOR_PROGRAM_FAULT_ADDRESS: return port->address;
    }
    return -1;
}

const char *lor_program_name(const lor_machine *machine)
{
    return machine->host_port.name;
}

const char *lor_missing_call(const lor_machine *machine)
{
    return machine->host_port.missing;
}

const char *lor_program_explanation(const lor_machine *machine)
{
    const struct host_port *port = &machine->host_port;
    return memchr(port->explanation, 0, sizeof port->explanation) ? port->explanation : "";
}

bool lor_get_hunk(const lor_machine *machine, int hunk, uint32_t *address, uint32_t *size)
{
    if (hunk < 0 || hunk >= LOR_MAX_HUNKS)
        return false;
    uint32_t link = machine->host_port.segments;
    for (; link && hunk > 0; hunk--)
        link = read_long(machine, link) << 2;
    uint32_t length = link ? read_long(machine, link - 4) : 0;
    if (length < SEGMENT_HEADER)
        return false;
    *address = link + 4;
    *size = length - SEGMENT_HEADER;
    return true;
}
