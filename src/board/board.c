#include "board/board.h"

#include "machine/machine.h"

/* CIA-A's port A; the drives have the other four bits. The fire buttons are active low. */
enum { PA_OVL = 0x01, PA_LED = 0x02, PA_FIR0 = 0x40, PA_FIR1 = 0x80 };

/* CIA-B's port A. The serial port's inputs are active low, and in the order of enum lor_handshake. */
enum { PA_BUSY = 0x01, PA_POUT = 0x02, PA_SEL = 0x04, PA_RTS = 0x40, PA_DTR = 0x80, PA_HANDSHAKE_SHIFT = 3 };

/* The slot in which horizontal sync ends, and in which vertical sync does on its line. */
enum { SYNC_END = 0x20 };

void board_power_on(struct lor_machine *m, const struct board *before)
{
    struct board *board = &m->board;
    board->overlay = true;
    board->power_light = false;
    board->handshake = 0;
    memset(board->autoconfig, 0, sizeof board->autoconfig);
    board->input = (struct input_queue){ 0 };
    for (unsigned i = 0; i < 2; i++) {
        cia_power_on(m, i);
        game_port_power_on(&board->game_port[i]);
    }
    floppy_power_on(m, before ? &before->floppy : NULL);
    clock_power_on(m, before ? &before->clock : NULL);
    keyboard_power_on(m);
    gayle_reset(m);
}

static void set_power_light(struct lor_machine *m, bool bright)
{
    if (m->board.power_light == bright)
        return;
    audio_flush(m); /* the same pin switches the sound filter */
    m->board.power_light = bright;
}

void board_reset(struct lor_machine *m)
{
    cia_reset(m, CIA_A);
    cia_reset(m, CIA_B);
    floppy_reset(m);
    gayle_reset(m);
    scsi_reset(m);
    keyboard_pull_data(m, false);
    set_power_light(m, false);
    memset(m->board.autoconfig, 0, sizeof m->board.autoconfig);
    m->board.overlay = true;
}

void board_tick(struct lor_machine *m)
{
    cia_run(m, CIA_A, m->now - 1);
    cia_run(m, CIA_B, m->now - 1);
}

void board_sync(struct lor_machine *m)
{
    board_tick(m);
    game_port_run(&m->board.game_port[0], m->now);
    game_port_run(&m->board.game_port[1], m->now);
    clock_run(m, m->now);
}

/* The mains is taken to be in step with the colour clock, at 50 Hz on PAL and 60 Hz on NTSC. */
static bool mains_ticks_in_line(const struct lor_machine *m)
{
    int64_t hertz = m->config.ntsc ? 60 : 50, rate = machine_clock_rate(m);
    return m->now * hertz % rate + m->beam.length * hertz >= rate;
}

void board_line(struct lor_machine *m)
{
    cia_pulse_tod(m, CIA_B, SYNC_END);
    if (m->model->counts_mains ? mains_ticks_in_line(m) : m->beam.v == beam_vsync_line(m))
        cia_pulse_tod(m, CIA_A, SYNC_END);
}

bool board_overlay(const struct lor_machine *m)
{
    return m->board.overlay;
}

bool board_power_light(const struct lor_machine *m)
{
    return m->board.power_light;
}

bool board_hard_disk_light(const struct lor_machine *m)
{
    enum { GLOW = 1 << 18 }; /* a few fields */
    int64_t last_packet = m->board_host.last_packet;
    return m->now < m->board.gayle.ide.light_until ||
           (last_packet && last_packet <= m->now && m->now < last_packet + GLOW);
}

/* ---- The CIAs' pins ---- */

/* The printer is on line while the computer drives the data lines. At other times the port is empty, since
 * games that look for joysticks there would take a ready printer for a fire button. */
static bool printer_on_line(const struct board *board)
{
    return board->cia[CIA_A].direction[CIA_PORT_B] == 0xFF;
}

