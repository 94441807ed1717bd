/* hardware.h: the custom chips and the CIAs as a 68000 program sees them, under the names of the Hardware
 * Reference Manual. The boot ROM, the examples and the benchmark's programs all use it.
 *
 * Every custom register is a word that is either read or written, never both: a program must not read a
 * write-only one, as `|=` would. hardware.ld places `custom`, `ciaa` and `ciab`. */
#ifndef AMIGA_HARDWARE_H
#define AMIGA_HARDWARE_H

#include <stddef.h>
#include <stdint.h>

struct Custom {
    uint16_t bltddat, dmaconr, vposr, vhposr, dskdatr, joy0dat, joy1dat, clxdat;
    uint16_t adkconr, pot0dat, pot1dat, potgor, serdatr, dskbytr, intenar, intreqr;
    void *dskpt;
    uint16_t dsklen, dskdat, refptr, vposw, vhposw, copcon;
    uint16_t serdat, serper, potgo, joytest, strequ, strvbl, strhor, strlong;
    uint16_t bltcon0, bltcon1, bltafwm, bltalwm;
    const void *bltcpt, *bltbpt;
    union {
        const void *bltapt;
        struct {
            uint16_t bltapth, bltaptl; /* line mode keeps its error term in the low half */
        };
    };
    const void *bltdpt;
    uint16_t bltsize, bltcon0l, bltsizv, bltsizh;
    int16_t bltcmod, bltbmod, bltamod, bltdmod, unused_068[4];
    uint16_t bltcdat, bltbdat, bltadat, unused_076[3], deniseid, dsksync;
    const void *cop1lc, *cop2lc;
    uint16_t copjmp1, copjmp2, copins, diwstrt, diwstop, ddfstrt, ddfstop;
    uint16_t dmacon, clxcon, intena, intreq, adkcon;
    struct {
        const void *lc;
        uint16_t len, per, vol, dat, unused[2];
    } aud[4];
    const void *bplpt[8];
    uint16_t bplcon0, bplcon1, bplcon2, bplcon3, bpl1mod, bpl2mod, bplcon4, clxcon2, bpldat[8];
    const void *sprpt[8];
    struct {
        uint16_t pos, ctl, data, datb;
    } spr[8];
    uint16_t color[32];
    uint16_t htotal, hsstop, hbstrt, hbstop, vtotal, vsstop, vbstrt, vbstop;
    uint16_t sprhstrt, sprhstop, bplhstrt, bplhstop, hhposw, hhposr, beamcon0, hsstrt, vsstrt, hcenter;
    uint16_t diwhigh, unused_1e6[11], fmode, no_op;
};
_Static_assert(sizeof(struct Custom) == 0x200, "the registers fill $DFF000 to $DFF1FF");

/* A CIA's byte-wide registers lie 256 bytes apart. */
#define CIA_REGISTER(name) uint8_t name, after_##name[255]
struct CIA {
    CIA_REGISTER(pra);
    CIA_REGISTER(prb);
    CIA_REGISTER(ddra);
    CIA_REGISTER(ddrb);
    CIA_REGISTER(talo);
    CIA_REGISTER(tahi);
    CIA_REGISTER(tblo);
    CIA_REGISTER(tbhi);
    CIA_REGISTER(todlo);
    CIA_REGISTER(todmid);
    CIA_REGISTER(todhi);
    CIA_REGISTER(unused);
    CIA_REGISTER(sdr);
    CIA_REGISTER(icr);
    CIA_REGISTER(cra);
    CIA_REGISTER(crb);
};

#ifdef POSITION_INDEPENDENT /* such code would look for the symbols near itself */
#define custom (*(volatile struct Custom *)0xDFF000)
#define ciaa (*(volatile struct CIA *)0xBFE001)
#define ciab (*(volatile struct CIA *)0xBFD000)
#else
extern volatile struct Custom custom;
extern volatile struct CIA ciaa, ciab;
#endif

/* A register's number in a Copper list. */
#define REGISTER(name) ((uint16_t)offsetof(struct Custom, name))

