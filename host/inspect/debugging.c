#include "host/inspect/debugging.h"

#include "host/base/loopback.h"
#include "host/base/system.h"
#include "host/gdb/gdb.h"
#include "host/inspect/diagrams.h"
#include "host/program/launcher.h"
#include "host/source/coverage.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_SYMBOL_FILE = 256 << 20, PATIENCE = 10 /* ms */, FIELDS_FOR_A_VIEW = 2 };

struct debugging {
    struct session *session;
    const struct options *options;
    const struct notes *notes;
    struct console console;
    bool is_watching;
    int64_t time, frame; /* before the command in progress */

    struct debug_info info;
    char *elf_path;

    struct loopback port;
    struct gdb gdb;
    bool has_started;  /* the machine has reached the place where GDB is to find it */
    bool was_released; /* a GDB has come and gone, so the machine no longer waits for one */
    bool has_client;   /* the front end's own has been served */
    bool is_killed;
};

/* ---- Going back in time ---- */

static bool before_command(void *owner, struct error *error)
{
    struct debugging *g = owner;
    g->time = lor_get(g->console.machine, LOR_TIME);
    g->frame = lor_get(g->console.machine, LOR_FRAME);
    return media_flush(session_media(g->session), error);
}

static void after_command(void *owner)
{
    struct debugging *g = owner;
    if (lor_get(g->console.machine, LOR_TIME) < g->time)
        session_went_back(g->session, g->frame - lor_get(g->console.machine, LOR_FRAME));
}

/* ---- Opening ---- */

static bool take_symbols(struct debugging *g, const char *path, const uint8_t *bytes, size_t size,
                         struct error *error)
{
    const struct elf_layout *layout = launcher_elf_layout(session_launcher(g->session));
    if (!debug_info_read(&g->info, g->console.machine, path, bytes, size, layout, error))
        return FAIL(error, "%s: %s", path, error->text);
    g->elf_path = system_real_path(path);
    return true;
}

/* A program may run well enough with symbols that cannot be read. */
static bool read_symbols(struct debugging *g, struct error *error)
{
    const char *path = g->options->debug.symbols;
    const struct media_item *program = media_program(session_media(g->session));
    struct error fault;
    if (!path && program && program->bytes &&
        !take_symbols(g, program->path, program->bytes, (size_t)program->size, &fault))
        note(g->notes, NOTE_WARNING, "%s; some symbols may be missing", fault.text);
    if (!path)
        return true;
    struct bytes file;
    bool ok = file_read(path, LARGEST_SYMBOL_FILE, &file, error) &&
              take_symbols(g, path, file.data, file.size, error);
    bytes_free(&file);
    return ok;
}

/* What an operating system does is not the user's to put right. */
static bool start_lint(struct debugging *g, struct error *error)
{
    const struct debug_options *options = &g->options->debug;
    const char *rom = session_rom_name(g->session);
    bool has_system =
        strncmp(rom, "Kickstart", strlen("Kickstart")) == 0 || strncmp(rom, "AROS", strlen("AROS")) == 0;
    return console_order(&g->console, error, "lint %s %s %s", options->lint == LINT_OFF ? "none" : "all",
                         has_system ? "no-rom" : "rom", options->lint_rules ? options->lint_rules : "");
}

bool debugging_check(const struct debug_options *options, struct error *error)
{
    struct console console = { .machine = options->lint_rules ? lor_create(LOR_A500) : NULL };
    bool ok = !console.machine || (console_open(&console, error) &&
                                   console_order(&console, error, "lint %s", options->lint_rules));
    lor_destroy(console.machine);
    return ok || FAIL(error, "--lint-rules: %s", error->text);
}

static bool watch(struct debugging *g, struct error *error)
{
    const struct debug_options *options = &g->options->debug;
    g->is_watching = console_open(&g->console, error);
    return g->is_watching && read_symbols(g, error) && start_lint(g, error) &&
           (!options->coverage || coverage_check(g->console.machine, error) ||
            FAIL(error, "--coverage: %s", error->text)) &&
           (!options->profile || console_order(&g->console, error, "profile on"));
}

/* Watching is slow, and a picture or a trace needs only the end of the run. A program may end at any time. */
static bool may_watch_later(const struct debugging *g)
{
    const struct debug_options *options = &g->options->debug;
    return !debugging_is_attended(options) && options->lint == LINT_OFF && !options->profile &&
           !options->coverage && !options->sections && !options->symbols && g->options->headless &&
           !media_program(session_media(g->session)) &&
           g->options->frames - session_frames_run(g->session) > FIELDS_FOR_A_VIEW;
}

bool debugging_go_to_start(struct debugging *g, struct error *error)
{
    bool awaits_program = (g->info.map.is_relocated || media_program(session_media(g->session))) &&
                          lor_get_program(g->console.machine, LOR_PROGRAM_STATE) != LOR_PROGRAM_RUNNING;
    return console_order(&g->console, error, awaits_program ? "start" : "pause");
}

static bool open_port(struct debugging *g, struct error *error)
{
    if (!loopback_open(&g->port, (int)g->options->debug.gdb_port, error))
        return FAIL(error, "--gdb: %s", error->text);
    note(g->notes, NOTE_WARNING, "waiting for GDB: target remote 127.0.0.1:%d", g->port.port);
    return debugging_go_to_start(g, error);
}

