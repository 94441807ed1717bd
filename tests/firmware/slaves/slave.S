/* The start of every test slave. The test fills in the structure, which has room for every version's. */
#include "support/macros.inc"

        .section .header, "ax"
        .globl  header, entered, returned, resload_base
header: moveq   #-1,d0
        rts
        .ascii  "WHDLOADS"
        .org    24
        .word   start - header
        .org    512

start:  move.l  a0,-(sp)
        lea     entered(pc),a0
        move.w  sr,68(a0)
        movem.l d0-a7,(a0)
        move.l  (sp)+,32(a0)
        addq.l  #4,60(a0)
        move.l  usp,a1
        move.l  a1,64(a0)
        lea     resload_base(pc),a1
        move.l  32(a0),(a1)
        bsr     play
        pea     -1
        move.l  resload_base(pc),a0
        jmp     4(a0)

/* uint32_t resload(offset, d0, d1, d2, a0, a1, a2) */
FUNCTION resload
        movem.l d2/a2-a3,-(sp)
        move.l  resload_base(pc),a3
        add.l   16(sp),a3
        movem.l 20(sp),d0-d2/a0-a2
        move.w  #0x0F,ccr
        jsr     (a3)
        lea     returned(pc),a3
        move.w  sr,68(a3)
        movem.l d0-a7,(a3)
        movem.l (sp)+,d2/a2-a3
        rts

/* void abort_with(reason, primary, secondary) */
FUNCTION abort_with
        addq.l  #4,sp
        move.l  resload_base(pc),a0
        jmp     4(a0)

resload_base:
        .long   0
entered:
        .space  72
returned:
        .space  72
