#include "paula/paula.h"

#include "machine/machine.h"

enum { DMACON_AUDIO = 0x000F };

static void write_potgo(struct lor_machine *m, uint16_t value)
{
    pots_write_potgo(&m->paula.pots, value, m->config.ntsc);
    for (unsigned port = 0; port < GAME_PORTS; port++)
        cd32_pad_update(m, port);
}

void paula_power_on(struct lor_machine *m)
{
    m->paula.adkcon = 0;
    m->paula_dma = (struct paula_dma){ 0 };
    audio_power_on(m);
    disk_power_on(m);
    uart_power_on(m);
    pots_power_on(&m->paula.pots);
    mixer_power_on(m);
}

static void write_adkcon(struct lor_machine *m, uint16_t value)
{
    audio_run(m, m->now);
    disk_run(m, m->now);
    uint16_t before = m->paula.adkcon;
    m->paula.adkcon = set_or_clear(before, value);
    disk_adkcon_changed(m, before);
    if (m->paula.adkcon & ADKCON_UARTBRK)
        uart_begin_break(m);
}

void paula_reset(struct lor_machine *m)
{
    audio_reset(m);
    disk_reset(m);
    uart_reset(m);
    write_adkcon(m, (uint16_t)~SET_CLEAR);
    write_potgo(m, 0);
}

void paula_sync(struct lor_machine *m)
{
    audio_flush(m);
    disk_run(m, m->now - 1);
    pots_catch_up(&m->paula.pots);
}

void paula_tick(struct lor_machine *m)
{
    audio_run(m, m->now - 1);
    disk_run(m, m->now - 1);
    pots_catch_up(&m->paula.pots);
}

void paula_line(struct lor_machine *m)
{
    m->paula.pots.lines++;
    if (m->paula.disk.transfer >= DISK_READING)
        disk_line(m);
    audio_line(m);
}

static unsigned channels_enabled(uint16_t dmacon)
{
    return dmacon & DMACON_DMAEN ? dmacon : 0;
}

void paula_dmacon_changed(struct lor_machine *m, uint16_t before)
{
    unsigned enabled = channels_enabled(m->agnus.dmacon);
    unsigned changed = enabled ^ channels_enabled(before);
    if (changed & DMACON_AUDIO)
        audio_set_dma(m, enabled & DMACON_AUDIO);
    if (changed & DMACON_DSKEN)
        disk_set_dma(m, enabled & DMACON_DSKEN);
}

uint16_t paula_read(struct lor_machine *m, unsigned reg)
{
    switch (reg) {
    case REG_DSKDATR: return m->paula.disk.queue[0];
    case REG_JOY0DAT: return game_port_read_joydat(&m->board.game_port[0], m->now);
    case REG_JOY1DAT: return game_port_read_joydat(&m->board.game_port[1], m->now);
    case REG_ADKCONR: return m->paula.adkcon;
    case REG_POT0DAT: return pots_read_counters(&m->paula.pots, 0);
    case REG_POT1DAT: return pots_read_counters(&m->paula.pots, 1);
    case REG_POTGOR: return pots_read_potgor(&m->paula.pots);
    case REG_SERDATR: return uart_read_serdatr(m);
    case REG_DSKBYTR: return disk_read_dskbytr(m);
    default: return 0;
    }
}

static void write_audio_register(struct lor_machine *m, unsigned reg, uint16_t value)
{
    if (reg < REG_AUD0LCH || reg >= REG_AUD0LCH + AUDIO_CHANNELS * AUDIO_STRIDE)
        return;
    audio_fall_in(m);
    if (reg % AUDIO_STRIDE < REG_AUD0LEN % AUDIO_STRIDE) {
        paula_dma_write(m, reg, value);
        return;
    }
    if (reg % AUDIO_STRIDE == REG_AUD0DAT % AUDIO_STRIDE) /* which counts as a word */
        dma_fall_in(m);
    audio_write(m, reg, value);
}

void paula_write(struct lor_machine *m, unsigned reg, uint16_t value)
{
    switch (reg) {
    case REG_DSKPTH:
    case REG_DSKPTL: paula_dma_write(m, reg, value); break;
    case REG_DSKLEN: disk_write_dsklen(m, value); break;
    case REG_DSKDAT: disk_take_word(m, value); break;
    case REG_DSKSYNC: disk_write_dsksync(m, value); break;
    case REG_SERDAT: uart_write_serdat(m, value); break;
    case REG_SERPER: m->paula.uart.serper = value; break;
    case REG_POTGO: write_potgo(m, value); break;
    case REG_JOYTEST:
        game_port_write_joytest(&m->board.game_port[0], m->now, value);
        game_port_write_joytest(&m->board.game_port[1], m->now, value);
        break;
    case REG_ADKCON: write_adkcon(m, value); break;
    default: write_audio_register(m, reg, value); break;
    }
}
