/* The ways into and out of starter.c. */
#include "support/macros.inc"

FUNCTION entry
        move.l  d0,-(sp)
        move.l  a0,-(sp)
        bsr     start
        addq.l  #8,sp
        rts

#include "support/call_library.inc"

FUNCTION packet_interrupt
        move.l  a1,-(sp)
        bsr     pass_packets_on
        addq.l  #4,sp
        moveq   #0,d0
        rts

FUNCTION trap_code
        move.l  sp,-(sp)
        bsr     report_trap

#include "dos/call_program.inc"
