/* config.c: the rules for hardware that can exist. */
#include "machine/machine.h"

enum { K = 1024, M = 1024 * K };

bool config_of_model(struct config *config, int64_t model)
{
    if (!model_of(model))
        return false;
    memcpy(config, &model_of(model)->as_sold, sizeof *config);
    config->model = (uint8_t)model;
    config->drives = 1;
    return true;
}

static bool has_own_fpu(uint8_t cpu)
{
    return processors[cpu].set >= SET_68040;
}

static bool takes_coprocessor(uint8_t cpu)
{
    return processors[cpu].set >= SET_68020 && !has_own_fpu(cpu);
}

void config_fit_cpu(struct config *config, uint8_t cpu)
{
    if (cpu == config->cpu)
        return;
    config->cpu = cpu;
    config->cpu_speed = 0;
    if (cpu < CPU_MODELS && has_own_fpu(cpu))
        config->fpu = LOR_FPU_BUILT_IN;
    else if (cpu >= CPU_MODELS || !takes_coprocessor(cpu) || config->fpu == LOR_FPU_BUILT_IN)
        config->fpu = LOR_NO_FPU;
}

static unsigned usual_speed(uint8_t cpu)
{
    return pace_megahertz(pace_of(processors[cpu].clocks, processors[cpu].colour_clocks));
}

unsigned config_cpu_speed(const struct config *config)
{
    return config->cpu_speed ? config->cpu_speed : usual_speed(config->cpu);
}

void config_set_cpu_speed(struct config *config, uint16_t speed)
{
    config->cpu_speed = speed == usual_speed(config->cpu) ? 0 : speed;
}

enum fpu_model config_fpu_model(const struct config *config)
{
    switch (config->fpu) {
    case LOR_FPU_68881: return FPU_68881;
    case LOR_FPU_68882: return FPU_68882;
    case LOR_FPU_BUILT_IN: return processors[config->cpu].set >= SET_68060 ? FPU_68060 : FPU_68040;
    default: return FPU_NONE;
    }
}

static bool is_power_of_two_within(uint32_t size, uint32_t least, uint32_t most)
{
    return size >= least && size <= most && (size & (size - 1)) == 0;
}

static const char *processor_fault(const struct config *c, const struct model *model)
{
    if (c->cpu >= CPU_MODELS)
        return "the processor must be a 68000, 68010, 68020, 68030, 68040 or 68060";
    bool reaches_far = processors[c->cpu].address_lines > BANK_BITS;
    if (model->ramsey_version && !reaches_far)
        return "this model needs a 68030 or later";
    if (c->z3_size && !reaches_far)
        return "Zorro III RAM needs the 32 address lines of a 68030 or later";
    if (c->cpu_speed && (c->cpu_speed < SLOWEST_CPU || c->cpu_speed > FASTEST_CPU))
        return "the processor's speed must be from 7 to 1000 MHz";
    if (c->fpu > LOR_FPU_BUILT_IN)
        return "the FPU must be none, a 68881, a 68882 or the built-in one";
    if (c->fpu == LOR_FPU_BUILT_IN)
        return has_own_fpu(c->cpu) ? NULL : "only the 68040 and 68060 have an FPU built in";
    if (c->fpu && !takes_coprocessor(c->cpu))
        return "a 68881 or 68882 needs a 68020 or 68030; the 68040 and 68060 have their own FPU";
    return NULL;
}

static const char *fast_ram_fault(const struct config *c, const struct model *model)
{
    if (c->z3_size && !is_power_of_two_within(c->z3_size, M, LARGEST_Z3_RAM))
        return "Zorro III RAM must be 0, or a power of two from 1M to 1G";
    if (model->ramsey_version && (c->fast_size % M || c->fast_size > 16 * M))
        return "this model's fast RAM must be whole megabytes up to 16M; more must be Zorro III RAM";
    if (!model->ramsey_version && c->fast_size && !is_power_of_two_within(c->fast_size, 64 * K, 8 * M))
        return "fast RAM must be 0, or a power of two from 64K to 8M; more must be Zorro III RAM";
    return NULL;
}

const char *config_fault(const struct config *c)
{
    const struct model *model = model_of(c->model);
    if (!model)
        return "there is no such model";
    if (c->agnus > LOR_AGA || c->denise > LOR_AGA)
        return "a chip must be OCS, ECS or AGA";
    bool is_for_aga = model->as_sold.agnus == LOR_AGA;
    if ((c->agnus == LOR_AGA) != is_for_aga || (c->denise == LOR_AGA) != is_for_aga)
        return "the AGA chips come as a pair, and only in the A1200 and A4000";
    if (model->has_first_chips && c->agnus != LOR_OCS)
        return "this model takes no ECS Agnus, and so no more than 512K of chip RAM";
    if (!is_power_of_two_within(c->chip_size, 256 * K, 2 * M))
        return "chip RAM must be 256K, 512K, 1M or 2M";
    if (c->agnus == LOR_OCS && c->chip_size > 512 * K)
        return "an OCS Agnus reaches only 512K of chip RAM; more needs an ECS one";
    if (c->slow_size % (256 * K) || c->slow_size > 1536 * K)
        return "slow RAM must be a multiple of 256K up to 1.5M";
    if (c->drives < 1 || c->drives > 4)
        return "there must be from 1 to 4 floppy drives";
    const char *fault = processor_fault(c, model);
    return fault ? fault : fast_ram_fault(c, model);
}

bool config_apply(struct lor_machine *m, const struct config *config)
{
    if (!map_reserve(&m->map, processors[config->cpu].address_lines) || !memory_fit(m, config))
        return false;
    if (!m->decoder.handlers[0] || config->cpu != m->config.cpu)
        cpu_decoder_init(&m->decoder, config->cpu);
    memmove(&m->config, config, sizeof *config);
    m->model = model_of(config->model);
    m->processor = &processors[config->cpu];
    m->choice.is_watching = m->choice.has_proposal = false;
    cards_fit(m);
    machine_power_on(m);
    return true;
}