/* A four-player adapter has two joysticks' directions on the data lines, and their fire on SEL and BUSY. */
static uint8_t parallel_directions(const struct board *board)
{
    enum { DIRECTIONS = LOR_UP | LOR_DOWN | LOR_LEFT | LOR_RIGHT };
    return (uint8_t)((board->parallel_sticks[0] & DIRECTIONS) | (board->parallel_sticks[1] & DIRECTIONS)
                                                                    << 4);
}

static uint8_t parallel_fire(const struct board *board)
{
    return (board->parallel_sticks[0] & LOR_BUTTON_1 ? PA_SEL : 0) |
           (board->parallel_sticks[1] & LOR_BUTTON_1 ? PA_BUSY : 0);
}

bool board_drives_fire_low(const struct lor_machine *m, unsigned port)
{
    return !(cia_port_output(&m->board.cia[CIA_A], CIA_PORT_A) & PA_FIR0 << port);
}

static unsigned serial_lines(const struct board *board)
{
    unsigned lines = board->handshake & (LOR_DSR | LOR_CTS | LOR_CD);
    unsigned asserted =
        board->handshake & LOR_LOOPBACK ? ~cia_port_output(&board->cia[CIA_B], CIA_PORT_A) : 0;
    return lines | (asserted & PA_RTS ? LOR_CTS : 0) | (asserted & PA_DTR ? LOR_DSR | LOR_CD : 0);
}

uint8_t board_port_inputs(const struct lor_machine *m, unsigned which, unsigned port)
{
    const struct board *board = &m->board;
    if (port == CIA_PORT_B)
        return which == CIA_A ? (uint8_t)~parallel_directions(board) : 0xFF;
    if (which == CIA_B)
        return (uint8_t) ~(serial_lines(board) << PA_HANDSHAKE_SHIFT | parallel_fire(board) |
                           (printer_on_line(board) ? PA_BUSY | PA_POUT : 0));
    unsigned pressed =
        (cd32_pad_grounds_fire(m, 0) ? PA_FIR0 : 0U) | (cd32_pad_grounds_fire(m, 1) ? PA_FIR1 : 0U);
    return (uint8_t)(floppy_status(m) & ~pressed);
}

/* Writing port B pulses the strobe. The printer takes the byte and acknowledges it on FLAG. */
static void print(struct lor_machine *m)
{
    if (!printer_on_line(&m->board))
        return;
    streams_put(m, LOR_STREAM_PARALLEL, cia_port_output(&m->board.cia[CIA_A], CIA_PORT_B));
    cia_pulse_flag(m, CIA_A);
}

/* Gayle has no OVL input. It lifts the overlay at the first write to CIA-A. */
static void cia_a_written(struct lor_machine *m, unsigned reg)
{
    const struct cia *cia = &m->board.cia[CIA_A];
    uint8_t port = cia_port_output(cia, CIA_PORT_A);
    bool overlay = !machine_has_gayle(m) && port & PA_OVL;
    if (overlay != m->board.overlay) {
        m->board.overlay = overlay;
        board_decode(m);
    }
    set_power_light(m, !(port & PA_LED));
    for (unsigned n = 0; n < GAME_PORTS; n++)
        cd32_pad_update(m, n);
    if (reg == CIA_PRB)
        print(m);
    if (reg == CIA_CRA)
        keyboard_pull_data(m, cia->timer[0].control & CIA_CRA_SERIAL_OUT);
}

/* CIA-B's SP and CNT share their wires with BUSY and POUT, so a program can clock them from port A. */
static void follow_printer_lines(struct lor_machine *m)
{
    unsigned lines =
        cia_port_output(&m->board.cia[CIA_B], CIA_PORT_A) & board_port_inputs(m, CIA_B, CIA_PORT_A);
    cia_set_cnt(m, CIA_B, lines & PA_POUT, lines & PA_BUSY);
}

void board_cia_written(struct lor_machine *m, unsigned which, unsigned reg)
{
    if (which == CIA_A ? reg == CIA_DDRB : reg == CIA_PRA || reg == CIA_DDRA)
        follow_printer_lines(m);
    if (which == CIA_A)
        cia_a_written(m, reg);
    else
        floppy_set_control(m, cia_port_output(&m->board.cia[CIA_B], CIA_PORT_B));
}
