#include "custom/registers.h"

#include "machine/machine.h"

enum { A = IN_AGNUS, D = IN_DENISE, P = IN_PAULA, OCS = LOR_OCS, ECS = LOR_ECS, AGA = LOR_AGA };

#define AT(reg, label, kind, in, revision, ...)                                                              \
    [(reg) /                                                                                                 \
        2] = { .name = (label), .access = ACCESS_##kind, .chips = (in), .since = (revision), __VA_ARGS__ }
#define REG(name, ...) AT(REG_##name, #name, __VA_ARGS__)
#define LATE(slots, handler) .delay = (slots), .late = (handler)
#define LATE_BY(rule, handler) .delay_now = (rule), .late = (handler)

#define POINTER(reg, name, ...)                                                                              \
    AT(reg, name "H", WRITE, A, OCS, __VA_ARGS__, .fields = "4-3 A20-A19:E,2-0 A18-A16"),                    \
        AT((reg) + 2, name "L", WRITE, A, OCS, __VA_ARGS__, .fields = "15-1 A15-A1")

#define AUDIO(n)                                                                                             \
    POINTER(REG_AUD0LCH + (n)*AUDIO_STRIDE, "AUD" #n "LC", .write = paula_write),                            \
        AT(REG_AUD0LEN + (n)*AUDIO_STRIDE, "AUD" #n "LEN", WRITE, P, OCS, .write = paula_write),             \
        AT(REG_AUD0PER + (n)*AUDIO_STRIDE, "AUD" #n "PER", WRITE, P, OCS, .write = paula_write),             \
        AT(REG_AUD0VOL + (n)*AUDIO_STRIDE, "AUD" #n "VOL", WRITE, P, OCS, .write = paula_write,              \
           .fields = "6 FULL,5-0 VOL"),                                                                      \
        AT(REG_AUD0DAT + (n)*AUDIO_STRIDE, "AUD" #n "DAT", WRITE, P, OCS, .write = paula_write)

#define PLANE(n, revision)                                                                                   \
    AT(REG_BPL1PTH + ((n)-1) * POINTER_STRIDE, "BPL" #n "PTH", WRITE, A, revision,                           \
       LATE(2, bitplanes_write_pointer), .fields = "4-3 A20-A19:E,2-0 A18-A16"),                             \
        AT(REG_BPL1PTL + ((n)-1) * POINTER_STRIDE, "BPL" #n "PTL", WRITE, A, revision,                       \
           LATE(2, bitplanes_write_pointer), .fields = "15-1 A15-A1"),                                       \
        AT(REG_BPL1DAT + ((n)-1) * 2, "BPL" #n "DAT", WRITE, D, revision, .write = denise_write_plane)

#define SPRITE(n)                                                                                            \
    POINTER(REG_SPR0PTH + (n)*POINTER_STRIDE, "SPR" #n "PT", LATE(2, sprite_dma_write_pointer)),             \
        AT(REG_SPR0POS + (n)*SPRITE_STRIDE, "SPR" #n "POS", WRITE, A | D, OCS, .write = denise_write_sprite, \
           LATE_BY(sprite_dma_delay, sprite_dma_write_control), .fields = "15-8 SV7-SV0,7-0 SH8-SH1"),       \
        AT(REG_SPR0CTL + (n)*SPRITE_STRIDE, "SPR" #n "CTL", WRITE, A | D, OCS, .write = denise_write_sprite, \
           LATE_BY(sprite_dma_delay, sprite_dma_write_control),                                              \
           .fields = "15-8 EV7-EV0,7 ATT,6 SV9:E,5 EV9:E,4 SH70NS:E,3 SH35NS:A,2 SV8,1 EV8,0 SH0"),          \
        AT(REG_SPR0DATA + (n)*SPRITE_STRIDE, "SPR" #n "DATA", WRITE, D, OCS, .write = denise_write_sprite),  \
        AT(REG_SPR0DATB + (n)*SPRITE_STRIDE, "SPR" #n "DATB", WRITE, D, OCS, .write = denise_write_sprite)

#define COLOR(tens, units)                                                                                   \
    AT(REG_COLOR00 + 2 * (10 * (tens) + (units)), "COLOR" #tens #units, WRITE, D, OCS,                       \
       .write = denise_write_color, .fields = "15 T:E,11-8 R,7-4 G,3-0 B")
#define TEN_COLORS(tens)                                                                                     \
    COLOR(tens, 0), COLOR(tens, 1), COLOR(tens, 2), COLOR(tens, 3), COLOR(tens, 4), COLOR(tens, 5),          \
        COLOR(tens, 6), COLOR(tens, 7), COLOR(tens, 8), COLOR(tens, 9)

#define DMA_BITS                                                                                             \
    "10 BLTPRI,9 DMAEN,8 BPLEN,7 COPEN,6 BLTEN,5 SPREN,4 DSKEN,3 AUD3EN,2 AUD2EN,1 AUD1EN,0 AUD0EN"
#define INT_BITS                                                                                             \
    "14 INTEN,13 EXTER,12 DSKSYN,11 RBF,10 AUD3,9 AUD2,8 AUD1,7 AUD0,6 BLIT,5 VERTB,4 COPER,3 PORTS,2 SOFT," \
    "1 DSKBLK,0 TBE"
#define ADK_BITS "14-13 PRECOMP,12 MFMPREC,11 UARTBRK,10 WORDSYNC,9 MSBSYNC,8 FAST,7-4 USEP,3-0 USEV"
#define POT_BITS "15 OUTRY,14 DATRY,13 OUTRX,12 DATRX,11 OUTLY,10 DATLY,9 OUTLX,8 DATLX"
#define XY_BITS "15-8 Y,7-0 X"
#define VH_BITS "15-8 V,7-0 H"

#define UHRES "drives the external video RAM of the ultra-hires mode, which no Amiga has"
#define SYNC "shapes a sync pulse; the picture is framed by the blanking registers"
#define LINE_STROBE "Agnus's line strobe to Denise and Paula, which follow the beam directly"

const struct register_info register_table[REGISTERS] = {
    REG(BLTDDAT, DMA, A, OCS, .inert = "the blitter's result goes straight to memory"),
    REG(DMACONR, READ, A | P, OCS, .read = agnus_read_dmaconr, .fields = "14 BBUSY,13 BZERO," DMA_BITS),
    REG(VPOSR, READ, A, OCS, .read = beam_read, .fields = "15 LOF,14-8 ID,7 LOL:E,2-1 V10-V9:E,0 V8"),
    REG(VHPOSR, READ, A, OCS, .read = beam_read, .fields = VH_BITS),
    REG(DSKDATR, DMA, P, OCS, .inert = "disk data goes straight to memory"),
    REG(JOY0DAT, READ, D, OCS, .read = paula_read, .fields = XY_BITS),
    REG(JOY1DAT, READ, D, OCS, .read = paula_read, .fields = XY_BITS),
    REG(CLXDAT, READ, D, OCS, .read = denise_read,
        .fields = "14-9 SPRITE-SPRITE,8-5 EVEN-SPRITE,4-1 ODD-SPRITE,0 ODD-EVEN"),
    REG(ADKCONR, READ, P, OCS, .read = paula_read, .fields = ADK_BITS),
    REG(POT0DAT, READ, P, OCS, .read = paula_read, .fields = XY_BITS),
    REG(POT1DAT, READ, P, OCS, .read = paula_read, .fields = XY_BITS),
    REG(POTGOR, READ, P, OCS, .read = paula_read, .fields = "14 DATRY,12 DATRX,10 DATLY,8 DATLX,7-1 ID"),
    REG(SERDATR, READ, P, OCS, .read = paula_read,
        .fields = "15 OVRUN,14 RBF,13 TBE,12 TSRE,11 RXD,9-0 DATA"),
    REG(DSKBYTR, READ, P, OCS, .read = paula_read,
        .fields = "15 DSKBYT,14 DMAON,13 DISKWRITE,12 WORDEQUAL,7-0 DATA"),
    REG(INTENAR, READ, P, OCS, .read = interrupts_read, .fields = INT_BITS),
    REG(INTREQR, READ, P, OCS, .read = interrupts_read, .fields = INT_BITS),
    POINTER(REG_DSKPTH, "DSKPT", .write = paula_write),
    REG(DSKLEN, WRITE, P, OCS, .write = paula_write, .fields = "15 DMAEN,14 WRITE,13-0 LENGTH"),
    REG(DSKDAT, DMA, P, OCS, .inert = "disk data comes straight from memory"),
    REG(REFPTR, WRITE, A, OCS, .inert = "emulated RAM needs no refresh"),
    REG(VPOSW, WRITE, A, OCS, LATE(1, beam_write), .fields = "15 LOF,7 LOL:E,2-1 V10-V9:E,0 V8"),
    REG(VHPOSW, WRITE, A, OCS, LATE(1, beam_write), .fields = VH_BITS),
    REG(COPCON, WRITE, A, OCS, .write = copper_write, .fields = "1 CDANG"),
    REG(SERDAT, WRITE, P, OCS, .write = paula_write),
    REG(SERPER, WRITE, P, OCS, .write = paula_write, .fields = "15 LONG,14-0 RATE"),
    REG(POTGO, WRITE, P, OCS, .write = paula_write, .fields = POT_BITS ",0 START"),
    REG(JOYTEST, WRITE, D, OCS, .write = paula_write, .fields = XY_BITS),
    REG(STREQU, STROBE, D, OCS, .inert = LINE_STROBE),
    REG(STRVBL, STROBE, D, OCS, .inert = LINE_STROBE),
    REG(STRHOR, STROBE, D | P, OCS, .inert = LINE_STROBE),
    REG(STRLONG, STROBE, D, OCS, .inert = LINE_STROBE),

    REG(BLTCON0, WRITE, A, OCS, LATE_BY(blitter_control_delay, blitter_write_control),
        .fields = "15-12 ASH,11 USEA,10 USEB,9 USEC,8 USED,7-0 LF"),
    REG(BLTCON1, WRITE, A, OCS, LATE_BY(blitter_control_delay, blitter_write_control),
        .fields = "15-12 BSH,7 DOFF:E,6 SIGN,5 OVF,4 EFE/SUD,3 IFE/SUL,2 FCI/AUL,1 DESC/SING,0 LINE"),
    REG(BLTAFWM, WRITE, A, OCS, .write = blitter_write_mask),
    REG(BLTALWM, WRITE, A, OCS, .write = blitter_write_mask),
    POINTER(REG_BLTCPTH, "BLTCPT", .write = blitter_write_pointer),
    POINTER(REG_BLTBPTH, "BLTBPT", .write = blitter_write_pointer),
    POINTER(REG_BLTAPTH, "BLTAPT", .write = blitter_write_pointer),
    POINTER(REG_BLTDPTH, "BLTDPT", .write = blitter_write_pointer),
    REG(BLTSIZE, WRITE, A, OCS, .write = blitter_write_size, .fields = "15-6 HEIGHT,5-0 WIDTH"),
    REG(BLTCON0L, WRITE, A, ECS, LATE_BY(blitter_control_delay, blitter_write_control), .fields = "7-0 LF"),
    REG(BLTSIZV, WRITE, A, ECS, .write = blitter_write_size, .fields = "14-0 HEIGHT"),
    REG(BLTSIZH, WRITE, A, ECS, .write = blitter_write_size, .fields = "10-0 WIDTH"),
    REG(BLTCMOD, WRITE, A, OCS, .write = blitter_write_modulo),
    REG(BLTBMOD, WRITE, A, OCS, .write = blitter_write_modulo),
    REG(BLTAMOD, WRITE, A, OCS, .write = blitter_write_modulo),
    REG(BLTDMOD, WRITE, A, OCS, .write = blitter_write_modulo),
    REG(BLTCDAT, WRITE, A, OCS, .write = blitter_write_data),
    REG(BLTBDAT, WRITE, A, OCS, .write = blitter_write_data),
    REG(BLTADAT, WRITE, A, OCS, .write = blitter_write_data),
    REG(SPRHDAT, DMA, A, ECS, .inert = UHRES),
    REG(BPLHDAT, DMA, A, ECS, .inert = UHRES),
    REG(DENISEID, READ, D, ECS, .read = denise_read),
    REG(DSKSYNC, WRITE, P, OCS, .write = paula_write),

    POINTER(REG_COP1LCH, "COP1LC", .write = copper_write),
    POINTER(REG_COP2LCH, "COP2LC", .write = copper_write),
    REG(COPJMP1, STROBE, A, OCS, .write = copper_write),
    REG(COPJMP2, STROBE, A, OCS, .write = copper_write),
    REG(COPINS, DMA, A, OCS, .inert = "the Copper takes its words straight from memory"),
    REG(DIWSTRT, WRITE, A | D, OCS, .write = denise_write_control, LATE(6, bitplanes_write),
        .fields = VH_BITS),
    REG(DIWSTOP, WRITE, A | D, OCS, .write = denise_write_control,
        LATE_BY(bitplanes_diwstop_delay, bitplanes_write), .fields = VH_BITS),
    REG(DDFSTRT, WRITE, A, OCS, LATE(4, bitplanes_write), .fields = "7-2 H8-H3,1 H2:E"),
    REG(DDFSTOP, WRITE, A, OCS, LATE(5, bitplanes_write), .fields = "7-2 H8-H3,1 H2:E"),
    REG(DMACON, WRITE, A | P, OCS, LATE(2, agnus_write_dmacon), .fields = "15 SET," DMA_BITS),
    REG(CLXCON, WRITE, D, OCS, .write = denise_write_control, .fields = "15-12 ENSP,11-6 ENBP,5-0 MVBP"),
    REG(INTENA, WRITE, P, OCS, LATE(1, interrupts_write), .fields = "15 SET," INT_BITS),
    REG(INTREQ, WRITE, P, OCS, LATE(1, interrupts_write), .fields = "15 SET," INT_BITS),
    REG(ADKCON, WRITE, P, OCS, .write = paula_write, .fields = "15 SET," ADK_BITS),
    AUDIO(0),
    AUDIO(1),
    AUDIO(2),
    AUDIO(3),

    PLANE(1, OCS),
    PLANE(2, OCS),
    PLANE(3, OCS),
    PLANE(4, OCS),
    PLANE(5, OCS),
    PLANE(6, OCS),
    PLANE(7, AGA),
    PLANE(8, AGA),
    REG(BPLCON0, WRITE, A | D, OCS, .write = denise_write_control, LATE(4, agnus_write_mode),
        .fields = "15 HIRES,14-12 BPU,11 HAM,10 DBLPF,9 COLOR,8 GAUD,7 UHRES:E,6 SHRES:E,5 BYPASS:E,4 BPU3:A,"
                  "3 LPEN,2 LACE,1 ERSY,0 ECSENA:E"),
    REG(BPLCON1, WRITE, D, OCS, .write = denise_write_control,
        .fields = "15-14 PF2H7-6:A,13-12 PF2H1-0:A,11-10 PF1H7-6:A,9-8 PF1H1-0:A,7-4 PF2H,3-0 PF1H"),
    REG(BPLCON2, WRITE, D, OCS, .write = denise_write_control,
        .fields = "14-12 ZDBPSEL:E,11 ZDBPEN:E,10 ZDCTEN:E,9 KILLEHB:E,8 RDRAM:A,7 SOGEN:A,6 PF2PRI,5-3 PF2P,"
                  "2-0 PF1P"),
    REG(BPLCON3, WRITE, D, ECS, .write = denise_write_control,
        .fields =
            "15-13 BANK:A,12-10 PF2OF:A,9 LOCT:A,7-6 SPRES:A,5 BRDRBLNK,4 BRDNTRAN,2 ZDCLKEN,1 BRDSPRT:A,"
            "0 EXTBLKEN"),
    REG(BPL1MOD, WRITE, A, OCS, LATE(2, bitplanes_write_modulo)),
    REG(BPL2MOD, WRITE, A, OCS, LATE(2, bitplanes_write_modulo)),
    REG(BPLCON4, WRITE, D, AGA, .write = denise_write_control, .fields = "15-8 BPLAM,7-4 ESPRM,3-0 OSPRM"),
    REG(CLXCON2, WRITE, D, AGA, .write = denise_write_control, .fields = "7-6 ENBP8-7,1-0 MVBP8-7"),
    SPRITE(0),
    SPRITE(1),
    SPRITE(2),
    SPRITE(3),
    SPRITE(4),
    SPRITE(5),
    SPRITE(6),
    SPRITE(7),
    TEN_COLORS(0),
    TEN_COLORS(1),
    TEN_COLORS(2),
    COLOR(3, 0),
    COLOR(3, 1),

    REG(HTOTAL, WRITE, A, ECS, LATE(1, beam_write), .fields = "7-0 H"),
    REG(HSSTOP, WRITE, A, ECS, .inert = SYNC, .fields = "7-0 H"),
    REG(HBSTRT, WRITE, A | D, ECS, LATE(1, beam_write), .fields = "10-8 FINE:A,7-0 H"),
    REG(HBSTOP, WRITE, A | D, ECS, LATE(1, beam_write), .fields = "10-8 FINE:A,7-0 H"),
    REG(VTOTAL, WRITE, A, ECS, LATE(1, beam_write), .fields = "10-0 V"),
    REG(VSSTOP, WRITE, A, ECS, LATE(1, beam_write), .fields = "10-0 V"),
    REG(VBSTRT, WRITE, A, ECS, LATE(1, beam_write), .fields = "10-0 V"),
    REG(VBSTOP, WRITE, A, ECS, LATE(1, beam_write), .fields = "10-0 V"),
    REG(SPRHSTRT, WRITE, A, ECS, .inert = UHRES),
    REG(SPRHSTOP, WRITE, A, ECS, .inert = UHRES),
    REG(BPLHSTRT, WRITE, A, ECS, .inert = UHRES),
    REG(BPLHSTOP, WRITE, A, ECS, .inert = UHRES),
    REG(HHPOSW, WRITE, A, ECS, .inert = UHRES),
    REG(HHPOSR, READ, A, ECS, .read = beam_read, .fields = "7-0 H"),
    REG(BEAMCON0, WRITE, A, ECS, LATE(1, beam_write),
        .fields =
            "14 HARDDIS,13 LPENDIS,12 VARVBEN,11 LOLDIS,10 CSCBEN,9 VARVSYEN,8 VARHSYEN,7 VARBEAMEN,6 DUAL,"
            "5 PAL,4 VARCSYEN,3 BLANKEN,2 CSYTRUE,1 VSYTRUE,0 HSYTRUE"),
    REG(HSSTRT, WRITE, A, ECS, .inert = SYNC, .fields = "7-0 H"),
    REG(VSSTRT, WRITE, A, ECS, .inert = SYNC, .fields = "10-0 V"),
    REG(HCENTER, WRITE, A, ECS, .inert = SYNC, .fields = "7-0 H"),
    REG(DIWHIGH, WRITE, A | D, ECS, .write = denise_write_control, LATE(6, bitplanes_write),
        .fields =
            "13 STOP-H8,12-11 STOP-FINE:A,10-8 STOP-V10-V8,5 START-H8,4-3 START-FINE:A,2-0 START-V10-V8"),
    REG(BPLHMOD, WRITE, A, ECS, .inert = UHRES),
    REG(SPRHPTH, WRITE, A, ECS, .inert = UHRES),
    REG(SPRHPTL, WRITE, A, ECS, .inert = UHRES),
    REG(BPLHPTH, WRITE, A, ECS, .inert = UHRES),
    REG(BPLHPTL, WRITE, A, ECS, .inert = UHRES),
    REG(FMODE, WRITE, A | D, AGA, .write = denise_write_control, LATE(2, agnus_write_mode),
        .fields = "15 SSCAN2,14 BSCAN2,3 SPAGEM,2 SPR32,1 BPAGEM,0 BPL32"),
    REG(NOOP, STROBE, A, OCS, .inert = "the address that means no register"),
};

bool register_exists(const struct lor_machine *m, unsigned reg)
{
    const struct register_info *info = register_info(reg);
    return (info->chips & IN_PAULA) || (info->chips & IN_AGNUS && m->config.agnus >= info->since) ||
           (info->chips & IN_DENISE && m->config.denise >= info->since);
}
