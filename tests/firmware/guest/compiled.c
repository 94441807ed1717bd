/* Plain C that makes the compiler use most of an instruction set. It prints a checksum for each kind of work,
 * and is built for the host too. Debian's libgcc needs a 68020, so the earlier processors leave some out. */
#include <stdint.h>

#ifdef __m68k__
#include "amiga.h"
#else
#include <stdio.h>
#define print printf
#endif

enum { ROUNDS = 300 };

static uint32_t seed = 1, sum;

/* Of any magnitude. */
static uint32_t any(void)
{
    seed ^= seed << 13;
    seed ^= seed >> 17;
    seed ^= seed << 5;
    return seed & 0x100 ? (uint32_t)((int32_t)seed >> (seed & 31)) : seed;
}

static void mix(uint32_t value)
{
    sum = (sum << 5 | sum >> 27) + value;
}

static void arithmetic(void)
{
    uint32_t a = any(), b = any() | 1;
    mix(a * b + a / b + a % b);
    mix((uint32_t)((int32_t)(a | 1) / (int32_t)b) ^ (uint32_t)((int32_t)(a | 1) % (int32_t)b));
    mix((uint32_t)((int16_t)a * (int16_t)b + (int16_t)a / (int8_t)b));
    mix((a << (b & 31)) + (a >> (b & 31)) + (uint32_t)((int32_t)a >> (b & 31)));
    mix((a < b) + 2 * ((int32_t)a < (int32_t)b) + 4 * ((uint8_t)a >= (uint8_t)b) +
        8 * ((int16_t)a > (int16_t)b));
}

static void bit_fields(void)
{
    static struct {
        unsigned flag : 1, small : 6;
        int middle : 13;
        unsigned wide : 29;
        int tail : 7;
    } records[4];
    records[any() & 3].small ^= any();
    records[any() & 3].middle = (int16_t)any() >> 3;
    records[any() & 3].wide += any();
    records[any() & 3].tail = (int8_t)any() >> 1;
    records[any() & 3].flag ^= 1;
    for (int n = 0; n < 4; n++)
        mix(records[n].flag + records[n].small + records[n].wide +
            (uint32_t)(records[n].middle * records[n].tail));
}

static void sort(int16_t *items, int count)
{
    if (count < 2)
        return;
    int kept = 0;
    for (int n = 0; n < count; n++) {
        int16_t item = items[n];
        if (item <= items[count - 1]) {
            items[n] = items[kept];
            items[kept++] = item;
        }
    }
    sort(items, kept - 1);
    sort(items + kept, count - kept);
}

static void tables(void)
{
    static uint32_t grid[8][8];
    int16_t items[8];
    for (int n = 0; n < 8; n++)
        items[n] = (int16_t)any();
    sort(items, 8);
    for (int n = 0; n < 8; n++) {
        uint32_t *cell = &grid[items[n] & 7][n];
        switch (items[n] >> 3 & 7) {
        case 0: *cell += (uint32_t)items[n]; break;
        case 1: *cell = ~*cell; break;
        case 2: *cell |= 1U << n; break;
        case 3: *cell -= grid[n][items[0] & 7]; break;
        case 4: *cell = *cell << 16 | *cell >> 16; break;
        case 5: *cell &= ~(0x100U << n); break;
        default: *cell = 0 - *cell;
        }
        mix(*cell);
    }
}

#ifndef BEFORE_68020
static void wide_numbers(void)
{
    uint64_t a = any(), b = any() | 1;
    a = a << 32 | any();
    uint64_t result = a * b + a / b + (uint64_t)((int64_t)(a | 1) % (int32_t)b) + (a >> (b & 63));
    result += (uint64_t)((int64_t)(int32_t)a * (int32_t)b) + (uint64_t)__builtin_clz((uint32_t)b);
    mix((uint32_t)result);
    mix((uint32_t)(result >> 32));
}
#endif

#if !defined(__m68k__) || defined(__HAVE_68881__)
/* Each result is stored, since a 68881 keeps more bits in a register than the host does. */
static void floating_point(void)
{
    volatile union {
        float number;
        uint32_t bits;
    } single;
    volatile union {
        double number;
        uint64_t bits;
    } twice;
    volatile float a = (float)(int32_t)any(), b = (float)(int16_t)(any() | 1);
    single.number = a / b;
    single.number = single.number * b;
    single.number = single.number - a;
    mix(single.bits);
    single.number = __builtin_sqrtf(__builtin_fabsf(a));
    mix(single.bits + (a < b) + (uint32_t)(int32_t)single.number);
    twice.number = (double)a / b;
    mix((uint32_t)twice.bits ^ (uint32_t)(twice.bits >> 32));
    single.number = (float)-twice.number;
    mix(single.bits);
}
#endif

static void run(const char *name, void (*work)(void))
{
    seed = 1;
    sum = 0;
    for (int round = 0; round < ROUNDS; round++)
        work();
    print("%s %lu\n", name, (unsigned long)sum);
}

#ifdef __m68k__
int main(char *arguments)
#else
int main(void)
#endif
{
    run("arithmetic", arithmetic);
    run("bit fields", bit_fields);
    run("tables", tables);
#ifndef BEFORE_68020
    run("wide numbers", wide_numbers);
#endif
#if !defined(__m68k__) || defined(__HAVE_68881__)
    run("floating point", floating_point);
#endif
    return 0;
}
