#include "debug/peek.h"

#include "debug/debugger.h"

/* DMA moves most of the pointers on. */
static uint32_t pointer_at(const struct lor_machine *m, unsigned reg)
{
    static const uint8_t blit_channels[] = { BLIT_C, BLIT_B, BLIT_A, BLIT_D };
    if (reg >= REG_SPR0PTH)
        return m->sprite_dma.pointers[(reg - REG_SPR0PTH) / POINTER_STRIDE];
    if (reg >= REG_BPL1PTH)
        return m->bitplanes.pointers[(reg - REG_BPL1PTH) / POINTER_STRIDE];
    if (reg >= REG_AUD0LCH)
        return m->paula_dma.audlc[(reg - REG_AUD0LCH) / AUDIO_STRIDE];
    if (reg >= REG_COP1LCH)
        return m->copper.lc[(reg - REG_COP1LCH) / POINTER_STRIDE];
    if (reg >= REG_BLTCPTH)
        return m->blitter.pointers[blit_channels[(reg - REG_BLTCPTH) / POINTER_STRIDE]];
    return m->paula_dma.dskpt;
}

static uint16_t sprite_register(const struct lor_machine *m, unsigned reg)
{
    const struct sprite *sprite = &m->denise.sprites.each[(reg - REG_SPR0POS) / SPRITE_STRIDE];
    const uint16_t words[] = { sprite->pos, sprite->ctl, (uint16_t)(sprite->data[0] >> 48),
                               (uint16_t)(sprite->data[1] >> 48) };
    return words[reg % SPRITE_STRIDE / 2];
}

static uint16_t audio_register(const struct lor_machine *m, unsigned reg)
{
    const struct audio_channel *channel = &m->paula.audio.channel[(reg - REG_AUD0LCH) / AUDIO_STRIDE];
    const uint16_t words[] = { 0, 0, channel->len, channel->per, channel->vol, channel->dat, 0, 0 };
    return words[reg % AUDIO_STRIDE / 2];
}

static uint16_t color_register(const struct lor_machine *m, unsigned reg)
{
    unsigned bank = m->config.denise == LOR_AGA ? (m->denise.screen.bplcon3 & BPLCON3_BANK) >> 8 : 0;
    uint32_t rgb = m->denise.colors[bank + (reg - REG_COLOR00) / 2];
    return (uint16_t)((rgb >> 12 & 0xF00) | (rgb >> 8 & 0x0F0) | (rgb >> 4 & 0x00F));
}

/* The registers that change by themselves, or whose value is not the last word written. -1 for the others. */
static int32_t live_value(const struct lor_machine *m, unsigned reg)
{
    if (is_dma_pointer(reg))
        return (uint16_t)(pointer_at(m, reg) >> (reg & 2 ? 0 : 16));
    if (reg >= REG_AUD0LCH && reg < REG_BPL1PTH)
        return audio_register(m, reg);
    if (reg >= REG_SPR0POS && reg < REG_COLOR00)
        return sprite_register(m, reg);
    if (reg >= REG_COLOR00 && reg < REG_HTOTAL)
        return color_register(m, reg);
    if (reg >= REG_BPL1DAT && reg < REG_SPR0PTH)
        return (uint16_t)(m->denise.shifters.data[(reg - REG_BPL1DAT) / 2] >> 48);
    switch (reg) {
    case REG_DMACON: return m->agnus.dmacon;
    case REG_INTENA: return m->interrupts.intena;
    case REG_INTREQ: return m->interrupts.intreq;
    case REG_ADKCON: return m->paula.adkcon;
    case REG_CLXDAT: return m->denise.screen.clxdat;
    case REG_DSKBYTR: return m->paula.disk.byte_ready << 15 | m->paula.disk.byte;
    case REG_BLTCON0: return m->blitter.con0;
    case REG_BLTCON1: return m->blitter.con1;
    case REG_BLTADAT: return m->blitter.data[BLIT_A];
    case REG_BLTBDAT: return m->blitter.data[BLIT_B];
    case REG_BLTCDAT: return m->blitter.data[BLIT_C];
    case REG_BLTDDAT: return m->blitter.data[BLIT_D];
    case REG_BLTAFWM: return m->blitter.first_mask;
    case REG_BLTALWM: return m->blitter.last_mask;
    case REG_BLTAMOD: return (uint16_t)m->blitter.modulos[BLIT_A];
    case REG_BLTBMOD: return (uint16_t)m->blitter.modulos[BLIT_B];
    case REG_BLTCMOD: return (uint16_t)m->blitter.modulos[BLIT_C];
    case REG_BLTDMOD: return (uint16_t)m->blitter.modulos[BLIT_D];
    case REG_COPCON: return m->copper.copcon;
    case REG_DIWSTRT: return m->denise.screen.diwstrt;
    case REG_DIWSTOP: return m->denise.screen.diwstop;
    case REG_DDFSTRT: return m->bitplanes.inputs.start;
    case REG_DDFSTOP: return m->bitplanes.inputs.stop;
    case REG_BPLCON0: return m->agnus.bplcon0;
    case REG_BPLCON1: return m->denise.shifters.bplcon1;
    case REG_BPLCON2: return m->denise.screen.bplcon2;
    case REG_BPLCON3: return m->denise.screen.bplcon3;
    case REG_BPLCON4: return m->denise.screen.bplcon4;
    case REG_BPL1MOD: return (uint16_t)m->bitplanes.modulos[0];
    case REG_BPL2MOD: return (uint16_t)m->bitplanes.modulos[1];
    case REG_FMODE: return m->agnus.fmode;
    case REG_BEAMCON0: return m->beam.beamcon0;
    default: return -1;
    }
}

