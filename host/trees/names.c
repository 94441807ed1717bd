/* names.c: names as AmigaDOS spells and compares them. */
#include "amiga/names.h"
#include "host/base/names.h"
#include "host/base/numbers.h"
#include "host/trees/source.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool amiga_text(char *amiga, size_t capacity, const char *utf8)
{
    const uint8_t *next = (const uint8_t *)utf8;
    size_t length = 0;
    while (*next && length + 1 < capacity) {
        uint8_t c = *next++;
        if ((c == 0xC2 || c == 0xC3) && (*next & 0xC0) == 0x80)
            c = (uint8_t)(c << 6 | (*next++ & 0x3F));
        else if (c >= 0x80)
            return false;
        amiga[length++] = (char)c;
    }
    amiga[length] = '\0';
    return !*next;
}

bool tree_is_named(const char *name, const char *wanted, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (amiga_folded(name[i]) != amiga_folded(wanted[i]))
            return false;
    return !name[length];
}

int tree_compare_names(const char *a, const char *b)
{
    size_t same = 0;
    while (a[same] && amiga_folded(a[same]) == amiga_folded(b[same]))
        same++;
    int order = amiga_folded(a[same]) - amiga_folded(b[same]);
    return order ? order : strcmp(a, b);
}

/* ---- On the host ---- */

char *escapes_put(char *to, char c, bool escapes)
{
    uint8_t code = (uint8_t)c;
    if (escapes || code < ' ' || (code >= 0x7F && code < 0xA0))
        return to + sprintf(to, "%%%02x", code);
    if (code >= 0x80)
        *to++ = (char)(0xC0 | code >> 6);
    *to++ = (char)(code >= 0x80 ? 0x80 | (code & 0x3F) : code);
    return to;
}

void escapes_undo(char *text)
{
    char *to = text;
    for (; *text; text++) {
        bool is_escape = *text == '%' && isxdigit((uint8_t)text[1]) && isxdigit((uint8_t)text[2]);
        long code = is_escape ? strtol((const char[]){ text[1], text[2], '\0' }, NULL, 16) : 0;
        *to++ = (char)(code ? code : *text);
        text += code ? 2 : 0;
    }
    *to = '\0';
}

/* Windows opens a device for these, whatever follows a dot. */
static bool is_device_name(const char *name)
{
    static const char *const plain[] = { "CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$" };
    size_t length = strcspn(name, ".");
    while (length && name[length - 1] == ' ')
        length--;
    for (size_t i = 0; i < LENGTH_OF(plain); i++)
        if (tree_is_named(plain[i], name, length))
            return true;
    return length == 4 && strchr("0123456789\xB9\xB2\xB3", name[3]) &&
           (tree_is_named("COM", name, 3) || tree_is_named("LPT", name, 3));
}

/* Windows drops a last dot or blank, and escaping those sees to "." and ".." too. */
void tree_spell_for_host(char host_name[HOST_SPELLING_SIZE], const char *name)
{
    size_t length = strnlen(name, TREE_NAME_SIZE - 1);
    for (size_t i = 0; i < length; i++)
        host_name = escapes_put(
            host_name, name[i],
            strchr("%\\/:*?\"<>|", name[i]) || (i + 1 == length && strchr(". ", name[i])) ||
                (!i && is_device_name(name)) || (i + strlen(UAEM_ENDING) == length && uaem_is_name(name)));
    *host_name = '\0';
}

/* Only what would have been escaped is taken to be, so "50%25" is "50%" and "a%20b" stays. */
static void unescape(char name[TREE_NAME_SIZE], const char *amiga, const char *host_name)
{
    char plain[HOST_SPELLING_SIZE], again[HOST_SPELLING_SIZE] = "";
    snprintf(plain, sizeof plain, "%s", amiga);
    escapes_undo(plain);
    tree_spell_for_host(again, plain);
    const char *meant = tree_is_named(again, host_name, strlen(host_name)) ? plain : amiga;
    snprintf(name, TREE_NAME_SIZE, "%.107s", strlen(meant) < TREE_NAME_SIZE ? meant : "");
}

/* Files that were unpacked from an Amiga's archive often have its own encoding in their names. */
bool tree_spell(char name[TREE_NAME_SIZE], const char *host_name)
{
    char *composed = name_composed(host_name), amiga[HOST_SPELLING_SIZE];
    const char *utf8 = composed ? composed : host_name;
    bool fits = amiga_text(amiga, sizeof amiga, utf8) ||
                snprintf(amiga, sizeof amiga, "%s", host_name) < (int)sizeof amiga;
    unescape(name, amiga, utf8);
    free(composed);
    return fits && *name && !strpbrk(name, ":/") && strcmp(host_name, ".") != 0 &&
           strcmp(host_name, "..") != 0;
}

bool tree_join(char path[TREE_PATH_SIZE], const char *folder, const char *name)
{
    return snprintf(path, TREE_PATH_SIZE, "%s%s%s", folder, *folder && *name ? "/" : "", name) <
           TREE_PATH_SIZE;
}

const char *tree_last_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

size_t tree_folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) : 0;
}

void tree_folder_of(char folder[TREE_PATH_SIZE], const char *path)
{
    snprintf(folder, TREE_PATH_SIZE, "%.*s", (int)tree_folder_length(path), path);
}
