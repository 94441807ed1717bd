/* names.h: how AmigaDOS compares names, which are in ISO 8859-1. */
#ifndef AMIGA_NAMES_H
#define AMIGA_NAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline uint8_t amiga_folded(char letter)
{
    enum { CASE_BIT = 0x20 };
    uint8_t c = (uint8_t)letter;
    bool is_capital = (c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7);
    return is_capital ? c | CASE_BIT : c;
}

/* The same for all spellings of a name. States hold these, so it must not change. */
static inline uint32_t amiga_name_hash(const char *name, size_t length)
{
    enum { FNV_PRIME = 0x01000193 };
    uint32_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ amiga_folded(name[i])) * FNV_PRIME;
    return hash;
}

#endif
