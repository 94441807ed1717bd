/* uint32_t call_library(base, offset, d0, d1, d2, d3, d4, a0, a1) */
FUNCTION call_library
        movem.l d2-d4/a2/a6,-(sp)
        move.l  24(sp),a6
        move.l  a6,a2
        sub.l   28(sp),a2
        movem.l 32(sp),d0-d4/a0-a1
        jsr     (a2)
        movem.l (sp)+,d2-d4/a2/a6
        rts
