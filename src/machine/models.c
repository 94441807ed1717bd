#include "machine/machine.h"

enum { K = 1024, M = 1024 * K };

/* clang-format off */
#define A500_FILTERS { .has_fixed = true, .coupling_corner = 51 }

static const struct model models[] = {
    [LOR_A500] = {
        "A500",
        { .cpu = CPU_68000, .agnus = LOR_OCS, .denise = LOR_OCS, .chip_size = 512 * K, .slow_size = 512 * K },
        .lacks_drive_identity = true, .filters = A500_FILTERS },
    [LOR_A500_PLUS] = {
        "A500 Plus",
        { .cpu = CPU_68000, .agnus = LOR_ECS, .denise = LOR_ECS, .chip_size = 1 * M, .clock = true },
        .filters = A500_FILTERS },
    [LOR_A600] = {
        "A600",
        { .cpu = CPU_68000, .agnus = LOR_ECS, .denise = LOR_ECS, .chip_size = 1 * M },
        .gayle_id = 0xD0, .has_ide = true, .filters = A500_FILTERS },
    [LOR_A1200] = {
        "A1200",
        { .cpu = CPU_68EC020, .agnus = LOR_AGA, .denise = LOR_AGA, .chip_size = 2 * M },
        .gayle_id = 0xD1, .has_ide = true, .has_wide_chip_ram = true, .cards_have_bus_buffer = true,
        .filters = { .coupling_corner = 53 } },
    [LOR_A1000] = {
        "A1000",
        { .cpu = CPU_68000, .agnus = LOR_OCS, .denise = LOR_OCS, .chip_size = 512 * K },
        .has_write_once_memory = true, .has_first_chips = true, .counts_mains = true, .lacks_drive_identity = true,
        .filters = { .has_fixed = true, .led_is_always_on = true, .coupling_corner = 51 } },
    [LOR_A2000] = {
        "A2000",
        { .cpu = CPU_68000, .agnus = LOR_ECS, .denise = LOR_OCS, .chip_size = 1 * M, .clock = true },
        .counts_mains = true, .filters = A500_FILTERS },
    [LOR_A3000] = {
        "A3000",
        { .cpu = CPU_68030, .fpu = LOR_FPU_68882, .cpu_speed = 25, .agnus = LOR_ECS, .denise = LOR_ECS,
          .chip_size = 2 * M, .fast_size = 8 * M, .clock = true },
        .ramsey_version = 0x0D, .has_scsi = true, .has_wide_chip_ram = true, .has_bus_buffer = true,
        .counts_mains = true, .filters = A500_FILTERS },
    [LOR_A4000] = {
        "A4000",
        { .cpu = CPU_68040, .fpu = LOR_FPU_BUILT_IN, .cpu_speed = 25, .agnus = LOR_AGA, .denise = LOR_AGA,
          .chip_size = 2 * M, .fast_size = 8 * M, .clock = true },
        .ramsey_version = 0x0F, .has_ide = true, .has_wide_chip_ram = true, .has_bus_buffer = true,
        .counts_mains = true, .filters = { .coupling_corner = 53 } },
};
/* clang-format on */

const struct model *model_of(int64_t number)
{
    return number >= 0 && number < (int64_t)COUNT(models) ? &models[number] : NULL;
}

const char *lor_model_name(lor_model model)
{
    return model_of(model) ? model_of(model)->name : NULL;
}
