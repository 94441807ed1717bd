/* What the system and the game each expect to find in the custom chips and the CIAs when their turn comes. */
#include "support/chips.h"
#include "whdload/whdload.h"

enum { BEAMCON0_PAL = 0x20, ADKCON_FAST_MFM = 0x1100 };

static volatile struct CIA *cia_of(unsigned number)
{
    return number ? &ciab : &ciaa;
}

static void stop_all(void)
{
    while ((custom.dmaconr & (DMAF_BLTDONE | DMAF_BLITTER | DMAF_MASTER)) ==
           (DMAF_BLTDONE | DMAF_BLITTER | DMAF_MASTER)) {
    }
    custom.intena = custom.dmacon = CLEAR | ALL_BITS;
}

/* A timer that has run out and not been served is to run once more, or music that hangs on it would stop. */
static void put_cia_aside(volatile struct CIA *cia, struct cia_state *state, const uint32_t *latches)
{
    *state = (struct cia_state){ .pra = cia->pra,
                                 .prb = cia->prb,
                                 .ddra = cia->ddra,
                                 .ddrb = cia->ddrb,
                                 .mask = latches[2],
                                 .timers = { { latches[0], cia->cra }, { latches[1], cia->crb } } };
    state->tod[0] = cia->todhi;
    state->tod[1] = cia->todmid;
    state->tod[2] = cia->todlo;
    cia->cra = cia->crb = 0;
    uint8_t unserved = cia->icr & state->mask;
    for (unsigned timer = 0; timer < 2; timer++)
        if (unserved >> timer & 1)
            state->timers[timer].control |= CR_START;
    cia->icr = ICR_ALL;
}

void chips_put_aside(struct chips *chips)
{
    uint32_t latches[HOST_LATCH_COUNT];
    chips->dmacon = custom.dmaconr;
    chips->intena = custom.intenar;
    stop_all();
    chips->intreq = custom.intreqr & ~(INTF(PORTS) | INTF(EXTER));
    chips->adkcon = custom.adkconr;
    ask_host(HOST_READ_LATCHES, (uint32_t)latches, 0, 0, 0);
    chips->cop1lc = (const void *)latches[0];
    chips->cop2lc = (const void *)latches[1];
    for (unsigned number = 0; number < 2; number++)
        put_cia_aside(cia_of(number), &chips->cias[number], latches + 2 + 3 * number);
}

static void bring_cia_back(volatile struct CIA *cia, const struct cia_state *state)
{
    cia->pra = state->pra;
    cia->prb = state->prb;
    cia->ddra = state->ddra;
    cia->ddrb = state->ddrb;
    cia->todhi = state->tod[0];
    cia->todmid = state->tod[1];
    cia->todlo = state->tod[2];
    cia->talo = state->timers[0].latch;
    cia->tahi = state->timers[0].latch >> 8;
    cia->tblo = state->timers[1].latch;
    cia->tbhi = state->timers[1].latch >> 8;
    (void)cia->icr;
    cia->icr = ICR_SET | state->mask;
    cia->cra = state->timers[0].control;
    cia->crb = state->timers[1].control;
}

/* The Copper must not begin in mid-field. */
void chips_bring_back(const struct chips *chips)
{
    custom.cop1lc = chips->cop1lc;
    custom.cop2lc = chips->cop2lc;
    if (chips->dmacon & DMAF_COPPER) {
        for (uint16_t line = 0, next; (next = beam_line()) >= line;)
            line = next;
    }
    custom.intreq = custom.adkcon = CLEAR | ALL_BITS;
    for (unsigned number = 0; number < 2; number++)
        bring_cia_back(cia_of(number), &chips->cias[number]);
    custom.adkcon = SET | chips->adkcon;
    custom.intreq = SET | chips->intreq;
    custom.dmacon = SET | chips->dmacon;
    custom.intena = SET | chips->intena;
}

bool chips_are_ntsc(void)
{
    return custom.vposr & VPOSR_NTSC;
}

void chips_reset_display(bool is_ntsc)
{
    enum { USUAL_DIWSTRT = 0x2C81, USUAL_DIWSTOP = 0x2CC1, USUAL_DDFSTRT = 0x38, USUAL_DDFSTOP = 0xD0 };
    enum { SPRITES_IN_FRONT = 0x24 };
    custom.bplcon0 = BPLCON0_COLOR;
    custom.bplcon1 = custom.bpl1mod = custom.bpl2mod = custom.fmode = custom.copcon = 0;
    custom.bplcon2 = SPRITES_IN_FRONT;
    custom.bplcon3 = BPLCON3_DEFAULT;
    custom.bplcon4 = BPLCON4_DEFAULT;
    custom.beamcon0 = is_ntsc ? 0 : BEAMCON0_PAL;
    custom.diwstrt = USUAL_DIWSTRT;
    custom.diwstop = USUAL_DIWSTOP;
    custom.ddfstrt = USUAL_DDFSTRT;
    custom.ddfstop = USUAL_DDFSTOP;
    custom.bltafwm = custom.bltalwm = UINT16_MAX;
    custom.potgo = POTGO_BUTTONS;
    for (size_t i = 0; i < COUNT(custom.color); i++)
        custom.color[i] = 0;
    for (size_t i = 0; i < COUNT(custom.spr); i++)
        custom.spr[i].ctl = 0;
    for (size_t i = 0; i < COUNT(custom.aud); i++)
        custom.aud[i].vol = 0;
}

/* Selecting a drive with the motor's line high is what stops it. */
static void stop_motors(void)
{
    enum { ALL_HIGH = 0xFF, ALL_SELECTED = 0x87 };
    ciab.prb = ALL_HIGH;
    ciab.prb = ALL_SELECTED;
    ciab.prb = ALL_HIGH;
}

void chips_prepare(struct chips *chips, const void *copper_list)
{
    enum { KEYBOARD_TIMER = 0x21FF, SERIAL_OUTPUTS = 0xC0 };
    chips_reset_display(whd.is_ntsc);
    stop_motors();
    ciaa.sdr = 0;
    *chips = (struct chips){ .adkcon = ADKCON_FAST_MFM, .cop1lc = copper_list, .cop2lc = copper_list };
    chips->cias[0] =
        (struct cia_state){ .ddra = CIAA_OVERLAY | CIAA_LED,
                            .mask = ICRF(SERIAL),
                            .timers = { { .latch = KEYBOARD_TIMER }, { .latch = KEYBOARD_TIMER } } };
    chips->cias[1] = (struct cia_state){ .pra = UINT8_MAX,
                                         .prb = UINT8_MAX,
                                         .ddra = SERIAL_OUTPUTS,
                                         .ddrb = UINT8_MAX,
                                         .timers = { { .latch = UINT16_MAX }, { .latch = UINT16_MAX } } };
}
