/* uart.h: the serial port, and the far end of its cable.
 *
 * A word written to SERDAT goes out after a start bit, lowest bit first, until no 1 is left: the program
 * supplies its own stop bits. The receiver takes 8 or 9 bits and a stop bit. The far end sends the words that
 * it has been given back to back, at whatever rate SERPER sets. A patient one sends a word again until
 * it can be taken, and a loopback plug sends what the UART does. Source: Amiga Hardware Reference Manual,
 * chapter 8. */
#ifndef PAULA_UART_H
#define PAULA_UART_H

#include <stdbool.h>
#include <stdint.h>

enum { UART_BACKLOG_SIZE = 512, UART_BREAK = -1 };

struct uart {
    uint16_t serper;

    int64_t send_end; /* when the shift register will be empty, or NEVER if it is */
    uint16_t serdat, sending;
    bool serdat_full;
    bool spoiled; /* a break has cut into the word being sent */

    int64_t receive_start; /* when the start bit began */
    int64_t receive_end;   /* the middle of the stop bit, or NEVER while the line is idle */
    uint16_t receiving;    /* data and stop bits of the word on the line */
    uint16_t received;
    bool overrun;

    uint16_t backlog_first, backlog_count;
    int16_t backlog[UART_BACKLOG_SIZE]; /* what the far end has yet to send */
};

struct lor_machine;

void uart_power_on(struct lor_machine *m);
void uart_reset(struct lor_machine *m);
void uart_event(struct lor_machine *m);

uint16_t uart_read_serdatr(const struct lor_machine *m);
void uart_write_serdat(struct lor_machine *m, uint16_t value);

/* ADKCON's UARTBRK has been set. */
void uart_begin_break(struct lor_machine *m);

/* Gives the far end a word, or UART_BREAK, to send. The backlog must have room. */
void uart_receive(struct lor_machine *m, int word);

#endif
