/* listings.c: what the commands print, taken apart for a front end that lays it out for itself. */
#include "debug/console/commands.h"
#include "debug/console/fpu_registers.h"
#include "debug/peek.h"

struct listing {
    struct debugger *d;
    lor_debug_lister *take;
    void *user;
    bool goes_on;
};

static void give(struct listing *l, const char *name, uint32_t address, uint32_t size, const char *text)
{
    l->goes_on = l->goes_on && l->take(l->user, name, address, size, text);
}

static void give_register(struct listing *l, const char *name, uint32_t value)
{
    give(l, name, value, 4, phrase("$%08X", value).text);
}

static void list_cpu(struct listing *l)
{
    const struct cpu *cpu = &l->d->m->cpu;
    for (unsigned n = 0; n < COUNT(cpu->r); n++)
        give_register(l, phrase("%c%u", n < 8 ? 'D' : 'A', n % 8).text, cpu->r[n]);
    give_register(l, "PC", l->d->notes.steps.address);
    give(l, "SR", cpu_sr(cpu), 2, phrase("$%04X  %s", cpu_sr(cpu), status_decoded(cpu).text).text);
    give_register(l, "USP", cpu_stack_pointer(cpu, CPU_USP));
    give_register(l, "SSP", cpu_stack_pointer(cpu, CPU_ISP));
    if (processor_of(cpu)->has_vbr)
        give_register(l, "VBR", cpu->vbr);
    for (unsigned n = 0; n < ALL_FPU_REGISTERS && cpu->fpu.model != FPU_NONE; n++) {
        struct fpu_register_view view = fpu_register_view(&cpu->fpu, n);
        give(l, view.name.text, view.value, 4, view.contents.text);
    }
}

static void list_custom(struct listing *l)
{
    for (unsigned reg = 0; reg < 2 * REGISTERS; reg += 2) {
        struct phrase name, contents;
        if (describe_register(l->d, reg, &name, &contents))
            give(l, name.text, CUSTOM_BASE + reg, is_dma_pointer(reg) ? 4 : 2, contents.text);
    }
}

static void list_cias(struct listing *l)
{
    enum { CIA_A_BASE = 0xBFE001, CIA_B_BASE = 0xBFD000, STRIDE = 0x100 };
    static const char *const names[] = { "PRA",   "PRB",    "DDRA",  "DDRB", "TALO", "TAHI", "TBLO", "TBHI",
                                         "TODLO", "TODMID", "TODHI", NULL,   "SDR",  "ICR",  "CRA",  "CRB" };
    for (unsigned which = CIA_A; which <= CIA_B; which++)
        for (unsigned reg = 0; reg < COUNT(names); reg++)
            if (names[reg])
                give(l, phrase("CIA%c_%s", 'A' + which, names[reg]).text,
                     (which == CIA_A ? CIA_A_BASE : CIA_B_BASE) + STRIDE * reg, 1,
                     phrase("$%02X", peek_cia(l->d, which, reg)).text);
}

static void list_beam(struct listing *l)
{
    struct moment slot = shown_slot(l->d);
    uint32_t copper = shown_machine(l->d)->copper.pc;
    give(l, "frame", (uint32_t)slot.frame, 0, phrase("%d", (int)slot.frame).text);
    give(l, "line", slot.v, 0, phrase("%u", slot.v).text);
    give(l, "slot", slot.h, 0, phrase("$%02X", slot.h).text);
    give(l, "copper", copper, 0, place_name(l->d, copper).text);
}

static void list_symbols(struct listing *l)
{
    const struct symbols *symbols = &l->d->symbols;
    for (size_t n = 0, next = 0; n < symbols->count; n++) {
        const struct symbol *symbol = &symbols->each[n];
        while (next < symbols->count && symbols->each[next].address <= symbol->address)
            next++;
        uint32_t size = symbol->reach;
        if (!symbol->size && next < symbols->count)
            size = (uint32_t)earlier(size, symbols->each[next].address - symbol->address);
        if (symbol->address != NOT_PLACED)
            give(l, symbol->name, symbol->address, size, "");
    }
}

static void list_code(struct listing *l, uint32_t address)
{
    while (l->goes_on) {
        const struct symbol *symbol = symbol_at(l->d, address);
        uint32_t size = instruction_size(l->d, address);
        give(l, symbol && symbol->address == address ? symbol->name : "", address, size,
             instruction_text(l->d, address).text);
        address += size;
    }
}

lor_status lor_debug_list(lor_machine *m, lor_listing what, uint32_t address, lor_debug_lister *take,
                          void *user)
{
    struct listing listing = { debugger_ready(m), take, user, true };
    if (!listing.d || !take)
        return machine_fail(m, LOR_ERROR_ARGUMENT, "a listing needs a debugger and a lister");
    switch (what) {
    case LOR_LIST_CPU: list_cpu(&listing); return LOR_OK;
    case LOR_LIST_CUSTOM: list_custom(&listing); return LOR_OK;
    case LOR_LIST_CIAS: list_cias(&listing); return LOR_OK;
    case LOR_LIST_BEAM: list_beam(&listing); return LOR_OK;
    case LOR_LIST_SYMBOLS: list_symbols(&listing); return LOR_OK;
    case LOR_LIST_CODE: list_code(&listing, address & ~1U); return LOR_OK;
    }
    return machine_fail(m, LOR_ERROR_ARGUMENT, "this release has no such listing");
}

const char *lor_debug_symbol_at(lor_machine *m, uint32_t address, uint32_t *offset)
{
    const struct debugger *d = debugger_ready(m);
    const struct symbol *symbol = d ? symbol_at(d, address) : NULL;
    *offset = symbol ? address - symbol->address : 0;
    return symbol ? symbol->name : NULL;
}

const char *lor_debug_line_at(const lor_machine *m, uint32_t address, int *number)
{
    const struct debugger *d = debugger_of(m);
    const struct stretch *stretch = d ? stretch_at(d, address) : NULL;
    *number = stretch ? stretch->line.number : 0;
    return stretch ? d->lines.files[stretch->line.file] : NULL;
}

const char *lor_debug_get_line(const lor_machine *m, size_t index, int *number, uint32_t *address,
                               uint64_t *runs)
{
    const struct debugger *d = debugger_of(m);
    if (!d || index >= d->lines.count)
        return NULL;
    const struct stretch *stretch = &d->lines.each[index];
    *number = stretch->line.number;
    *address = stretch->address == NOT_PLACED ? LOR_NO_ADDRESS : stretch->address;
    *runs = stretch->runs;
    return d->lines.files[stretch->line.file];
}

bool lor_debug_get_caller(lor_machine *m, int depth, uint32_t *address, uint32_t registers[16])
{
    const struct debugger *d = debugger_ready(m);
    const struct call *call = d && depth >= 0 ? call_around(d, NULL) : NULL;
    for (; call && depth > 0; depth--)
        call = call_around(d, call);
    if (!call)
        return false;
    *address = call->address;
    memcpy(registers, call->registers, sizeof call->registers);
    return true;
}
