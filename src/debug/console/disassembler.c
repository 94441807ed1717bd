/* The table below is searched in order. The first row whose bits, processor and addressing mode all fit is
 * the instruction. Source: Motorola, M68000 Family Programmer's Reference Manual, section 8. */
#include "debug/console/disassembler.h"

#include "custom/registers.h"
#include "debug/console/disassembler_operands.h"
#include "machine/bytes.h"

#include <string.h>

/* `bits` is the opcode: 0 and 1 must match, "ss" is a size that may not be 3, and the rest is free.
 *
 * In `text`, a capital stands for a part of the instruction:
 *   S  that size           E  the effective address   T  a MOVE's destination    I  an immediate of the size
 *   X  bits 11-9           Y  bits 2-0                Q  bits 11-9 as 1 to 8     K  the low byte, signed
 *   C  the condition       B  a branch                D  DBcc's target           V  bits 3-0
 *   W  a signed word       U  an unsigned word        N  a byte in a word        O  "r" or "l", by bit 8
 *   H  the kind of shift   Z  the same in memory      P  the bit operation
 * These come from the word after the opcode:
 *   M  a register list     R  a register              G  a control register      F  {offset:width}
 *   L  the rest of a long multiplication or division  J  the registers of CAS    A  those of CAS2
 * And for the caches and MMUs:
 *   %  the caches          &  a long address          =  nothing, for a second word of opcode
 *   @  an MMU register     ^  a function code         ~  a mask of those         !  PTEST's level and
 * register */
struct encoding {
    const char *bits, *text;
    uint16_t modes;
    uint8_t since, until;               /* an `until` of 0 is for ever */
    uint16_t extension_mask, extension; /* what the word after the opcode must hold */
};

enum { M010 = SET_68010, M020 = SET_68020, M030 = SET_68030, M040 = SET_68040, M060 = SET_68060 };

#define ROW(pattern, ...)                                                                                    \
    {                                                                                                        \
        .bits = (pattern), .text = __VA_ARGS__                                                               \
    }
#define EA(allowed) .modes = (allowed)
#define FROM(set) .since = (set)
#define ONLY(set) .since = (set), .until = (set)
#define NEXT(mask, value) .extension_mask = (mask), .extension = (value)

