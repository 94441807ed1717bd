#include "host/roms/rom_build.h"

#include "host/base/numbers.h"

#include <string.h>

/* A module begins with a resident tag, which points to itself. */
enum { RTC_MATCHWORD = 0x4AFC, RT_MATCHTAG = 2, RT_NAME = 14, RT_SIZE = 26 };
enum { ROM_END = 0x1000000 };
enum { MULU = 0xC0C0, MULU_MASK = 0xF1C0, SOURCE_MASK = 0x3F, FIRST_CONSTANT_SOURCE = 0x38 };

/* Returns `size` if there is no further one. */
static size_t next_module(const uint8_t *bytes, size_t size, size_t at)
{
    for (; at + RT_SIZE <= size; at += 2)
        if (get_word(bytes + at) == RTC_MATCHWORD &&
            get_long(bytes + at + RT_MATCHTAG) == ROM_END - size + at)
            return at;
    return size;
}

static bool is_named(const uint8_t *bytes, size_t size, size_t module, const char *wanted)
{
    size_t length = strlen(wanted) + 1;
    size_t name = get_long(bytes + module + RT_NAME) - (ROM_END - size);
    return name <= size - length && memcmp(bytes + name, wanted, length) == 0;
}

/* That takes three products or four, close together. The library's others are by constants, for dates. */
static bool multiplies_in_parts(const uint8_t *code, size_t size)
{
    enum { PRODUCTS = 3, LONGEST_GAP = 32 };
    int products = 0;
    for (size_t at = 0, last = 0; at + 2 <= size && products < PRODUCTS; at += 2) {
        unsigned word = get_word(code + at);
        if ((word & MULU_MASK) != MULU || (word & SOURCE_MASK) >= FIRST_CONSTANT_SOURCE)
            continue;
        products = at - last <= LONGEST_GAP ? products + 1 : 1;
        last = at;
    }
    return products == PRODUCTS;
}

bool rom_build_has_card_slot(const uint8_t *bytes, size_t size)
{
    size_t module = next_module(bytes, size, 0);
    while (module < size && !is_named(bytes, size, module, "card.resource"))
        module = next_module(bytes, size, module + RT_SIZE);
    return module < size;
}

bool rom_build_is_for_68020(const uint8_t *bytes, size_t size)
{
    for (size_t module = next_module(bytes, size, 0), end; module < size; module = end) {
        end = next_module(bytes, size, module + RT_SIZE);
        if (is_named(bytes, size, module, "utility.library"))
            return !multiplies_in_parts(bytes + module, end - module);
    }
    return false;
}
