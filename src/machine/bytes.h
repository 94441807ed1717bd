/* bytes.h: big-endian numbers in byte arrays, which is how the guest's memory and most of its files are kept.
 */
#ifndef MACHINE_BYTES_H
#define MACHINE_BYTES_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define BIG_ENDIAN_16(value) __builtin_bswap16(value)
#define BIG_ENDIAN_32(value) __builtin_bswap32(value)
#define BIG_ENDIAN_64(value) __builtin_bswap64(value)
#else
#define BIG_ENDIAN_16(value) (value)
#define BIG_ENDIAN_32(value) (value)
#define BIG_ENDIAN_64(value) (value)
#endif

static inline uint16_t load16(const uint8_t *bytes)
{
    uint16_t value;
    memcpy(&value, bytes, sizeof value);
    return BIG_ENDIAN_16(value);
}

static inline uint32_t load32(const uint8_t *bytes)
{
    uint32_t value;
    memcpy(&value, bytes, sizeof value);
    return BIG_ENDIAN_32(value);
}

/* For work that treats all eight bytes alike. */
static inline uint64_t load_unordered64(const uint8_t *bytes)
{
    uint64_t value;
    memcpy(&value, bytes, sizeof value);
    return value;
}

static inline uint64_t load64(const uint8_t *bytes)
{
    return BIG_ENDIAN_64(load_unordered64(bytes));
}

#define EACH_BYTE UINT64_C(0x0101010101010101)

/* Its place in memory, in such a number. There must be one. */
static inline unsigned first_nonzero_byte(uint64_t unordered)
{
    bool is_lowest = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
    return (unsigned)(is_lowest ? __builtin_ctzll(unordered) : __builtin_clzll(unordered)) / 8;
}

static inline void store16(uint8_t *bytes, uint16_t value)
{
    value = BIG_ENDIAN_16(value);
    memcpy(bytes, &value, sizeof value);
}

static inline void store32(uint8_t *bytes, uint32_t value)
{
    value = BIG_ENDIAN_32(value);
    memcpy(bytes, &value, sizeof value);
}

static inline void store64(uint8_t *bytes, uint64_t value)
{
    value = BIG_ENDIAN_64(value);
    memcpy(bytes, &value, sizeof value);
}

#endif
