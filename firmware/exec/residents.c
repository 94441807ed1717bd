/* Resident tags: the ROM's, and those that programs leave in RAM to be started after a reset.
 *
 * A list of tags is an array of their addresses. It ends with 0, or goes on at an address with the top bit
 * set. */
#include "exec/exec.h"

#define LIST_GOES_ON 0x80000000U

/* The lists in RAM may be rubbish after a crash, and must not keep the machine from starting. */
enum { MOST_STEPS = 256 };

const struct Resident *resident_search(const void *start, uint32_t size)
{
    for (const uint16_t *word = start; size >= sizeof(struct Resident); word++, size -= sizeof *word)
        if (*word == RTC_MATCHWORD && ((const struct Resident *)word)->rt_MatchTag == (const void *)word)
            return (const struct Resident *)word;
    return NULL;
}

static const struct Resident *next_tag(const uint32_t **list)
{
    while (*list && (**list & LIST_GOES_ON))
        *list = (const uint32_t *)(**list & ~LIST_GOES_ON);
    return *list ? (const struct Resident *)*(*list)++ : NULL;
}

const struct Resident *FindResident(const char *name)
{
    const uint32_t *list = SysBase->ResModules;
    const struct Resident *tag;
    while ((tag = next_tag(&list)) && !text_equal(tag->rt_Name, name)) {
    }
    return tag;
}

void InitCode(uint8_t start_class, uint8_t version)
{
    const uint32_t *list = SysBase->ResModules;
    for (const struct Resident *tag; (tag = next_tag(&list));)
        if ((tag->rt_Flags & start_class) && tag->rt_Version >= version)
            InitResident(tag, 0);
}

static bool is_in_ram(const void *address)
{
    return address && !((uint32_t)address & 1) && ((uint32_t)address < ROM_START || TypeOfMem(address));
}

uint32_t SumKickData(void)
{
    uint32_t sum = UINT32_MAX;
    const struct MemList *memory = SysBase->KickMemPtr;
    for (int steps = 0; is_in_ram(memory) && steps < MOST_STEPS; steps++) {
        for (int i = 0; i < MIN(memory->ml_NumEntries, MOST_STEPS); i++)
            sum += (uint32_t)memory->ml_ME[i].me_Addr + memory->ml_ME[i].me_Length;
        memory = (const struct MemList *)memory->ml_Node.ln_Succ;
    }
    const uint32_t *list = SysBase->KickTagPtr;
    for (int steps = 0; is_in_ram(list) && *list && steps < MOST_STEPS; steps++) {
        sum += *list;
        list = *list & LIST_GOES_ON ? (const uint32_t *)(*list & ~LIST_GOES_ON) : list + 1;
    }
    return sum;
}

static bool reserve_kick_memory(void)
{
    for (struct MemList *list = SysBase->KickMemPtr; list; list = (struct MemList *)list->ml_Node.ln_Succ)
        for (int i = 0; i < list->ml_NumEntries; i++)
            if (!AllocAbs(list->ml_ME[i].me_Length, list->ml_ME[i].me_Addr))
                return false;
    return true;
}

/* They go in order of priority before the ROM's own, which start when they are opened. */
static void list_kick_tags(void)
{
    uint32_t count = 0;
    for (const uint32_t *list = SysBase->KickTagPtr; next_tag(&list);)
        count++;
    const struct Resident **sorted = count ? AllocMem((count + 1) * sizeof *sorted, MEMF_PUBLIC) : NULL;
    if (!sorted)
        return;
    const uint32_t *list = SysBase->KickTagPtr;
    for (uint32_t done = 0; done < count; done++) {
        const struct Resident *tag = next_tag(&list), **place = sorted + done;
        for (; place > sorted && place[-1]->rt_Pri < tag->rt_Pri; place--)
            *place = place[-1];
        *place = tag;
    }
    sorted[count] = (const struct Resident *)((uint32_t)SysBase->ResModules | LIST_GOES_ON);
    SysBase->ResModules = sorted;
}

void residents_recover(void)
{
    if (SysBase->KickCheckSum == SumKickData() && reserve_kick_memory()) {
        list_kick_tags();
    } else {
        SysBase->KickMemPtr = SysBase->KickTagPtr = NULL;
        SysBase->KickCheckSum = 0;
    }
}
