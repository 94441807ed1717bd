#include "host/trees/attributes.h"

#include "host/base/numbers.h"
#include "host/base/text.h"
#include "host/trees/source.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { FIRST_SECOND = 252460800 }; /* of 1978 */

/* The last four letters are there when their bits are clear. */
static const char letters[] = "hsparwed";
enum { LETTERS = sizeof letters - 1 };
enum { AT_DATE = LETTERS + 1, DATE_LENGTH = sizeof "1993-03-01 14:30:59" - 1 };

int64_t date_of_seconds(int64_t seconds)
{
    return seconds > FIRST_SECOND && seconds < UINT32_MAX ? (seconds - FIRST_SECOND) * TICKS_PER_SECOND : 0;
}

int64_t date_to_seconds(int64_t date)
{
    enum { LAST_DAY = 44559 }; /* of 2099 */
    int64_t seconds = date > 0 ? date / TICKS_PER_SECOND : 0, last = (int64_t)LAST_DAY * 24 * 60 * 60;
    return FIRST_SECOND + (seconds < last ? seconds : last);
}

int64_t date_of_parts(unsigned year, unsigned month, unsigned day, unsigned hour, unsigned minute,
                      unsigned second)
{
    char text[COMMENT_SIZE];
    int64_t seconds;
    snprintf(text, sizeof text, "%u-%u-%u %u:%u:%u", year, month, day, hour, minute, second);
    return text_to_date(text, &seconds) ? date_of_seconds(seconds) : 0;
}

void attributes_set_comment(struct attributes *attributes, const char *text, size_t length)
{
    memset(attributes->comment, 0, COMMENT_SIZE);
    memcpy(attributes->comment, text, strnlen(text, length < COMMENT_SIZE ? length : COMMENT_SIZE - 1));
}

bool uaem_is_name(const char *name)
{
    return path_has_extension(name, UAEM_ENDING);
}

static bool parse_protection(const char *line, uint32_t *protection)
{
    *protection = FIBF_FORBIDDING;
    for (int i = 0; i < LETTERS; i++) {
        if (line[i] == letters[i])
            *protection ^= 1U << (LETTERS - 1 - i);
        else if (line[i] != '-')
            return false;
    }
    return line[LETTERS] == ' ';
}

/* Some emulators write UTF-8, and others the Amiga's own bytes. */
static void parse_comment(const char *text, struct attributes *attributes)
{
    char amiga[UAEM_SIZE];
    if (!amiga_text(amiga, sizeof amiga, text))
        snprintf(amiga, sizeof amiga, "%s", text);
    escapes_undo(amiga);
    attributes_set_comment(attributes, amiga, strlen(amiga));
}

bool uaem_parse(const uint8_t *bytes, size_t size, struct attributes *attributes)
{
    char line[UAEM_SIZE] = "", date[DATE_LENGTH + 1] = "";
    memcpy(line, bytes, size < sizeof line ? size : sizeof line - 1);
    line[strcspn(line, "\r\n")] = '\0';
    memcpy(date, line + AT_DATE, DATE_LENGTH);
    struct attributes found = { 0 };
    int64_t seconds;
    if (strlen(line) < AT_DATE + DATE_LENGTH || !parse_protection(line, &found.protection) ||
        !text_to_date(date, &seconds))
        return false;
    char *rest = line + AT_DATE + DATE_LENGTH;
    unsigned long hundredths = *rest == '.' ? strtoul(rest + 1, &rest, 10) % 100 : 0;
    found.date = date_of_seconds(seconds) + (int64_t)hundredths * TICKS_PER_SECOND / 100;
    parse_comment(rest + (*rest == ' '), &found);
    *attributes = found;
    return true;
}

void uaem_print(char line[UAEM_SIZE], const struct attributes *attributes)
{
    for (int i = 0; i < LETTERS; i++)
        line[i] =
            (char)((attributes->protection ^ FIBF_FORBIDDING) >> (LETTERS - 1 - i) & 1 ? letters[i] : '-');
    time_t seconds = (time_t)date_to_seconds(attributes->date);
    char *end = line + LETTERS;
    end += strftime(end, UAEM_SIZE - LETTERS, " %Y-%m-%d %H:%M:%S", gmtime(&seconds));
    end += sprintf(end, ".%02u ",
                   (unsigned)((uint64_t)attributes->date % TICKS_PER_SECOND * 100 / TICKS_PER_SECOND));
    for (const char *c = attributes->comment; *c; c++)
        end = escapes_put(end, *c, *c == '%');
    memcpy(end, "\n", sizeof "\n");
}

bool attributes_change(struct attributes *attributes, const struct change *change)
{
    switch (change->kind) {
    case LOR_FILE_SET_PROTECTION: attributes->protection = (uint32_t)change->number; return true;
    case LOR_FILE_SET_DATE:
    case LOR_FILE_STAMP: attributes->date = change->number; return true;
    case LOR_FILE_SET_COMMENT: attributes_set_comment(attributes, change->data, change->size); return true;
    default: return false;
    }
}

int attributes_recount(const struct attributes *attributes, unsigned kinds, const char *path,
                       change_taker *take, void *user)
{
    const struct change changes[] = {
        { LOR_FILE_SET_PROTECTION, path, attributes->protection, NULL, 0 },
        { LOR_FILE_SET_COMMENT, path, 0, attributes->comment, strlen(attributes->comment) },
        { LOR_FILE_SET_DATE, path, attributes->date, NULL, 0 },
    };
    int error = 0;
    for (size_t i = 0; i < LENGTH_OF(changes) && !error; i++)
        error = kinds >> changes[i].kind & 1 ? take(user, &changes[i]) : 0;
    return error;
}