/* clang-format off */
static const struct encoding encodings[] = {
    ROW("0000000000111100", "ori.b #I,ccr"),
    ROW("0000000001111100", "ori.w #I,sr"),
    ROW("0000001000111100", "andi.b #I,ccr"),
    ROW("0000001001111100", "andi.w #I,sr"),
    ROW("0000101000111100", "eori.b #I,ccr"),
    ROW("0000101001111100", "eori.w #I,sr"),
    ROW("00000000ss......", "oriS #I,E", EA(DATA_ALTERABLE)),
    ROW("00000010ss......", "andiS #I,E", EA(DATA_ALTERABLE)),
    ROW("00000100ss......", "subiS #I,E", EA(DATA_ALTERABLE)),
    ROW("00000110ss......", "addiS #I,E", EA(DATA_ALTERABLE)),
    ROW("00001010ss......", "eoriS #I,E", EA(DATA_ALTERABLE)),
    ROW("00001100ss......", "cmpiS #I,E", EA(DATA_ALTERABLE)),
    ROW("00001100ss......", "cmpiS #I,E", EA(CONTROL), FROM(M020)),
    ROW("00000ss011......", "cmp2S E,R", EA(CONTROL), FROM(M020), NEXT(0x0FFF, 0x0000)),
    ROW("00000ss011......", "chk2S E,R", EA(CONTROL), FROM(M020), NEXT(0x0FFF, 0x0800)),
    ROW("0000011011000...", "rtm dY", ONLY(M020)),
    ROW("0000011011001...", "rtm aY", ONLY(M020)),
    ROW("0000011011......", "callm #N,E", EA(CONTROL), ONLY(M020)),
    ROW("0000110011111100", "cas2.w A", FROM(M020), NEXT(0x0E38, 0)),
    ROW("0000111011111100", "cas2.l A", FROM(M020), NEXT(0x0E38, 0)),
    ROW("0000101011......", "cas.b J,E", EA(MEMORY_ALTERABLE), FROM(M020), NEXT(0xFE38, 0)),
    ROW("0000110011......", "cas.w J,E", EA(MEMORY_ALTERABLE), FROM(M020), NEXT(0xFE38, 0)),
    ROW("0000111011......", "cas.l J,E", EA(MEMORY_ALTERABLE), FROM(M020), NEXT(0xFE38, 0)),
    ROW("00001110ss......", "movesS E,R", EA(MEMORY_ALTERABLE), FROM(M010), NEXT(0x0FFF, 0x0000)),
    ROW("00001110ss......", "movesS R,E", EA(MEMORY_ALTERABLE), FROM(M010), NEXT(0x0FFF, 0x0800)),
    ROW("0000100000......", "btst #N,E", EA(DATA & ~IMMEDIATE)),
    ROW("00001000........", "P #N,E", EA(DATA_ALTERABLE)),
    ROW("0000...100001...", "movep.w W(aY),dX"),
    ROW("0000...101001...", "movep.l W(aY),dX"),
    ROW("0000...110001...", "movep.w dX,W(aY)"),
    ROW("0000...111001...", "movep.l dX,W(aY)"),
    ROW("0000...100......", "btst dX,E", EA(DATA)),
    ROW("0000...1........", "P dX,E", EA(DATA_ALTERABLE)),

    ROW("0010...001......", "movea.l E,aX", EA(ANY)),
    ROW("0011...001......", "movea.w E,aX", EA(ANY)),
    ROW("0001............", "move.b E,T", EA(DATA)),
    ROW("0010............", "move.l E,T", EA(ANY)),
    ROW("0011............", "move.w E,T", EA(ANY)),

    ROW("0100000011......", "move.w sr,E", EA(DATA_ALTERABLE)),
    ROW("0100001011......", "move.w ccr,E", EA(DATA_ALTERABLE), FROM(M010)),
    ROW("0100010011......", "move.w E,ccr", EA(DATA)),
    ROW("0100011011......", "move.w E,sr", EA(DATA)),
    ROW("01000000ss......", "negxS E", EA(DATA_ALTERABLE)),
    ROW("01000010ss......", "clrS E", EA(DATA_ALTERABLE)),
    ROW("01000100ss......", "negS E", EA(DATA_ALTERABLE)),
    ROW("01000110ss......", "notS E", EA(DATA_ALTERABLE)),
    ROW("0100100000001...", "link.l aY,#I", FROM(M020)),
    ROW("0100100000......", "nbcd E", EA(DATA_ALTERABLE)),
    ROW("0100100001000...", "swap dY"),
    ROW("0100100001001...", "bkpt #Y", FROM(M010)),
    ROW("0100100001......", "pea E", EA(CONTROL)),
    ROW("0100100010000...", "ext.w dY"),
    ROW("0100100011000...", "ext.l dY"),
    ROW("0100100111000...", "extb.l dY", FROM(M020)),
    ROW("0100100010......", "movem.w M,E", EA(CONTROL_ALTERABLE | PREDECREMENT)),
    ROW("0100100011......", "movem.l M,E", EA(CONTROL_ALTERABLE | PREDECREMENT)),
    ROW("0100110010......", "movem.w E,M", EA(CONTROL | POSTINCREMENT)),
    ROW("0100110011......", "movem.l E,M", EA(CONTROL | POSTINCREMENT)),
    ROW("0100101011111100", "illegal"),
    ROW("0100101011......", "tas E", EA(DATA_ALTERABLE)),
    ROW("01001010ss......", "tstS E", EA(DATA_ALTERABLE)),
    ROW("01001010ss......", "tstS E", EA(ANY), FROM(M020)),
    ROW("0100110000......", "mulu.l E,L", EA(DATA), FROM(M020), NEXT(0x8BF8, 0x0000)),
    ROW("0100110000......", "muls.l E,L", EA(DATA), FROM(M020), NEXT(0x8BF8, 0x0800)),
    ROW("0100110001......", "divul.l E,L", EA(DATA), FROM(M020), NEXT(0x8FF8, 0x0000)),
    ROW("0100110001......", "divu.l E,L", EA(DATA), FROM(M020), NEXT(0x8FF8, 0x0400)),
    ROW("0100110001......", "divsl.l E,L", EA(DATA), FROM(M020), NEXT(0x8FF8, 0x0800)),
    ROW("0100110001......", "divs.l E,L", EA(DATA), FROM(M020), NEXT(0x8FF8, 0x0C00)),
    ROW("010011100100....", "trap #V"),
    ROW("0100111001010...", "link.w aY,#W"),
    ROW("0100111001011...", "unlk aY"),
    ROW("0100111001100...", "move.l aY,usp"),
    ROW("0100111001101...", "move.l usp,aY"),
    ROW("0100111001110000", "reset"),
    ROW("0100111001110001", "nop"),
    ROW("0100111001110010", "stop #U"),
    ROW("0100111001110011", "rte"),
    ROW("0100111001110100", "rtd #W", FROM(M010)),
    ROW("0100111001110101", "rts"),
    ROW("0100111001110110", "trapv"),
    ROW("0100111001110111", "rtr"),
    ROW("0100111001111010", "movec G,R", FROM(M010)),
    ROW("0100111001111011", "movec R,G", FROM(M010)),
    ROW("0100111010......", "jsr E", EA(CONTROL)),
    ROW("0100111011......", "jmp E", EA(CONTROL)),
    ROW("0100...111......", "lea E,aX", EA(CONTROL)),
    ROW("0100...110......", "chk.w E,dX", EA(DATA)),
    ROW("0100...100......", "chk.l E,dX", EA(DATA), FROM(M020)),

    ROW("0101000111001...", "dbra dY,D"),
    ROW("0101....11001...", "dbC dY,D"),
    ROW("0101....11111010", "trapC.w #I", FROM(M020)),
    ROW("0101....11111011", "trapC.l #I", FROM(M020)),
    ROW("0101....11111100", "trapC", FROM(M020)),
    ROW("0101....11......", "sC E", EA(DATA_ALTERABLE)),
    ROW("0101...0ss......", "addqS #Q,E", EA(DATA_ALTERABLE | AN)),
    ROW("0101...1ss......", "subqS #Q,E", EA(DATA_ALTERABLE | AN)),
    ROW("01100000........", "braB"),
    ROW("01100001........", "bsrB"),
    ROW("0110............", "bCB"),
    ROW("0111...0........", "moveq #K,dX"),

    ROW("1000...011......", "divu.w E,dX", EA(DATA)),
    ROW("1000...111......", "divs.w E,dX", EA(DATA)),
    ROW("1000...100000...", "sbcd dY,dX"),
    ROW("1000...100001...", "sbcd -(aY),-(aX)"),
    ROW("1000...101000...", "pack dY,dX,#U", FROM(M020)),
    ROW("1000...101001...", "pack -(aY),-(aX),#U", FROM(M020)),
    ROW("1000...110000...", "unpk dY,dX,#U", FROM(M020)),
    ROW("1000...110001...", "unpk -(aY),-(aX),#U", FROM(M020)),
    ROW("1000...0ss......", "orS E,dX", EA(DATA)),
    ROW("1000...1ss......", "orS dX,E", EA(MEMORY_ALTERABLE)),

    ROW("1001...011......", "suba.w E,aX", EA(ANY)),
    ROW("1001...111......", "suba.l E,aX", EA(ANY)),
    ROW("1001...1ss000...", "subxS dY,dX"),
    ROW("1001...1ss001...", "subxS -(aY),-(aX)"),
    ROW("1001...0ss......", "subS E,dX", EA(ANY)),
    ROW("1001...1ss......", "subS dX,E", EA(MEMORY_ALTERABLE)),

    ROW("1011...011......", "cmpa.w E,aX", EA(ANY)),
    ROW("1011...111......", "cmpa.l E,aX", EA(ANY)),
    ROW("1011...1ss001...", "cmpmS (aY)+,(aX)+"),
    ROW("1011...0ss......", "cmpS E,dX", EA(ANY)),
    ROW("1011...1ss......", "eorS dX,E", EA(DATA_ALTERABLE)),

    ROW("1100...011......", "mulu.w E,dX", EA(DATA)),
    ROW("1100...111......", "muls.w E,dX", EA(DATA)),
    ROW("1100...100000...", "abcd dY,dX"),
    ROW("1100...100001...", "abcd -(aY),-(aX)"),
    ROW("1100...101000...", "exg dX,dY"),
    ROW("1100...101001...", "exg aX,aY"),
    ROW("1100...110001...", "exg dX,aY"),
    ROW("1100...0ss......", "andS E,dX", EA(DATA)),
    ROW("1100...1ss......", "andS dX,E", EA(MEMORY_ALTERABLE)),

    ROW("1101...011......", "adda.w E,aX", EA(ANY)),
    ROW("1101...111......", "adda.l E,aX", EA(ANY)),
    ROW("1101...1ss000...", "addxS dY,dX"),
    ROW("1101...1ss001...", "addxS -(aY),-(aX)"),
    ROW("1101...0ss......", "addS E,dX", EA(ANY)),
    ROW("1101...1ss......", "addS dX,E", EA(MEMORY_ALTERABLE)),

    ROW("1110100011......", "bftst EF", EA(DN | CONTROL), FROM(M020), NEXT(0xF000, 0)),
    ROW("1110100111......", "bfextu EF,R", EA(DN | CONTROL), FROM(M020), NEXT(0x8000, 0)),
    ROW("1110101011......", "bfchg EF", EA(DN | CONTROL_ALTERABLE), FROM(M020), NEXT(0xF000, 0)),
    ROW("1110101111......", "bfexts EF,R", EA(DN | CONTROL), FROM(M020), NEXT(0x8000, 0)),
    ROW("1110110011......", "bfclr EF", EA(DN | CONTROL_ALTERABLE), FROM(M020), NEXT(0xF000, 0)),
    ROW("1110110111......", "bfffo EF,R", EA(DN | CONTROL), FROM(M020), NEXT(0x8000, 0)),
    ROW("1110111011......", "bfset EF", EA(DN | CONTROL_ALTERABLE), FROM(M020), NEXT(0xF000, 0)),
    ROW("1110111111......", "bfins R,EF", EA(DN | CONTROL_ALTERABLE), FROM(M020), NEXT(0x8000, 0)),
    ROW("11100...11......", "ZO.w E", EA(MEMORY_ALTERABLE)),
    ROW("1110....ss0.....", "HOS #Q,dY"),
    ROW("1110....ss1.....", "HOS dX,dY"),

    ROW("1111000000000000", "pflusha=", ONLY(M030), NEXT(0xFFFF, 0x2400)),
    ROW("1111000000000000", "pflush ^,~", ONLY(M030), NEXT(0xFF00, 0x3000)),
    ROW("1111000000......", "pflush ^,~,E", EA(CONTROL_ALTERABLE), ONLY(M030), NEXT(0xFF00, 0x3800)),
    ROW("1111000000......", "ploadw ^,E", EA(CONTROL_ALTERABLE), ONLY(M030), NEXT(0xFFE0, 0x2000)),
    ROW("1111000000......", "ploadr ^,E", EA(CONTROL_ALTERABLE), ONLY(M030), NEXT(0xFFE0, 0x2200)),
    ROW("1111000000......", "ptestw ^,E,!", EA(CONTROL_ALTERABLE), ONLY(M030), NEXT(0xE200, 0x8000)),
    ROW("1111000000......", "ptestr ^,E,!", EA(CONTROL_ALTERABLE), ONLY(M030), NEXT(0xE200, 0x8200)),
    ROW("1111000000......", "pmove E,@", EA(CONTROL_ALTERABLE), ONLY(M030), NEXT(0x83FF, 0x0000)),
    ROW("1111000000......", "pmovefd E,@", EA(CONTROL_ALTERABLE), ONLY(M030), NEXT(0x83FF, 0x0100)),
    ROW("1111000000......", "pmove @,E", EA(CONTROL_ALTERABLE), ONLY(M030), NEXT(0x83FF, 0x0200)),
    ROW("11110100..001...", "cinvl %,(aY)", FROM(M040)),
    ROW("11110100..010...", "cinvp %,(aY)", FROM(M040)),
    ROW("11110100..011...", "cinva %", FROM(M040)),
    ROW("11110100..101...", "cpushl %,(aY)", FROM(M040)),
    ROW("11110100..110...", "cpushp %,(aY)", FROM(M040)),
    ROW("11110100..111...", "cpusha %", FROM(M040)),
    ROW("1111010100000...", "pflushn (aY)", FROM(M040)),
    ROW("1111010100001...", "pflush (aY)", FROM(M040)),
    ROW("1111010100010...", "pflushan", FROM(M040)),
    ROW("1111010100011...", "pflusha", FROM(M040)),
    ROW("1111010101001...", "ptestw (aY)", ONLY(M040)),
    ROW("1111010101101...", "ptestr (aY)", ONLY(M040)),
    ROW("1111010110001...", "plpaw (aY)", FROM(M060)),
    ROW("1111010111001...", "plpar (aY)", FROM(M060)),
    ROW("1111011000000...", "move16 (aY)+,&", FROM(M040)),
    ROW("1111011000001...", "move16 &,(aY)+", FROM(M040)),
    ROW("1111011000010...", "move16 (aY),&", FROM(M040)),
    ROW("1111011000011...", "move16 &,(aY)", FROM(M040)),
    ROW("1111011000100...", "move16 (aY)+,(R)+", FROM(M040), NEXT(0x8FFF, 0x8000)),
    ROW("1111100000000000", "lpstop= #U", FROM(M060), NEXT(0xFFFF, 0x01C0)),
};
/* clang-format on */

