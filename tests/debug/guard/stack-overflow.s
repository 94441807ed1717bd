| A routine with large variables calls itself too often. Changing stacks is no overflow.
| says: its pointer has gone down to
| flags: --model a500
        .include "program.inc"
        either  DEPTH, 3, 5
        jsr     SuperState(%a6)
        jsr     UserState(%a6)
        moveq   #DEPTH, %d0
        bsr.s   culprit
        finish

culprit:
        link    %a4, #-4000
        subq.w  #1, %d0
        beq.s   1f
        bsr.s   culprit
1:      unlk    %a4
        rts
