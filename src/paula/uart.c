#include "paula/uart.h"

#include "machine/machine.h"

enum { SERPER_LONG = 0x8000, SERPER_RATE = 0x7FFF };

enum {
    SERDATR_OVRUN = 0x8000,
    SERDATR_RBF = 0x4000,
    SERDATR_TBE = 0x2000,
    SERDATR_TSRE = 0x1000,
    SERDATR_RXD = 0x0800,
    SERDATR_STOP = 0x0200,
    SERDATR_STOP_OR_NINTH = 0x0100,
};

enum { INTERRUPT_DELAY = 1, SETTLING_TIME = 1 << 16 /* about a field */ };

static int64_t bit_time(const struct uart *u)
{
    return (u->serper & SERPER_RATE) + 1;
}

static void schedule(struct lor_machine *m)
{
    const struct uart *u = &m->paula.uart;
    event_schedule(m, EVENT_UART, u->send_end < u->receive_end ? u->send_end : u->receive_end);
}

/* From the start bit to the middle of the stop bit. */
static int64_t receiving_time(const struct uart *u)
{
    return (u->serper & SERPER_LONG ? 10 : 9) * bit_time(u) + bit_time(u) / 2;
}

static void put_on_line(struct uart *u, int64_t time)
{
    u->receive_start = time;
    u->receive_end = time + receiving_time(u);
}

/* ---- Sending ---- */

static unsigned bits_to_highest_one(uint16_t word)
{
    return word ? 32 - (unsigned)__builtin_clz(word) : 0;
}

/* Where the word is shorter than the receiver expects, that reads the idle line's 1s. */
static unsigned as_received(uint16_t word)
{
    return word | ~0U << bits_to_highest_one(word);
}

static void start_sending(struct lor_machine *m)
{
    struct uart *u = &m->paula.uart;
    u->sending = u->serdat;
    u->serdat_full = false;
    u->spoiled = m->paula.adkcon & ADKCON_UARTBRK;
    u->send_end = m->now + (1 + bits_to_highest_one(u->sending)) * bit_time(u);
    interrupts_raise(m, INT_TBE, INTERRUPT_DELAY);
    if (m->board.handshake & LOR_LOOPBACK && !u->spoiled && u->receive_end == NEVER) {
        u->receiving = as_received(u->sending) & (2 * SERDATR_STOP - 1);
        put_on_line(u, m->now);
    }
}

/* The far end takes eight data bits. */
static void finish_sending(struct lor_machine *m)
{
    struct uart *u = &m->paula.uart;
    if (!u->spoiled)
        streams_put(m, LOR_STREAM_SERIAL, (uint8_t)as_received(u->sending));
    u->send_end = NEVER;
    if (u->serdat_full)
        start_sending(m);
}

void uart_write_serdat(struct lor_machine *m, uint16_t value)
{
    struct uart *u = &m->paula.uart;
    u->serdat = value;
    u->serdat_full = true;
    if (u->send_end == NEVER) {
        start_sending(m);
        schedule(m);
    }
}

void uart_begin_break(struct lor_machine *m)
{
    m->paula.uart.spoiled = true;
}

/* ---- Receiving ---- */

static void start_receiving(struct uart *u, int64_t time)
{
    int word = u->backlog[u->backlog_first];
    u->backlog_first = (u->backlog_first + 1) % UART_BACKLOG_SIZE;
    u->backlog_count--;

    bool nine_bits = u->serper & SERPER_LONG;
    unsigned stop = nine_bits ? SERDATR_STOP : SERDATR_STOP | SERDATR_STOP_OR_NINTH;
    u->receiving = word == UART_BREAK ? 0 : (uint16_t)((unsigned)word | stop);
    put_on_line(u, time);
}

/* A program that has only just set the rate has yet to clear its requests, and would lose the word. */
static bool sends_again(struct lor_machine *m)
{
    struct uart *u = &m->paula.uart;
    bool has_rate = u->serper && u->receive_end - u->receive_start == receiving_time(u);
    if (!(m->board.handshake & LOR_PATIENT) || (has_rate && !(m->interrupts.intreq & INT_RBF)))
        return false;
    put_on_line(u, m->now + (has_rate ? (bit_time(u) + 1) / 2 : SETTLING_TIME));
    return true;
}

static void finish_receiving(struct lor_machine *m)
{
    struct uart *u = &m->paula.uart;
    u->overrun = m->interrupts.intreq & INT_RBF;
    u->received = u->receiving;
    u->receive_end = NEVER;
    interrupts_raise(m, INT_RBF, INTERRUPT_DELAY);
    if (u->backlog_count)
        start_receiving(u, m->now + (bit_time(u) + 1) / 2);
}

void uart_receive(struct lor_machine *m, int word)
{
    struct uart *u = &m->paula.uart;
    u->backlog[(u->backlog_first + u->backlog_count++) % UART_BACKLOG_SIZE] = (int16_t)word;
    if (u->receive_end == NEVER) {
        start_receiving(u, m->now);
        schedule(m);
    }
}

static bool rxd_level(const struct uart *u, int64_t now)
{
    if (u->receive_end == NEVER || now < u->receive_start)
        return true;
    int64_t bit = (now - u->receive_start) / bit_time(u);
    return bit > 10 || (u->receiving << 1 >> bit & 1);
}

/* OVRUN lasts as long as the request that caused it. */
uint16_t uart_read_serdatr(const struct lor_machine *m)
{
    const struct uart *u = &m->paula.uart;
    unsigned value = u->received;
    if (m->interrupts.intreq & INT_RBF)
        value |= u->overrun ? SERDATR_RBF | SERDATR_OVRUN : SERDATR_RBF;
    value |= u->serdat_full ? 0 : SERDATR_TBE;
    value |= u->send_end == NEVER ? SERDATR_TSRE : 0;
    value |= rxd_level(u, m->now) ? SERDATR_RXD : 0;
    return (uint16_t)value;
}

void uart_event(struct lor_machine *m)
{
    if (m->paula.uart.send_end <= m->now)
        finish_sending(m);
    if (m->paula.uart.receive_end <= m->now && !sends_again(m))
        finish_receiving(m);
    schedule(m);
}

void uart_power_on(struct lor_machine *m)
{
    m->paula.uart = (struct uart){ .send_end = NEVER, .receive_end = NEVER };
}

/* The far end knows nothing of a reset, and goes on sending. */
void uart_reset(struct lor_machine *m)
{
    struct uart *u = &m->paula.uart;
    u->send_end = NEVER;
    u->serdat_full = false;
    u->overrun = false;
    schedule(m);
}
