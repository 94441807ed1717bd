/* The constants of the functions, and those that FMOVECR reads. */
#include "float/functions.h"

const struct real real_pi = { { 0xC90FDAA22168C234, 0xC4C6628B80DC1CD1 }, 1, false };
const struct real real_ln_2 = { { 0xB17217F7D1CF79AB, 0xC9E3B39803F2F6AF }, -1, false };
const struct real real_ln_10 = { { 0x935D8DDDAAA8AC16, 0xEA56D62B82D30A29 }, 1, false };

enum { ROM_PI = 0x00, ROM_LOG10_2 = 0x0B, ROM_E, ROM_LOG2_E, ROM_LOG10_E };
enum { ROM_LN_2 = 0x30, ROM_LN_10, ROM_ONE, ROM_TEN /* and from there each is the square of the last */ };

/* Motorola's log10(2) and e round to one below the nearest, and its log10(e) counts as exact. */
static struct real constant_at(unsigned offset)
{
    switch (offset) {
    case ROM_PI: return real_pi;
    case ROM_LOG10_2: return (struct real){ { 0x9A209A84FBCFF798, 1 }, -2, false };
    case ROM_E: return (struct real){ { 0xADF85458A2BB4A9A, 1 }, 1, false };
    case ROM_LOG2_E: return real_quotient(real_of_integer(1), real_ln_2);
    case ROM_LOG10_E: return (struct real){ { 0xDE5BD8A937287195, 0 }, -2, false };
    case ROM_LN_2: return real_ln_2;
    case ROM_LN_10: return real_ln_10;
    case ROM_ONE: return real_of_integer(1);
    default:
        return offset >= ROM_TEN ? real_times_power_of_ten(real_of_integer(1), 1 << (offset - ROM_TEN))
                                 : real_zero(false);
    }
}

struct extended float_constant(unsigned offset, struct float_context *context)
{
    return float_round(constant_at(offset), context);
}