/* ---- Operands that few instructions have ---- */

static void put_branch(struct decoder *d, uint8_t low_byte)
{
    uint32_t pc = dis_next_address(d);
    bool is_long = low_byte == 0xFF && d->set >= SET_68020;
    PUT(d, is_long ? ".l " : low_byte ? ".s " : ".w ");
    dis_put_address(d, pc + (uint32_t)(is_long || !low_byte ? dis_next_displacement(d, is_long ? 3 : 2)
                                                            : (int8_t)low_byte));
}

/* For -(An) the mask is back to front. */
static void put_register_list(struct decoder *d, unsigned mask, bool reversed)
{
    unsigned list = 0;
    for (unsigned n = 0; n < 16; n++)
        list |= (mask >> (reversed ? 15 - n : n) & 1) << n;
    PUT(d, "%s", dis_register_list(list, "d").text);
}

static void put_control_register(struct decoder *d, unsigned number)
{
    static const struct {
        uint16_t number;
        uint8_t since, until;
        const char *name;
    } registers[] = {
        { 0x000, M010, M060, "sfc" },  { 0x001, M010, M060, "dfc" },   { 0x800, M010, M060, "usp" },
        { 0x801, M010, M060, "vbr" },  { 0x002, M020, M060, "cacr" },  { 0x802, M020, M030, "caar" },
        { 0x803, M020, M040, "msp" },  { 0x804, M020, M040, "isp" },   { 0x003, M040, M060, "tc" },
        { 0x004, M040, M060, "itt0" }, { 0x005, M040, M060, "itt1" },  { 0x006, M040, M060, "dtt0" },
        { 0x007, M040, M060, "dtt1" }, { 0x805, M040, M040, "mmusr" }, { 0x806, M040, M060, "urp" },
        { 0x807, M040, M060, "srp" },  { 0x008, M060, M060, "buscr" }, { 0x808, M060, M060, "pcr" }
    };
    for (size_t n = 0; n < COUNT(registers); n++) {
        if (registers[n].number == number && d->set >= registers[n].since && d->set <= registers[n].until) {
            PUT(d, "%s", registers[n].name);
            return;
        }
    }
    PUT(d, "$%03X", number);
}

