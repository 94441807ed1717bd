| Memory from a pool is written after it has gone back.
| says: in the 32 bytes that the call at
        .include "program.inc"
        moveq   #0, %d0
        move.l  #1024, %d1
        move.l  %d1, %d2
        jsr     CreatePool(%a6)
        move.l  %d0, %a3
        bsr.s   take
        bsr.s   take
        move.l  %a3, %a0
        move.l  %a2, %a1
        moveq   #32, %d0
        jsr     FreePooled(%a6)
        .if !FAULTY
        bsr.s   take
        .endif
culprit:
        clr.w   20(%a2)
        move.l  %a3, %a0
        jsr     DeletePool(%a6)
        finish

take:   move.l  %a3, %a0
        moveq   #32, %d0
        jsr     AllocPooled(%a6)
        move.l  %d0, %a2
        rts