struct debugging *debugging_open(struct session *session, const struct options *options,
                                 const struct notes *notes, struct error *error)
{
    struct debugging *g = calloc(1, sizeof *g);
    if (!g) {
        error_set(error, "out of memory");
        return NULL;
    }
    g->session = session;
    g->options = options;
    g->notes = notes;
    g->port = (struct loopback){ NO_SOCKET, NO_SOCKET, 0 };
    g->console = (struct console){ .machine = session_machine(session),
                                   .notes = *notes,
                                   .before = before_command,
                                   .after = after_command,
                                   .owner = g,
                                   .has_files = true };
    if (!(may_watch_later(g) || watch(g, error)) ||
        (options->debug.gdb_port != OPTION_UNSET && !open_port(g, error))) {
        debugging_close(g);
        return NULL;
    }
    return g;
}

struct console *debugging_console(struct debugging *g)
{
    return &g->console;
}

struct debug_info *debugging_info(struct debugging *g)
{
    return &g->info;
}

/* ---- GDB ---- */

static bool send_answers(struct debugging *g)
{
    struct buffer *outgoing = &g->gdb.link.outgoing;
    bool ok = !outgoing->failed && loopback_send(&g->port, outgoing->text, outgoing->size);
    outgoing->size = 0;
    return ok;
}

static void part_from_gdb(struct debugging *g)
{
    struct error error;
    bool was_gdb = g->gdb.link.phase != LINK_NEW;
    g->is_killed = g->gdb.presence == GDB_KILLED;
    gdb_end(&g->gdb);
    loopback_hang_up(&g->port);
    g->was_released |= was_gdb;
    if (g->was_released && !g->is_killed)
        console_order(&g->console, &error, "continue");
}

static void serve_gdb(struct debugging *g)
{
    struct error error;
    int wait = console_is_running(&g->console) ? 0 : PATIENCE;
    if (!g->has_started && (wait == 0 || !console_order(&g->console, &error, "history on")))
        return;
    g->has_started = true;
    if (g->port.client == NO_SOCKET) {
        if (loopback_accept(&g->port, wait))
            gdb_begin(&g->gdb, &g->console, &g->info.map, g->elf_path);
        return;
    }
    uint8_t bytes[GDB_PACKET_SIZE];
    gdb_follow(&g->gdb);
    int size = send_answers(g) ? loopback_receive(&g->port, bytes, sizeof bytes, wait) : -1;
    if (size > 0)
        gdb_receive(&g->gdb, bytes, (size_t)size);
    if (size < 0 || !send_answers(g) || g->gdb.presence != GDB_PRESENT)
        part_from_gdb(g);
}

/* GDB sends many requests for each of the user's. They are served for a while without a return to the front
 * end, which may wait for the display. */
static void serve_gdb_for_a_while(struct debugging *g)
{
    double end = system_seconds() + PATIENCE / 1000.0;
    do
        serve_gdb(g);
    while (!console_is_running(&g->console) && !g->is_killed && system_seconds() < end);
}

bool debugging_lets_run(struct debugging *g)
{
    struct error error;
    if (!g->is_watching && !may_watch_later(g) && !watch(g, &error))
        note(g->notes, NOTE_WARNING, "%s", error.text);
    if (g->port.listener != NO_SOCKET && !g->is_killed)
        serve_gdb_for_a_while(g);
    const struct debug_client *client = g->options->debug.client;
    if (client && !g->is_killed) {
        g->is_killed = !client->serve(client->user, g->session, !g->has_client);
        g->has_client = true;
    }
    return console_is_running(&g->console) && !g->is_killed;
}

bool debugging_is_killed(const struct debugging *g)
{
    return g->is_killed;
}

/* ---- Closing ---- */

static bool write_coverage(struct debugging *g, const char *path, struct error *error)
{
    struct buffer text = { 0 };
    bool ok = (coverage_print(&g->info.sources, &text, error) || FAIL(error, "%s: %s", path, error->text)) &&
              report_to_file(&text, path, error);
    buffer_free(&text);
    return ok;
}

static bool write_files(struct debugging *g, struct error *error)
{
    const struct debug_options *options = &g->options->debug;
    if (!g->is_watching)
        return FAIL(error, "%s: the run ended before its last frame; give fewer --frames, or none",
                    options->bus_picture ? options->bus_picture : options->trace);
    return (!options->profile || console_to_file(&g->console, "profile 1000", options->profile, error)) &&
           (!options->sections || console_to_file(&g->console, "sections", options->sections, error)) &&
           (!options->coverage || write_coverage(g, options->coverage, error)) &&
           (!options->bus_picture || diagram_bus(g->console.machine, options->bus_picture, error)) &&
           (!options->trace || console_to_file(&g->console, "trace", options->trace, error));
}

bool debugging_finish(struct debugging *g, struct error *error)
{
    if (g->port.client != NO_SOCKET) {
        gdb_follow(&g->gdb);
        gdb_report_exit(&g->gdb,
                        session_finished(g->session) ? session_exit_status(g->session) : EXIT_FAILURE);
        send_answers(g);
    }
    if (!write_files(g, error))
        return false;
    int warnings = (int)lor_debug_get(g->console.machine, LOR_DEBUG_WARNINGS);
    const char *plural = warnings == 1 ? "" : "s";
    if (g->options->debug.lint == LINT_FAILS && warnings)
        return FAIL(error, "lint: %d warning%s", warnings, plural);
    if (g->options->debug.lint != LINT_OFF)
        note(g->notes, NOTE_INFO, "lint: %d warning%s", warnings, plural);
    return true;
}

void debugging_close(struct debugging *g)
{
    if (!g)
        return;
    if (g->port.client != NO_SOCKET)
        gdb_end(&g->gdb);
    loopback_close(&g->port);
    if (g->has_client)
        g->options->debug.client->part(g->options->debug.client->user);
    if (g->is_watching)
        lor_debug_end(g->console.machine);
    debug_info_free(&g->info);
    free(g->elf_path);
    free(g);
}
