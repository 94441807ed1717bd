/* The processor's caches. A slave says which of its memories may be cached. With no MMU to tell them apart,
 * the instruction cache is on only if all may; the data cache, which would not see DMA's writes, never is. */
#include "whdload/whdload.h"

enum {
    WCPUF_Base = 3,
    WCPUF_Base_NC = 1,
    WCPUF_Base_WT = 2,
    WCPUF_Exp_WT = 8,
    WCPUF_Exp_CB = 12,
    WCPUF_Slave_WT = 32,
    WCPUF_Slave_CB = 48,
    WCPUF_IC = 1 << 8,
    WCPUF_DC = 1 << 9
};
enum {
    CACRF_EnableI = 1,
    CACRF_ClearI = 8,
    CACRF_EnableD = 0x100,
    CACRF_ClearD = 0x800,
    CACRF_68040_I = 0x8000
};

static uint32_t wanted;

void caches_prepare(void)
{
    wanted = WCPUF_Exp_CB | WCPUF_Slave_CB | WCPUF_IC | WCPUF_DC | WCPUF_Base_NC;
    if (whd.options.cache)
        caches_set_register(CACRF_EnableI, CACRF_EnableI);
}

/* The upper bit of each memory's two is set if it may be cached. */
static bool all_may_be_cached(void)
{
    uint32_t all = WCPUF_Base_WT | WCPUF_Slave_WT | (whd.exp_mem.size ? WCPUF_Exp_WT : 0);
    return (wanted & all) == all;
}

uint32_t caches_set_properties(uint32_t properties, uint32_t mask)
{
    uint32_t before = wanted;
    wanted = (wanted & ~mask) | (properties & mask);
    return before;
}

/* The older call has the 68030's bits, and speaks of BaseMem alone. */
uint32_t caches_set_register(uint32_t value, uint32_t mask)
{
    uint32_t before = 0;
    if (wanted & WCPUF_Base_WT)
        before = (wanted & WCPUF_IC ? CACRF_EnableI : 0) | (wanted & WCPUF_DC ? CACRF_EnableD : 0);
    value = (before & ~mask) | (value & mask);
    uint32_t caches = (value & CACRF_EnableI ? WCPUF_IC : 0) | (value & CACRF_EnableD ? WCPUF_DC : 0);
    if (caches)
        caches_set_properties(WCPUF_Base_WT | caches, WCPUF_Base | WCPUF_IC | WCPUF_DC);
    else if (mask)
        caches_set_properties(WCPUF_Base_NC, WCPUF_Base);
    return before;
}

void caches_flush(void)
{
    bool is_on = (wanted & WCPUF_IC) && all_may_be_cached() && !whd.options.no_cache;
    if (whd.attn_flags & AFF_68040) {
        push_caches_68040();
        exchange_cacr(is_on ? CACRF_68040_I : 0);
    } else if (whd.attn_flags & AFF_68020) {
        exchange_cacr(CACRF_ClearI | CACRF_ClearD | (is_on ? CACRF_EnableI : 0));
    }
}