static void put_bit_field(struct decoder *d, unsigned extension)
{
    enum { OFFSET_IN_REGISTER = 0x0800, WIDTH_IN_REGISTER = 0x0020 };
    if (extension & OFFSET_IN_REGISTER)
        PUT(d, "{d%u:", extension >> 6 & 7);
    else
        PUT(d, "{%u:", extension >> 6 & 31);
    if (extension & WIDTH_IN_REGISTER)
        PUT(d, "d%u}", extension & 7);
    else
        PUT(d, "%u}", (extension - 1) % 32 + 1);
}

/* The 68030's. */
static void put_mmu_register(struct decoder *d, unsigned extension)
{
    static const char names[32][6] = {
        [0x02] = "tt0", [0x03] = "tt1", [0x10] = "tc", [0x12] = "srp", [0x13] = "crp", [0x18] = "mmusr"
    };
    const char *name = names[extension >> 10 & 31];
    d->valid &= name[0] != '\0';
    PUT(d, "%s", name);
}

static void put_function_code(struct decoder *d, unsigned code)
{
    enum { IN_REGISTER = 0x08, IS_IMMEDIATE = 0x10 };
    d->valid &= code < 2 || (code >= IN_REGISTER && code < (IN_REGISTER | IS_IMMEDIATE));
    if (code >= IN_REGISTER)
        PUT(d, code & IS_IMMEDIATE ? "#%u" : "d%u", code & 7);
    else
        PUT(d, code ? "dfc" : "sfc");
}

