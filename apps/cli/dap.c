/* The run is that of `lorraine run`, in the window if there can be one, and the editor is served between its
 * fields. Standard output belongs to the protocol, so all other printing is caught and sent on. */
#include "apps/cli/dap.h"

#include "apps/cli/terminal.h"

#ifdef LORRAINE_HAVE_JANSSON

#include "apps/cli/run.h"
#include "apps/cli/spool.h"
#include "host/base/system.h"
#include "host/dap/dap.h"
#include "host/inspect/debugging.h"
#include "host/media/media.h"
#include "host/serial/far_end.h"
#include "host/session/console_filter.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CHUNK = 16384, WINDOW_PATIENCE = 10, PATIENCE = 200 /* ms */ };

struct editor {
    struct dap *dap;
    struct far_end *input;
    struct spool output, messages;
    enum console_state console_state;
    bool has_gone; /* it has closed its end, and all that it had sent is answered */

    bool has_window;
    int64_t frame; /* at the last turn */
    int return_code;
};

/* ---- The conversation ---- */

static void pass_on_printing(struct editor *e)
{
    struct buffer guest = { 0 }, own = { 0 };
    spool_take(&e->output, &guest);
    spool_take(&e->messages, &own);
    char *text = guest.size ? calloc(2 * guest.size + 1, 1) : NULL;
    if (text && console_filter(&e->console_state, (const uint8_t *)guest.text, guest.size, (uint8_t *)text))
        dap_print(e->dap, DAP_GUEST, text);
    if (own.size)
        dap_print(e->dap, DAP_LORRAINE, own.text);
    free(text);
    buffer_free(&guest);
    buffer_free(&own);
}

static void send_answers(struct editor *e)
{
    struct buffer *outgoing = dap_outgoing(e->dap);
    FILE *file = e->output.original;
    if (outgoing->failed ||
        (outgoing->size && (fwrite(outgoing->text, outgoing->size, 1, file) != 1 || fflush(file) != 0)))
        e->has_gone = true;
    outgoing->size = 0;
}

/* Waits for so many milliseconds at most, if there is nothing to answer. */
static void converse(struct editor *e, int wait)
{
    uint8_t bytes[CHUNK];
    pass_on_printing(e);
    bool is_answered = dap_work(e->dap);
    bool has_news = dap_outgoing(e->dap)->size > 0;
    send_answers(e);
    if (!is_answered)
        return;
    int size = e->input->receive(e->input, bytes, sizeof bytes, has_news ? 0 : wait);
    e->has_gone |= size == FAR_END_FINISHED;
    if (size <= 0)
        return;
    dap_receive(e->dap, bytes, (size_t)size);
    dap_work(e->dap);
    send_answers(e);
}

/* ---- The run ---- */

/* The window by itself would stay open after that. */
static bool program_has_ended(struct editor *e, struct session *session)
{
    const lor_machine *machine = session_machine(session);
    if (!media_program(session_media(session)) ||
        lor_get_program(machine, LOR_PROGRAM_STATE) != LOR_PROGRAM_ENDED)
        return false;
    e->return_code = (int)lor_get_program(machine, LOR_PROGRAM_RETURN_CODE);
    return true;
}

/* After a journey back, asking for any view has the debugger draw the last field again. */
static void follow_picture(struct editor *e, lor_machine *machine)
{
    if (lor_get(machine, LOR_FRAME) < e->frame)
        lor_debug_view(machine, LOR_VIEW_PALETTE, 0);
    e->frame = lor_get(machine, LOR_FRAME);
}

/* An editor sends many requests at each stop. They are served for a while without a return to the window. */
static bool serve(void *user, struct session *session, bool is_new)
{
    struct editor *e = user;
    struct debugging *debugging = session_debugging(session);
    struct console *console = debugging_console(debugging);
    struct error error;
    if (is_new) {
        pass_on_printing(e);
        dap_attach(e->dap, console, debugging_info(debugging));
        if (!debugging_go_to_start(debugging, &error))
            report_failure(&error);
    }
    int patience = e->has_window ? WINDOW_PATIENCE : PATIENCE;
    double end = system_seconds() + patience / 1000.0;
    bool goes_on;
    do {
        converse(e, console_is_running(console) ? 0 : patience);
        goes_on = !e->has_gone && !dap_wants_run_ended(e->dap);
    } while (goes_on && !console_is_running(console) && system_seconds() < end);
    if (!e->has_window)
        return goes_on;
    follow_picture(e, console->machine);
    return goes_on && !program_has_ended(e, session);
}

