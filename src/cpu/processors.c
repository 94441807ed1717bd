#include "cpu/processors.h"

#include "cpu/speed.h"
#include "cpu/status.h"

#define LIKE_68020 .has_wide_bus = true, .has_cache = true, .has_vbr = true, .has_master_bit = true

const struct processor processors[CPU_MODELS] = {
    [CPU_68000] = { 68000, SET_68000, .address_lines = 24, .trace_bits = TRACE_ALL, .clocks = 2,
                    .colour_clocks = 1, .ipl_delay = 4 },
    [CPU_68010] = { 68010, SET_68010, .address_lines = 24, .has_vbr = true, .trace_bits = TRACE_ALL,
                    .clocks = 2, .colour_clocks = 1, .ipl_delay = 4 },
    [CPU_68EC020] = { 68020, SET_68020, .address_lines = 24, LIKE_68020, .has_master_stack = true,
                      .trace_bits = TRACE_ALL | TRACE_FLOW, .clocks = 4, .colour_clocks = 1, .ipl_delay = 4 },
    /* At 50, 40 and 50 MHz, as most accelerator cards had them. */
    [CPU_68030] = { 68030, SET_68030, .address_lines = 32, LIKE_68020, .has_master_stack = true,
                    .trace_bits = TRACE_ALL | TRACE_FLOW, .clocks = 1804, .colour_clocks = 128,
                    .ipl_delay = 2, .cache_bytes = 256, .speed = &speed_of_68030 },
    [CPU_68040] = { 68040, SET_68040, .address_lines = 32, LIKE_68020, .has_master_stack = true,
                    .trace_bits = TRACE_ALL | TRACE_FLOW, .clocks = 1444, .colour_clocks = 128,
                    .ipl_delay = 2, .cache_bytes = 4096, .speed = &speed_of_68040 },
    [CPU_68060] = { 68060, SET_68060, .address_lines = 32, LIKE_68020, .trace_bits = TRACE_ALL,
                    .clocks = 1804, .colour_clocks = 128, .ipl_delay = 2, .cache_bytes = 8192,
                    .speed = &speed_of_68060 },
};