static void put_mark(struct decoder *d, char mark, unsigned opcode)
{
    enum { PTEST_HAS_REGISTER = 0x0100 };
    static const char caches[4][3] = { "nc", "dc", "ic", "bc" };
    unsigned word = d->words[1];
    switch (mark) {
    case '%': PUT(d, "%s", caches[opcode >> 6 & 3]); break;
    case '&': dis_put_address(d, dis_next_long(d)); break;
    case '=': break;
    case '@': put_mmu_register(d, word); break;
    case '^': put_function_code(d, word & 31); break;
    case '~': PUT(d, "#%u", word >> 5 & 7); break;
    case '!':
        PUT(d, "#%u", word >> 10 & 7);
        if (word & PTEST_HAS_REGISTER)
            PUT(d, ",a%u", word >> 5 & 7);
        break;
    default: PUT(d, "%c", mark); break;
    }
}

static void put_from_extension(struct decoder *d, char part, unsigned opcode)
{
    enum { DIVIDES = 0x0040, HAS_64_BITS = 0x0400 };
    unsigned word = d->words[1], second = d->words[2];
    switch (part) {
    case 'M': put_register_list(d, word, dis_mode_bit(opcode >> 3 & 7, 0) == PREDECREMENT); break;
    case 'R': dis_put_register(d, word >> 12); break;
    case 'G': put_control_register(d, word & 0x0FFF); break;
    case 'F': put_bit_field(d, word); break;
    case 'J': PUT(d, "d%u,d%u", word & 7, word >> 6 & 7); break;
    case 'L':
        if (opcode & DIVIDES || word & HAS_64_BITS)
            PUT(d, "d%u:", word & 7);
        PUT(d, "d%u", word >> 12 & 7);
        break;
    default:
        dis_next_word(d);
        PUT(d, "d%u:d%u,d%u:d%u,(", word & 7, second & 7, word >> 6 & 7, second >> 6 & 7);
        dis_put_register(d, word >> 12);
        PUT(d, "):(");
        dis_put_register(d, second >> 12);
        PUT(d, ")");
        break;
    }
}