static void part(void *user)
{
    struct editor *e = user;
    dap_detach(e->dap);
}

static bool suits_an_editor(const struct options *options, struct error *error)
{
    static const char *const unsuitable[] = { "gdb", "script", "command", "watch" };
    for (size_t n = 0; n < sizeof unsuitable / sizeof *unsuitable; n++)
        if (options_given(options, unsuitable[n]))
            return FAIL(error, "--%s cannot go with the dap command", unsuitable[n]);
    return options->serial_port != SERIAL_PORT_STDIO ||
           FAIL(error, "the editor has standard input; give the serial port a pty or a TCP port");
}

/* The launch's words follow the command's own, and the lint is on unless they say otherwise. */
static int run_launch(struct editor *e, const struct dap_launch *launch, int argc, char **argv)
{
    const struct debug_client client = { serve, part, e };
    struct options options;
    struct error error;
    if (launch->folder && chdir(launch->folder) != 0) {
        error_set(&error, "%s: %s", launch->folder, strerror(errno));
        return report_failure(&error);
    }
    char **words = calloc((size_t)argc + 1 + (size_t)launch->count, sizeof *words);
    if (!words)
        return report_failure(&(struct error){ "out of memory" });
    words[0] = argv[0];
    words[1] = "--lint";
    memcpy(words + 2, argv + 1, (size_t)(argc - 1) * sizeof *words);
    memcpy(words + 1 + argc, launch->words, (size_t)launch->count * sizeof *words);
    int status = read_options(&options, argc + 1 + launch->count, words);
    free(words);
    if (status != STATUS_OK)
        return status;
    if (!suits_an_editor(&options, &error))
        return report_usage(&error);
    options.debug.client = &client;
    e->has_window = !options.headless && run_can_have_window();
    options.headless = !e->has_window;
    e->return_code = 0;
    status = run_with_options(&options);
    return status == STATUS_OK ? e->return_code : status;
}

static void serve_editor(struct editor *e, int argc, char **argv)
{
    while (!e->has_gone && !dap_has_left(e->dap) && !stop_requested()) {
        catch_stop_signals(); /* a window takes them over */
        converse(e, PATIENCE);
        const struct dap_launch *launch = dap_launch(e->dap);
        if (!launch)
            continue;
        int status = run_launch(e, launch, argc, argv);
        pass_on_printing(e);
        dap_end_run(e->dap, status);
        send_answers(e);
    }
}

int dap_command(int argc, char **argv)
{
    struct options options;
    struct error error = { "out of memory" };
    int status = read_options(&options, argc, argv);
    if (status != STATUS_OK)
        return status;
    if (!suits_an_editor(&options, &error))
        return report_usage(&error);
    if (isatty(fileno(stdin)))
        return report_usage(
            &(struct error){ "the dap command is for an editor to start; debug is for a terminal" });
    struct editor editor = { .dap = dap_create() };
    bool ok = editor.dap && (editor.input = far_end_open_stdio(&error)) &&
              spool_open(&editor.output, stdout, &error) && spool_open(&editor.messages, stderr, &error);
    if (ok)
        serve_editor(&editor, argc, argv);
    spool_close(&editor.messages);
    spool_close(&editor.output);
    if (editor.input)
        editor.input->close(editor.input);
    dap_destroy(editor.dap);
    return ok ? STATUS_OK : report_failure(&error);
}

#else

int dap_command(int argc, char **argv)
{
    (void)argc;
    (void)argv;
    return report_failure(&(struct error){ "this build has no debug adapter, since Jansson was not found" });
}

#endif
