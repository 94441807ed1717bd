#include "host/dap/messages.h"

#include "host/base/text.h"
#include "host/session/console_filter.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_HEADER = 4096, LONGEST_MESSAGE = 16 << 20 };

/* ---- Framing ---- */

/* With its empty line; 0 if that has not come. */
static size_t header_size(const char *text, size_t size)
{
    static const char end[] = "\r\n\r\n";
    for (size_t n = strlen(end); n <= size; n++)
        if (memcmp(text + n - strlen(end), end, strlen(end)) == 0)
            return n;
    return 0;
}

/* What is left of a message that was longer than it said may come before the field. -1 if there is none. */
static long content_length(const char *header, size_t size)
{
    static const char field[] = "Content-Length:";
    for (size_t n = size; n-- > 0;) {
        if (size - n <= strlen(field) || strncasecmp(header + n, field, strlen(field)) != 0)
            continue;
        const char *digits = header + n + strlen(field);
        char *end;
        digits += strspn(digits, " \t");
        long length = *digits >= '0' && *digits <= '9' ? strtol(digits, &end, 10) : -1;
        return length >= 0 && end[strspn(end, " \t")] == '\r' ? length : -1;
    }
    return -1;
}

static enum dap_arrival wait_for_more(struct dap_link *link)
{
    struct buffer *in = &link->incoming;
    if (link->taken) {
        in->size -= link->taken;
        memmove(in->text, in->text + link->taken, in->size + 1);
        link->taken = 0;
    }
    return DAP_NOTHING_YET;
}

enum dap_arrival dap_link_take(struct dap_link *link, json_t **message, struct error *error)
{
    size_t size = link->incoming.size - link->taken;
    const char *text = size ? link->incoming.text + link->taken : "";
    size_t header = header_size(text, size);
    if (!header && size > 2 * (size_t)LONGEST_HEADER)
        link->taken += size - LONGEST_HEADER;
    if (!header)
        return wait_for_more(link);
    long length = content_length(text, header);
    if (length < 0 || length > LONGEST_MESSAGE) {
        link->taken += header;
        error_set(error, "a message needs a Content-Length of 16 MB at most");
        return DAP_NONSENSE;
    }
    if (size - header < (size_t)length)
        return wait_for_more(link);
    link->taken += header + (size_t)length;
    json_error_t fault;
    *message = json_loadb(text + header, (size_t)length, 0, &fault);
    if (!*message)
        error_set(error, "a message is not JSON: %s", fault.text);
    return *message ? DAP_MESSAGE : DAP_NONSENSE;
}

void dap_link_send(struct dap_link *link, json_t *message)
{
    put_number(message, "seq", ++link->sent);
    char *text = json_dumps(message, JSON_COMPACT);
    if (text)
        buffer_print(&link->outgoing, "Content-Length: %zu\r\n\r\n%s", strlen(text), text);
    link->outgoing.failed |= !text;
    free(text);
    json_decref(message);
}

void dap_link_free(struct dap_link *link)
{
    buffer_free(&link->incoming);
    buffer_free(&link->outgoing);
}

/* ---- Reading ---- */

static json_t *member(const json_t *object, const char *key)
{
    json_t *value = json_object_get(object, key);
    return json_is_null(value) ? NULL : value;
}

bool read_text(const json_t *object, const char *key, const char **text, struct error *error)
{
    const json_t *value = member(object, key);
    if (value)
        *text = json_string_value(value);
    return *text || FAIL(error, "'%s' must be a string", key);
}

bool read_number(const json_t *object, const char *key, int64_t least, int64_t most, int64_t *number,
                 struct error *error)
{
    const json_t *value = member(object, key);
    if (value)
        *number = json_is_integer(value) ? json_integer_value(value) : NEEDED;
    return (*number >= least && *number <= most) ||
           FAIL(error, "'%s' must be a whole number from %" PRId64 " to %" PRId64, key, least, most);
}

bool read_switch(const json_t *object, const char *key, bool *is_on, struct error *error)
{
    const json_t *value = member(object, key);
    if (value)
        *is_on = json_is_true(value);
    return !value || json_is_boolean(value) || FAIL(error, "'%s' must be true or false", key);
}

bool read_list(const json_t *object, const char *key, json_t **list, struct error *error)
{
    *list = member(object, key);
    return !*list || json_is_array(*list) || FAIL(error, "'%s' must be a list", key);
}

bool read_address(const json_t *object, const char *key, int64_t *address, struct error *error)
{
    const char *text = NULL;
    int64_t offset = 0;
    if (!read_text(object, key, &text, error) ||
        !read_number(object, "offset", -(int64_t)UINT32_MAX, UINT32_MAX, &offset, error))
        return false;
    if (!text_to_number(text, 0, UINT32_MAX, address))
        return FAIL(error, "'%.40s' is not an address", text);
    *address += offset;
    return true;
}

/* ---- Writing ---- */

static json_t *from_latin_1(const char *text)
{
    enum console_state state = CONSOLE_TEXT;
    uint8_t *converted = malloc(2 * strlen(text));
    if (!converted)
        return NULL;
    size_t size = console_filter(&state, (const uint8_t *)text, strlen(text), converted);
    json_t *string = json_stringn((const char *)converted, size);
    free(converted);
    return string;
}

void put_text(json_t *object, const char *key, const char *text)
{
    json_t *string = json_string(text);
    json_object_set_new(object, key, string ? string : from_latin_1(text));
}

void put_number(json_t *object, const char *key, int64_t number)
{
    json_object_set_new(object, key, json_integer(number));
}

void put_switch(json_t *object, const char *key, bool is_on)
{
    json_object_set_new(object, key, json_boolean(is_on));
}

void put_address(json_t *object, const char *key, uint32_t address)
{
    json_object_set_new(object, key, json_sprintf("0x%08" PRIX32, address));
}

json_t *put_list(json_t *object, const char *key)
{
    json_t *list = json_array();
    return json_object_set_new(object, key, list) == 0 ? list : NULL;
}

json_t *add_object(json_t *list)
{
    json_t *object = json_object();
    return json_array_append_new(list, object) == 0 ? object : NULL;
}
