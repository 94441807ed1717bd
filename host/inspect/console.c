#include "host/inspect/console.h"

#include "host/base/files.h"
#include "host/inspect/diagrams.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { ADDRESS_SPACE = 16 << 20, WORD_SIZE = 256 };

static void print(void *user, lor_debug_channel channel, const char *text)
{
    struct console *console = user;
    if (channel == LOR_DEBUG_LINT)
        note(&console->notes, NOTE_WARNING, "%s", text);
    if (channel == LOR_DEBUG_REPLY && console->capture)
        buffer_print(console->capture, "%s\n", text);
    else if (console->listener)
        console->listener(console->listener_data, channel, text);
}

bool console_open(struct console *console, struct error *error)
{
    return lor_debug_begin(console->machine, print, console) == LOR_OK ||
           FAIL(error, "%s", lor_error(console->machine));
}

const char *after_word(const char *line, const char *word)
{
    line += strspn(line, " \t");
    size_t length = strcspn(line, " \t");
    if (length != strlen(word) || strncasecmp(line, word, length) != 0)
        return NULL;
    return line + length + strspn(line + length, " \t");
}

/* ---- The library's commands ---- */

static bool pass_on(struct console *console, const char *line, struct error *error)
{
    if (console->before && !console->before(console->owner, error))
        return false;
    bool ok =
        lor_debug_command(console->machine, line) == LOR_OK || FAIL(error, "%s", lor_error(console->machine));
    if (console->after)
        console->after(console->owner);
    return ok;
}

static bool capture(struct console *console, const char *line, struct buffer *reply, struct error *error)
{
    console->capture = reply;
    bool ok = pass_on(console, line, error);
    console->capture = NULL;
    return ok && (!reply->failed || FAIL(error, "out of memory"));
}

bool console_order(struct console *console, struct error *error, const char *format, ...)
{
    char line[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    struct buffer reply = { 0 };
    bool ok = capture(console, line, &reply, error);
    buffer_free(&reply);
    return ok;
}

bool report_to_file(const struct buffer *text, const char *path, struct error *error)
{
    if (strcmp(path, "-") != 0)
        return file_replace(path, text->text, text->size, error);
    fputs(text->text ? text->text : "", stdout);
    return true;
}

bool console_poke(struct console *console, uint32_t address, const uint8_t *bytes, size_t size,
                  struct error *error)
{
    enum { AT_ONCE = 128 };
    bool ok = true;
    for (size_t at = 0; ok && at < size; at += AT_ONCE) {
        struct buffer values = { 0 };
        for (size_t n = at; n < at + AT_ONCE && n < size; n++)
            buffer_print(&values, " %u", bytes[n]);
        ok = values.failed
                 ? FAIL(error, "out of memory")
                 : console_order(console, error, "poke byte %u%s", address + (uint32_t)at, values.text);
        buffer_free(&values);
    }
    return ok;
}

bool console_to_file(struct console *console, const char *command, const char *path, struct error *error)
{
    struct buffer reply = { 0 };
    bool ok = capture(console, command, &reply, error) || FAIL(error, "%s: %s", path, error->text);
    ok = ok && report_to_file(&reply, path, error);
    buffer_free(&reply);
    return ok;
}

/* ---- Those with files. The file comes last, so its name may hold spaces. ---- */

static bool take_number(struct console *console, const char **text, uint32_t *number, struct error *error)
{
    char word[WORD_SIZE];
    size_t length = strcspn(*text, " \t");
    snprintf(word, sizeof word, "%.*s", (int)length, *text);
    *text += length + strspn(*text + length, " \t");
    return lor_debug_evaluate(console->machine, word, number) == LOR_OK ||
           FAIL(error, "%s", lor_error(console->machine));
}

static bool names_file(const char *text, struct error *error)
{
    return *text || FAIL(error, "a file name is missing");
}

static bool write_picture(struct console *console, const char *text, struct error *error)
{
    static const struct {
        const char *name;
        diagram_writer *write;
    } kinds[] = { { "bus", diagram_bus },         { "planes", diagram_planes },
                  { "sprites", diagram_sprites }, { "palette", diagram_palette },
                  { "screen", diagram_screen },   { 0 } };
    for (size_t n = 0; kinds[n].name; n++) {
        const char *path = after_word(text, kinds[n].name);
        if (path && !path_has_extension(path, ".png"))
            return FAIL(error, "expected a name that ends in .png");
        if (path)
            return kinds[n].write(console->machine, path, error);
    }
    return FAIL(error, "expected bus, planes, sprites, palette or screen");
}

static bool write_trace(struct console *console, const char *path, struct error *error)
{
    return names_file(path, error) && console_to_file(console, "trace", path, error);
}

static bool save_memory(struct console *console, const char *text, struct error *error)
{
    uint32_t address, size;
    if (!take_number(console, &text, &address, error) || !take_number(console, &text, &size, error) ||
        !names_file(text, error))
        return false;
    if (size > ADDRESS_SPACE)
        return FAIL(error, "the address space has only 16 MB");
    uint8_t *bytes = malloc(size + 1);
    if (!bytes)
        return FAIL(error, "out of memory");
    lor_read_memory(console->machine, address, bytes, size);
    bool ok = file_replace(text, bytes, size, error);
    free(bytes);
    return ok;
}

static bool load_memory(struct console *console, const char *text, struct error *error)
{
    uint32_t address;
    struct bytes file;
    if (!take_number(console, &text, &address, error) || !names_file(text, error) ||
        !file_read(text, ADDRESS_SPACE, &file, error))
        return false;
    bool ok = console_poke(console, address, file.data, file.size, error);
    bytes_free(&file);
    return ok;
}

static const struct file_command {
    const char *name;
    bool (*run)(struct console *console, const char *arguments, struct error *error);
    const char *help;
} file_commands[] = {
    { "picture", write_picture,
      "picture bus|planes|sprites|palette|screen FILE\n                            the last frame as a PNG" },
    { "trace", write_trace, "trace FILE                  the trace, into a file" },
    { "save", save_memory, "save ADDRESS SIZE FILE      copy memory to a file" },
    { "load", load_memory, "load ADDRESS FILE           copy a file into RAM" },
    { 0 },
};

static bool print_help(struct console *console, const char *line, const char *topic, struct error *error)
{
    if (!*topic && !pass_on(console, line, error))
        return false;
    bool found = !*topic;
    for (const struct file_command *command = file_commands; command->name; command++) {
        if (!*topic || after_word(topic, command->name)) {
            print(console, LOR_DEBUG_REPLY, command->help);
            found = true;
        }
    }
    return found || pass_on(console, line, error);
}

bool console_command(struct console *console, const char *line, struct error *error)
{
    if (!console->has_files)
        return pass_on(console, line, error);
    const char *rest = after_word(line, "help");
    if (rest)
        return print_help(console, line, rest, error);
    for (const struct file_command *command = file_commands; command->name; command++) {
        rest = after_word(line, command->name);
        if (rest)
            return command->run(console, rest, error);
    }
    return pass_on(console, line, error);
}
