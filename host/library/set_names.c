#include "host/library/set_names.h"

#include <lorraine.h>
#include <string.h>
#include <strings.h>

#define JOINTS " _-.#"

enum { LETTERED_DISKS = 13 };

static const char *const extensions[] = { ".adf", ".adz", ".dms", ".ipf", ".scp", ".hfe", ".hdf",    ".hdz",
                                          ".vhd", ".lha", ".lzh", ".lzx", ".zip", ".7z",  ".rar",    ".gz",
                                          ".xz",  ".bz2", ".zst", ".m3u", ".rp9", ".uae", ".fs-uae", ".exe" };

static size_t extension_length(const char *name, size_t length)
{
    for (size_t i = 0; i < sizeof extensions / sizeof *extensions; i++) {
        size_t size = strlen(extensions[i]);
        if (length > size && strncasecmp(name + length - size, extensions[i], size) == 0)
            return size;
    }
    return 0;
}

bool set_name_is_playable(const char *name)
{
    return name[0] != '.' && extension_length(name, strlen(name)) > 0;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/* "2" or "B". Returns 0, and stays, if it is neither. */
static int take_number(const char **text)
{
    const char *at = *text;
    int number = 0;
    for (; is_digit(*at) && number <= LOR_MAX_DISKS; at++)
        number = 10 * number + *at - '0';
    if (at == *text && is_letter(*at) && (*at | 0x20) - 'a' < LETTERED_DISKS)
        number = (*at++ | 0x20) - 'a' + 1;
    if (number == 0 || number > LOR_MAX_DISKS || (is_letter(*at) && strncasecmp(at, "of", 2) != 0))
        return 0;
    *text = at;
    return number;
}

/* "Disk 2 of 3)", with or without its end. */
static int take_mark(const char **text)
{
    const char *at = *text;
    if (strncasecmp(at, "disk", 4) != 0 && strncasecmp(at, "disc", 4) != 0 && strncasecmp(at, "side", 4) != 0)
        return 0;
    at += 4 + strspn(at + 4, JOINTS);
    int number = is_digit(*at) || at > *text + 4 || *at < 'a' ? take_number(&at) : 0;
    const char *of = at + strspn(at, JOINTS);
    if (strncasecmp(of, "of", 2) == 0)
        at = of + 2 + strspn(of + 2, " _-0123456789");
    *text = at + (*at == ')' || *at == ']');
    return number;
}

static size_t trimmed(const char *name, size_t length)
{
    while (length > 0 && strchr(JOINTS "([", name[length - 1]))
        length--;
    return length;
}

/* "Game2", "Game_2", "Game-d2" and "Game_B", but not "Game 2". */
static void read_bare_number(struct set_name *set, const char *name)
{
    const char *end = name + set->stem_length, *start = end;
    while (start > name && is_digit(start[-1]))
        start--;
    if (start == end && end - name > 2 && strchr("_-", end[-2]))
        start--;
    const char *after = start;
    if (start == end || start == name || start[-1] == ' ' || start[-1] == '.')
        return;
    set->number = take_number(&after);
    if (start - name > 2 && (start[-1] | 0x20) == 'd' && strchr(JOINTS, start[-2]))
        start--;
    if (set->number)
        set->stem_length = trimmed(name, (size_t)(start - name));
}

struct set_name set_name_of(const char *name)
{
    size_t length = strlen(name);
    for (size_t cut; (cut = extension_length(name, length)) > 0;)
        length -= cut;
    for (size_t at = 0; at < length; at++) {
        const char *tail = name + at;
        int number = at == 0 || !is_letter(name[at - 1]) || name[at] < 'a' ? take_mark(&tail) : 0;
        if (number)
            return (struct set_name){ trimmed(name, at), tail, number, true };
    }
    struct set_name set = { .stem_length = length, .tail = name + length };
    read_bare_number(&set, name);
    return set;
}
