#include "slave.h"

#include "support/host.h"

#include <stdarg.h>

static void put_text(const char *text)
{
    while (*text)
        host_print(*text++);
}

static void put_digits(uint32_t number)
{
    if (number > 15)
        put_digits(number >> 4);
    host_print("0123456789abcdef"[number & 15]);
}

void say(const char *pattern, ...)
{
    va_list values;
    va_start(values, pattern);
    for (; *pattern; pattern++) {
        if (*pattern != '%')
            host_print(*pattern);
        else if (*++pattern == 's')
            put_text(va_arg(values, const char *));
        else
            put_digits(va_arg(values, uint32_t));
    }
    va_end(values);
    host_print('\n');
}

void expect(uint32_t line, uint32_t value, uint32_t wanted)
{
    if (value != wanted)
        say("line $%x: $%x, not $%x", line, value, wanted);
}

void expect_bytes(uint32_t line, const void *place, const void *wanted, uint32_t size)
{
    for (uint32_t i = 0; i < size; i++)
        expect(line, i << 8 | ((const volatile uint8_t *)place)[i], i << 8 | ((const uint8_t *)wanted)[i]);
}

bool is_later_than_18(void)
{
    return control_get(VERSION_GET) > 18;
}

uint32_t control_get(uint32_t number)
{
    volatile uint32_t tags[] = { CONTROL_TAG(number), 0, 0 };
    resload(CONTROL, 0, 0, 0, (const void *)tags, 0, 0);
    return tags[1];
}

uint8_t *exp_mem(void)
{
    return *(uint8_t *volatile *)(header + 32);
}