static void put_part(struct decoder *d, char part, unsigned opcode)
{
    static const char conditions[16][3] = { "t",  "f",  "hi", "ls", "cc", "cs", "ne", "eq",
                                            "vc", "vs", "pl", "mi", "ge", "lt", "gt", "le" };
    static const char shifts[4][4] = { "as", "ls", "rox", "ro" };
    static const char bit_operations[4][5] = { "btst", "bchg", "bclr", "bset" };
    unsigned x = opcode >> 9 & 7, y = opcode & 7;
    switch (part) {
    case 'S': PUT(d, ".%c", " bw l"[d->size]); break;
    case 'E': dis_put_effective_address(d, opcode >> 3 & 7, y); break;
    case 'T':
        d->valid &= (dis_mode_bit(opcode >> 6 & 7, x) & DATA_ALTERABLE) != 0;
        dis_put_effective_address(d, opcode >> 6 & 7, x);
        break;
    case 'I': dis_put_immediate(d); break;
    case 'X': PUT(d, "%u", x); break;
    case 'Y': PUT(d, "%u", y); break;
    case 'Q': PUT(d, "%u", x ? x : 8); break;
    case 'K': dis_put_signed(d, (int8_t)opcode); break;
    case 'C': PUT(d, "%s", conditions[opcode >> 8 & 15]); break;
    case 'B': put_branch(d, (uint8_t)opcode); break;
    case 'D': dis_put_address(d, d->address + 2 + (uint32_t)(int16_t)dis_next_word(d)); break;
    case 'V': PUT(d, "%u", opcode & 15); break;
    case 'W': dis_put_signed(d, (int16_t)dis_next_word(d)); break;
    case 'U': dis_put_unsigned(d, dis_next_word(d)); break;
    case 'N': PUT(d, "%u", dis_next_word(d) & 0xFF); break;
    case 'O': PUT(d, opcode & 0x0100 ? "l" : "r"); break;
    case 'H': PUT(d, "%s", shifts[opcode >> 3 & 3]); break;
    case 'Z': PUT(d, "%s", shifts[x & 3]); break;
    case 'P': PUT(d, "%s", bit_operations[opcode >> 6 & 3]); break;
    default: put_from_extension(d, part, opcode); break;
    }
}