/* A write to DMACON, INTENA, INTREQ or ADKCON sets or clears the bits it names, and leaves the rest. */
enum { SET = 0x8000, CLEAR = 0, ALL_BITS = 0x7FFF };

enum {
    DMAF_AUDIO = 0x000F,
    DMAF_DISK = 0x0010,
    DMAF_SPRITE = 0x0020,
    DMAF_BLITTER = 0x0040,
    DMAF_COPPER = 0x0080,
    DMAF_RASTER = 0x0100,
    DMAF_MASTER = 0x0200,
    DMAF_BLITHOG = 0x0400,
    DMAF_BLTDONE = 0x4000
};

enum {
    INTB_TBE = 0,
    INTB_DSKBLK = 1,
    INTB_SOFTINT = 2,
    INTB_PORTS = 3,
    INTB_COPER = 4,
    INTB_VERTB = 5,
    INTB_BLIT = 6,
    INTB_AUD0 = 7,
    INTB_RBF = 11,
    INTB_DSKSYNC = 12,
    INTB_EXTER = 13,
    INTB_INTEN = 14,
    INTB_NMI = 15
};
#define INTF(name) (1 << INTB_##name)

enum {
    VPOSR_V8 = 0x0001,
    VPOSR_AGA = 0x0200,
    VPOSR_NTSC = 0x1000,
    VPOSR_ECS = 0x2000,
    VPOSR_LONG_FRAME = 0x8000
};

enum {
    BPLCON0_ECSENA = 0x0001,
    BPLCON0_LACE = 0x0004,
    BPLCON0_8_PLANES = 0x0010,
    BPLCON0_COLOR = 0x0200,
    BPLCON0_DUAL_PLAYFIELD = 0x0400,
    BPLCON0_HAM = 0x0800,
    BPLCON0_PLANES_SHIFT = 12,
    BPLCON0_HIRES = 0x8000,
    BPLCON1_PF2_SHIFT = 4,
    BPLCON2_PF2P_SHIFT = 3,
    BPLCON3_LOCT = 0x0200,
    BPLCON3_DEFAULT = 0x0C00, /* playfield 2 begins at colour 8, as it does before AGA */
    BPLCON3_BANK_SHIFT = 13,
    BPLCON4_DEFAULT = 0x0011, /* sprites begin at colour 16, as they do before AGA */
    FMODE_PLANES_64_BIT = 0x0003,
};

enum {
    BLTCON0_USED = 0x0100,
    BLTCON0_USEC = 0x0200,
    BLTCON0_USEB = 0x0400,
    BLTCON0_USEA = 0x0800,
    BLTCON_SHIFT = 12,
    BLTCON1_DESC = 0x0002,
    BLTCON1_EFE = 0x0010,
    /* Line mode gives the low bits of BLTCON1 other meanings. */
    BLTCON1_LINE = 0x0001,
    BLTCON1_SING = 0x0002,
    BLTCON1_AUL = 0x0004,
    BLTCON1_SUL = 0x0008,
    BLTCON1_SUD = 0x0010,
    BLTCON1_SIGN = 0x0040,
    /* Combine these with C's bit operators to make the blitter's logic function. */
    MINTERM_A = 0xF0,
    MINTERM_B = 0xCC,
    MINTERM_C = 0xAA,
};

enum { POTGO_BUTTONS = 0xFF00, POTGOR_MIDDLE = 0x0100, POTGOR_RIGHT = 0x0400 };

enum { CIAA_OVERLAY = 0x01, CIAA_LED = 0x02, CIAA_FIRE0 = 0x40, CIAA_FIRE1 = 0x80 };
enum { ICRB_TIMER_A, ICRB_TIMER_B, ICRB_ALARM, ICRB_SERIAL, ICRB_FLAG, ICR_SOURCES };
#define ICRF(name) (1 << ICRB_##name)
enum { ICR_ALL = 0x1F, ICR_SET = 0x80 };
enum { CR_START = 0x01, CR_ONE_SHOT = 0x08, CR_LOAD = 0x10, CRA_SERIAL_OUT = 0x40 };

#endif
