#include "machine/machine.h"

#include "choice/names.h"

static char capital(char c)
{
    return c >= 'a' && c <= 'z' ? (char)(c - 'a' + 'A') : c;
}

static bool is_part_of_word(char c)
{
    return (capital(c) >= 'A' && capital(c) <= 'Z') || (c >= '0' && c <= '9') || c & 0x80;
}

/* In any case between marks of any kind, or in capitals after a small letter, as in "BansheeAGA". */
static bool has_word(const char *name, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = name; *at; at++) {
        size_t same = 0;
        while (same < length && capital(at[same]) == word[same])
            same++;
        if (same < length || is_part_of_word(at[length]))
            continue;
        if (at == name || !is_part_of_word(at[-1]) ||
            (capital(at[-1]) != at[-1] && !strncmp(at, word, length)))
            return true;
    }
    return false;
}

/* A title that names an older machine too, or was only mended for the newer, needs nothing. */
static bool suits_older_machines(const char *name)
{
    return has_word(name, "OCS") || has_word(name, "A500") || has_word(name, "FIX") ||
           has_word(name, "FIXED") || has_word(name, "68000");
}

struct name_hints name_hints(const char *name)
{
    static const struct {
        const char *word;
        struct needs needs;
    } words[] = {
        { "68060", { .set = SET_68060 } },    { "68040", { .set = SET_68040 } },
        { "68030", { .set = SET_68030 } },    { "68881", { .fpu = true } },
        { "68882", { .fpu = true } },         { "ECS", { .chips = LOR_ECS } },
        { "A600", { .chips = LOR_ECS } },     { "AGA", { .chips = LOR_AGA } },
        { "A1200", { .chips = LOR_AGA } },    { "A4000", { .chips = LOR_AGA } },
        { "CD32", { .chips = LOR_AGA } },     { "68020", { .set = SET_68020 } },
        { "2MB", { .more_chip_ram = true } },
    };
    struct name_hints hints = { .ntsc = has_word(name, "NTSC") && !has_word(name, "PAL") };
    if (has_word(name, "1MB") && has_word(name, "CHIP")) /* without CHIP it is the usual A500 */
        hints = (struct name_hints){ { .more_chip_ram = true }, hints.ntsc, "1MB chip" };
    for (size_t n = 0; n < COUNT(words) && !hints.word && !suits_older_machines(name); n++)
        if (has_word(name, words[n].word))
            hints = (struct name_hints){ words[n].needs, hints.ntsc, words[n].word };
    return hints;
}