bool peek_register(struct debugger *d, unsigned reg, uint16_t *value)
{
    const struct lor_machine *m = shown_machine(d);
    const struct register_info *info = register_info(reg);
    const struct written *written = shown_write(d, reg);
    *value = 0;
    if (!register_exists(m, reg))
        return false;
    int32_t live = live_value(m, reg);
    if (live >= 0) {
        *value = (uint16_t)live;
    } else if (info->read) {
        machine_copy_state(d->probe, m);
        *value = info->read(d->probe, reg);
    } else {
        *value = written->value;
    }
    return live >= 0 || info->read || (written->known && info->access == ACCESS_WRITE);
}

uint8_t peek_cia(const struct debugger *d, unsigned which, unsigned reg)
{
    const struct lor_machine *m = shown_machine(d);
    const struct cia *cia = &m->board.cia[which];
    switch (reg) {
    case CIA_PRA:
    case CIA_PRB: /* the live machine has the disks */
        return cia_port_output(cia, reg) & (board_port_inputs(d->m, which, reg) | cia->direction[reg]);
    case CIA_DDRA:
    case CIA_DDRB: return cia->direction[reg - CIA_DDRA];
    case CIA_TALO:
    case CIA_TAHI:
    case CIA_TBLO:
    case CIA_TBHI: return (uint8_t)(cia->timer[reg >= CIA_TBLO].counter >> 8 * (reg & 1));
    case CIA_TODLO:
    case CIA_TODMID:
    case CIA_TODHI: return (uint8_t)(cia->tod.count >> 8 * (reg - CIA_TODLO));
    case CIA_SDR: return cia->sdr;
    case CIA_ICR: return cia->flags | (cia->requesting ? CIA_ICR_IR : 0);
    case CIA_CRA:
    case CIA_CRB: return cia->timer[reg - CIA_CRA].control;
    default: return 0;
    }
}

uint8_t peek_byte(struct debugger *d, uint32_t address)
{
    enum { CIA_A_SELECT = 0x1000, CIA_B_SELECT = 0x2000 }; /* each when low */
    const struct lor_machine *m = shown_machine(d);
    uint16_t word;
    uint8_t byte;
    const struct region *region = region_at(m, address);
    if (region == &custom_region) {
        peek_register(d, address & REGISTER_MASK, &word);
        return (uint8_t)(address & 1 ? word : word >> 8);
    }
    if (region == &cia_region) {
        if (address & (address & 1 ? CIA_A_SELECT : CIA_B_SELECT))
            return 0;
        return peek_cia(d, address & 1 ? CIA_A : CIA_B, address >> 8 & 15);
    }
    lor_read_memory(m, address, &byte, 1);
    return byte;
}

void lor_debug_read_memory(lor_machine *m, uint32_t address, void *bytes, uint32_t size)
{
    struct debugger *d = debugger_ready(m);
    if (!d)
        lor_read_memory(m, address, bytes, size);
    for (uint32_t n = 0; d && n < size; n++)
        ((uint8_t *)bytes)[n] = peek_byte(d, address + n);
}
