#include "machine/machine.h"

enum { K = 1024, M = 1024 * K };

static const struct {
    lor_model model;
    uint32_t chip_size, slow_size, fast_size, z3_size;
    enum cpu_model cpu;
} rungs[RUNGS] = {
    { LOR_A500, 512 * K, 512 * K, 0, 0, CPU_68000 },
    { LOR_A500, 1 * M, 512 * K, 0, 0, CPU_68000 },
    { LOR_A500, 1 * M, 0, 0, 0, CPU_68000 },
    { LOR_A500, 2 * M, 512 * K, 8 * M, 0, CPU_68000 },
    { LOR_A600, 2 * M, 0, 0, 0, CPU_68000 },
    { LOR_A1200, 2 * M, 0, 0, 0, CPU_68EC020 },
    { LOR_A1200, 2 * M, 0, 8 * M, 0, CPU_68EC020 },
    [ACCELERATED_RUNG] = { LOR_A1200, 2 * M, 0, 0, 128 * M, CPU_68060 },
    [LARGEST_RUNG] = { LOR_A1200, 2 * M, 0, 0, LARGEST_Z3_RAM, CPU_68060 },
    { LOR_A1200, 2 * M, 0, 0, 128 * M, CPU_68040 },
    { LOR_A1200, 2 * M, 0, 0, 128 * M, CPU_68030 },
};

struct config rung_config(unsigned rung, const struct config *like)
{
    struct config config;
    config_of_model(&config, rungs[rung].model);
    config.chip_size = rungs[rung].chip_size;
    config.slow_size = rungs[rung].slow_size;
    config.fast_size = rungs[rung].fast_size;
    config.z3_size = rungs[rung].z3_size;
    config_fit_cpu(&config, (uint8_t)rungs[rung].cpu);
    if (rung >= ACCELERATED_RUNG && !config.fpu)
        config.fpu = LOR_FPU_68882;
    config.cpu_speed = like->cpu_speed;
    if (config.agnus == LOR_OCS && config.chip_size > 512 * K)
        config.agnus = LOR_ECS;
    config.ntsc = like->ntsc;
    config.drives = like->drives;
    config.clock = like->clock;
    config.whole_pixel_scroll = like->whole_pixel_scroll;
    return config;
}

static uint32_t all_ram(const struct config *config)
{
    return config->chip_size + config->slow_size + config->fast_size + config->z3_size;
}

unsigned rung_of(const struct config *config)
{
    unsigned found = 0;
    if (processors[config->cpu].set >= SET_68030) {
        for (unsigned rung = RUNGS - 1; rung > ACCELERATED_RUNG; rung--)
            if (rungs[rung].cpu == config->cpu && rungs[rung].z3_size <= config->z3_size && config->fpu)
                return rung;
        return processors[config->cpu].set == SET_68060 ? ACCELERATED_RUNG : TOP_STOCK_RUNG;
    }
    for (unsigned rung = 1; rung <= TOP_STOCK_RUNG; rung++) {
        struct config c = rung_config(rung, config);
        bool has_as_much = c.chip_size <= config->chip_size && c.fast_size <= config->fast_size;
        if (c.denise <= config->denise && has_as_much && (c.slow_size || !config->slow_size))
            found = rung;
    }
    return found;
}

static bool meets(const struct config *c, const struct needs *needs, const struct config *tried)
{
    return c->denise >= needs->chips && processors[c->cpu].set >= needs->set && (!needs->fpu || c->fpu) &&
           (!needs->only_68030 || processors[c->cpu].set == SET_68030) &&
           (!needs->ecs_agnus || c->agnus >= LOR_ECS) &&
           (!needs->only_chip_ram || all_ram(c) == c->chip_size) &&
           (!needs->more_chip_ram || c->chip_size > tried->chip_size) &&
           (!needs->more_ram || c->chip_size > tried->chip_size || all_ram(c) > all_ram(tried));
}

unsigned rungs_that_meet(const struct needs *needs, const struct config *tried)
{
    unsigned found = 0;
    for (unsigned rung = 0; rung < RUNGS; rung++) {
        struct config config = rung_config(rung, tried);
        found |= (unsigned)meets(&config, needs, tried) << rung;
    }
    return found;
}