/* ---- Instructions ---- */

/* The size of its operands in bytes, or 0 if the row does not fit. */
static unsigned fit(const struct encoding *row, const uint16_t *words, enum instruction_set set)
{
    unsigned opcode = words[0];
    for (unsigned bit = 0; bit < 16; bit++)
        if (row->bits[bit] == (opcode >> (15 - bit) & 1 ? '0' : '1'))
            return 0;
    if (set < row->since || (row->until && set > row->until) ||
        (words[1] & row->extension_mask) != row->extension ||
        (row->modes && !(row->modes & dis_mode_bit(opcode >> 3 & 7, opcode & 7))))
        return 0;
    const char *size_bits = strchr(row->bits, 's'), *suffix = strchr(row->text, '.');
    if (size_bits)
        return 1U << (opcode >> (14 - (size_bits - row->bits)) & 3) & 7;
    return !suffix || suffix[1] == 'b' ? 1 : suffix[1] == 'w' ? 2 : 4;
}

static struct phrase in_columns(struct phrase text)
{
    int length = (int)strcspn(text.text, " ");
    return text.text[length] ? phrase("%-7.*s%s", length, text.text, text.text + length) : text;
}

struct instruction disassemble(const uint16_t words[LONGEST_INSTRUCTION], uint32_t address,
                               enum instruction_set set, enum fpu_model fpu)
{
    if (fpu != FPU_NONE && (words[0] & 0xFE00) == 0xF200) {
        struct decoder d = { words, address, set, 4, true, { .words = 1 } };
        dis_put_fpu_instruction(&d, fpu);
        d.result.text = in_columns(d.result.text);
        if (d.valid)
            return d.result;
    }
    for (const struct encoding *row = encodings; row < encodings + COUNT(encodings); row++) {
        unsigned size = fit(row, words, set);
        if (!size)
            continue;
        struct decoder d = { words, address, set,
                             size,  true,    { .words = strpbrk(row->text, "MRGFLJA=@^") ? 2 : 1 } };
        for (const char *c = row->text; *c; c++) {
            if (*c >= 'A' && *c <= 'Z')
                put_part(&d, *c, words[0]);
            else
                put_mark(&d, *c, words[0]);
        }
        d.result.text = in_columns(d.result.text);
        if (d.valid)
            return d.result;
    }
    return (struct instruction){ .text = in_columns(phrase("dc.w $%04X", words[0])), .words = 1 };
}

struct phrase disassemble_copper(uint16_t ir1, uint16_t ir2)
{
    enum { WAIT_OR_SKIP = 1, SKIP = 1, BFD = 0x8000, MASK = 0x7FFE };
    if (!(ir1 & WAIT_OR_SKIP)) {
        unsigned reg = ir1 & 0x1FE;
        struct phrase move = phrase("MOVE $%04X,%s", ir2, register_name(reg).text);
        const char *fields = register_info(reg)->fields;
        /* An address, a colour or a slot reads best as it is. */
        bool is_plain = !fields || strstr(fields, " A1") || strstr(fields, " R,") || strstr(fields, " H8");
        struct phrase bits = fields_decoded(is_plain ? NULL : fields, ir2);
        return bits.text[0] ? phrase("%-22s; %s", move.text, bits.text) : move;
    }
    if (ir1 == 0xFFFF && ir2 == 0xFFFE)
        return phrase("WAIT for ever");
    struct phrase text = phrase("%s line %u, slot $%02X", ir2 & SKIP ? "SKIP" : "WAIT", ir1 >> 8, ir1 & 0xFE);
    if ((ir2 & MASK) != MASK)
        phrase_add(&text, ", masks $%02X and $%02X", ir2 >> 8 | 0x80, ir2 & 0xFE);
    if (!(ir2 & BFD))
        phrase_add(&text, ", and the blitter");
    return text;
}
