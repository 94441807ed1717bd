#include "machine/machine.h"

/* The words in whose lower byte each register lies. SASR and SCMD are the controller's two ports. */
enum {
    CNTR = 0x0A,
    ISTR = 0x1E,
    SASR = 0x40,
    SCMD = 0x42,
    SCMD_AGAIN = 0x46,
    SASR_AGAIN = 0x48,
    SASR_LONG = 0x4A
};
enum { DMAC_DECODED = 0x7E };
enum { CNTR_INTEN = 0x04, CNTR_PREST = 0x10 };
enum { ISTR_FIFO_EMPTY = 0x01, ISTR_INT_P = 0x10, ISTR_INTS = 0x40, ISTR_INT_F = 0x80 };

enum { WD_OWN_ID, WD_PHASE = 0x10, WD_STATUS = 0x17, WD_COMMAND, WD_DATA, WD_AUXILIARY = 0x1F };
enum { OWN_ID_ADVANCED = 0x08, AUXILIARY_INT = 0x80, COMMAND_CODE = 0x7F, NO_REGISTER = 0xFF };
enum { RESET, ABORT, ASSERT_ATN, NEGATE_ACK, DISCONNECT, RESELECT, RESELECT_AND_SEND = 0x0B };
enum {
    STATUS_RESET,
    STATUS_RESET_ADVANCED,
    STATUS_ABORTED = 0x22,
    STATUS_INVALID = 0x40,
    STATUS_TIMEOUT = 0x42
};

static bool is_requesting(const struct scsi *s)
{
    return s->interrupt && s->control & CNTR_INTEN;
}

static void pass_on_interrupt(struct lor_machine *m)
{
    bool held = m->interrupts.lines & LINE_GAYLE;
    if (held != is_requesting(&m->board.scsi))
        interrupts_set_line(m, LINE_GAYLE, !held);
}

void scsi_reset(struct lor_machine *m)
{
    m->board.scsi = (struct scsi){ 0 };
    if (m->model->has_scsi)
        pass_on_interrupt(m);
}

static void end_with(struct scsi *s, uint8_t status)
{
    s->registers[WD_STATUS] = status;
    s->interrupt = true;
}

static void run_command(struct scsi *s, unsigned command)
{
    if (command == RESET) {
        memset(s->registers + 1, 0, sizeof s->registers - 1);
        end_with(s, s->registers[WD_OWN_ID] & OWN_ID_ADVANCED ? STATUS_RESET_ADVANCED : STATUS_RESET);
    } else if (command == ABORT) {
        end_with(s, STATUS_ABORTED);
    } else if (command >= RESELECT) {
        s->registers[WD_PHASE] = 0;
        end_with(s, command <= RESELECT_AND_SEND ? STATUS_TIMEOUT : STATUS_INVALID);
    }
}

static uint8_t auxiliary_status(const struct scsi *s)
{
    return s->interrupt ? AUXILIARY_INT : 0;
}

/* The selection moves on after each transfer, as far as the command register. */
static unsigned take_selected(struct scsi *s)
{
    return s->selected < WD_COMMAND ? s->selected++ : s->selected;
}

static uint8_t read_controller(struct scsi *s)
{
    unsigned reg = take_selected(s);
    if (reg == WD_STATUS)
        s->interrupt = false;
    return reg <= WD_DATA ? s->registers[reg] : reg == WD_AUXILIARY ? auxiliary_status(s) : NO_REGISTER;
}

static void write_controller(struct scsi *s, uint8_t value)
{
    unsigned reg = take_selected(s);
    if (reg != WD_STATUS)
        s->registers[reg] = value;
    if (reg == WD_COMMAND)
        run_command(s, value & COMMAND_CODE);
}

static uint8_t read_byte(struct scsi *s, unsigned word)
{
    switch (word) {
    case CNTR: return s->control;
    case ISTR:
        return ISTR_FIFO_EMPTY | (s->interrupt ? ISTR_INT_F | ISTR_INTS : 0) |
               (is_requesting(s) ? ISTR_INT_P : 0);
    case SASR:
    case SASR_AGAIN: return auxiliary_status(s);
    case SCMD:
    case SCMD_AGAIN: return read_controller(s);
    default: return 0;
    }
}

static uint16_t read_port(struct lor_machine *m, uint32_t address, uint16_t open_bus)
{
    uint8_t byte = read_byte(&m->board.scsi, address & DMAC_DECODED);
    pass_on_interrupt(m);
    return (open_bus & 0xFF00) | byte;
}

/* A longword that is written to SASR's address ends in SCMD's, and selects a register all the same. */
static void write_port(struct lor_machine *m, uint32_t address, uint16_t value, unsigned lanes)
{
    struct scsi *s = &m->board.scsi;
    unsigned word = address & DMAC_DECODED;
    if (!(lanes & LOWER_LANE))
        return;
    if (word == SASR || word == SASR_AGAIN || word == SASR_LONG || (word == SCMD && lanes == BOTH_LANES))
        s->selected = value % WD_REGISTERS;
    else if (word == SCMD || word == SCMD_AGAIN)
        write_controller(s, (uint8_t)value);
    if (word == CNTR)
        s->control = (uint8_t)value;
    if (word == CNTR && value & CNTR_PREST) {
        s->registers[WD_OWN_ID] = 0;
        run_command(s, RESET);
    }
    pass_on_interrupt(m);
}

const struct region scsi_region = { read_port, write_port, PORT_DEVICE, false };
