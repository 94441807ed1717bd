/* launch.c: the beginning and the end of a run. */
#include "host/dap/adapter.h"

#include <stdio.h>
#include <string.h>

/* ---- The request ---- */

static bool add_flags(json_t *words, const json_t *flags, struct error *error)
{
    for (size_t n = 0; n < json_array_size(flags); n++) {
        const char *flag = json_string_value(json_array_get(flags, n));
        if (!flag || json_array_append(words, json_array_get(flags, n)) != 0)
            return FAIL(error, "'flags' must be a list of strings");
        if (strncmp(flag, "--", 2) == 0 && flag[strcspn(flag, "= ")] == ' ')
            return FAIL(error, "'%.100s' in 'flags' is more than one word; write each as \"--name=value\"",
                        flag);
    }
    return true;
}

/* In AmigaDOS's quotes, an asterisk is the escape. */
static void add_argument(struct buffer *line, const char *argument)
{
    bool is_quoted = !*argument || strpbrk(argument, " \t\"");
    buffer_print(line, "%s%s", line->size ? " " : "", is_quoted ? "\"" : "");
    for (; *argument; argument++)
        buffer_print(line, is_quoted && strchr("\"*", *argument) ? "*%c" : "%c", *argument);
    buffer_print(line, "%s", is_quoted ? "\"" : "");
}

/* Editors give a program's arguments as a list, and an Amiga takes them as one line. */
static bool add_command_line(json_t *words, const json_t *given, struct error *error)
{
    struct buffer line = { 0 };
    bool ok = !given || json_is_null(given) || json_is_string(given) || json_is_array(given);
    if (json_is_string(given))
        buffer_print(&line, "%s", json_string_value(given));
    for (size_t n = 0; ok && n < json_array_size(given); n++) {
        const char *argument = json_string_value(json_array_get(given, n));
        ok = argument != NULL;
        if (ok)
            add_argument(&line, argument);
    }
    if (line.size)
        json_array_append_new(words, json_sprintf("--args=%s", line.text));
    buffer_free(&line);
    return ok || FAIL(error, "'args' must be a string or a list of strings");
}

/* The first is the folder. */
static bool gather_words(struct request *r, json_t *words)
{
    const char *program = NULL, *symbols = "", *folder = "";
    json_t *flags;
    if (!read_text(r->arguments, "program", &program, &r->error) ||
        !read_text(r->arguments, "symbols", &symbols, &r->error) ||
        !read_text(r->arguments, "cwd", &folder, &r->error) ||
        !read_list(r->arguments, "flags", &flags, &r->error))
        return false;
    json_array_append_new(words, json_string(folder));
    json_array_append_new(words, json_sprintf("%s%s", *program == '-' ? "./" : "", program));
    if (*symbols)
        json_array_append_new(words, json_sprintf("--symbols=%s", symbols));
    return add_command_line(words, json_object_get(r->arguments, "args"), &r->error) &&
           add_flags(words, flags, &r->error) &&
           (json_array_size(words) <= DAP_MOST_WORDS || FAIL(&r->error, "there are too many 'flags'"));
}

bool handle_launch(struct request *r)
{
    struct dap *dap = r->dap;
    if (dap->phase != DAP_IDLE)
        return FAIL(&r->error, "a program has been launched already");
    json_decref(dap->launch_words);
    json_t *words = dap->launch_words = json_array();
    dap->stops_on_entry = dap->ignores_breakpoints = false;
    if (!gather_words(r, words) ||
        !read_switch(r->arguments, "stopOnEntry", &dap->stops_on_entry, &r->error) ||
        !read_switch(r->arguments, "noDebug", &dap->ignores_breakpoints, &r->error))
        return false;
    const char *folder = json_string_value(json_array_get(words, 0));
    dap->launch = (struct dap_launch){ .folder = folder && *folder ? folder : NULL };
    for (size_t n = 1; n < json_array_size(words); n++)
        dap->launch.words[dap->launch.count++] = (char *)json_string_value(json_array_get(words, n));
    dap->launch_request = json_incref(r->message);
    dap->phase = DAP_LAUNCHING;
    return true;
}

bool handle_attach(struct request *r)
{
    return FAIL(&r->error, "Lorraine starts the program itself: use \"request\": \"launch\"");
}

const struct dap_launch *dap_launch(const struct dap *dap)
{
    return dap->phase == DAP_LAUNCHING ? &dap->launch : NULL;
}

static void answer_launch(struct dap *dap, const char *error)
{
    send_response(dap, dap->launch_request, NULL, error);
    json_decref(dap->launch_request);
    dap->launch_request = NULL;
}

/* ---- The machine ---- */

static void show_warning(struct dap *dap, const char *text)
{
    struct buffer line = { 0 };
    json_t *body = json_pack("{s:s, s:{s:b}}", "category", "stderr", "data", "lint", true);
    buffer_print(&line, "%s\n", text);
    put_text(body, "output", line.text ? line.text : text);
    put_source_line(dap, body, "source", (uint32_t)lor_debug_get(machine_of(dap), LOR_DEBUG_WARNING_PLACE));
    send_event(dap, "output", body);
    buffer_free(&line);
}

/* The numbers of the console's breaks mean nothing in an editor. */
static void listen_to_console(void *user, lor_debug_channel channel, const char *text)
{
    struct dap *dap = user;
    const char *colon = after_word(text, "Break") ? strstr(text, ": ") : NULL;
    if (channel == LOR_DEBUG_LINT)
        show_warning(dap, text);
    else if (channel == LOR_DEBUG_REASON)
        snprintf(dap->cause, sizeof dap->cause, "%s", colon ? colon + 2 : text);
    else
        say(dap, "%s", text);
}

void dap_attach(struct dap *dap, struct console *console, struct debug_info *info)
{
    if (dap->launch_request)
        answer_launch(dap, NULL);
    if (dap->phase == DAP_STOPPED)
        send_event(dap, "continued", json_pack("{s:i}", "threadId", CPU_THREAD));
    dap->console = console;
    dap->info = info;
    dap->phase = DAP_LOADING;
    dap->is_pausing = false;
    dap->first_frame = lor_get(console->machine, LOR_FRAME);
    console->listener = listen_to_console;
    console->listener_data = dap;
    console->notes.show = NULL; /* the listener shows the warnings, at their lines */
}

void dap_detach(struct dap *dap)
{
    if (!dap->console)
        return;
    breakpoints_withdraw(dap);
    forget_stop(dap);
    dap->console->listener = NULL;
    dap->console = NULL;
    dap->info = NULL;
}

/* ---- The end ---- */

void dap_end_run(struct dap *dap, int status)
{
    struct buffer *words = &dap->last_words;
    while (words->size && words->text[words->size - 1] == '\n')
        words->text[--words->size] = '\0';
    const char *line = words->size ? strrchr(words->text, '\n') : NULL;
    if (dap->launch_request) {
        answer_launch(dap, line ? line + 1 : words->size ? words->text : "the run has ended before it began");
    } else if (!dap->has_left) {
        send_event(dap, "exited", json_pack("{s:i}", "exitCode", status));
        send_event(dap, "terminated", NULL);
    }
    words->size = 0;
    dap->phase = DAP_IDLE;
    dap->wants_run_ended = false;
}

bool handle_terminate(struct request *r)
{
    r->dap->wants_run_ended = r->dap->phase != DAP_IDLE;
    r->event = r->dap->wants_run_ended ? NULL : "terminated";
    return true;
}

bool handle_disconnect(struct request *r)
{
    r->dap->has_left = r->dap->wants_run_ended = true;
    return true;
}
