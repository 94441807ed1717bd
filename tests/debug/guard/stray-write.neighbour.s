| A loop clears one long word too many, which is in the program's next allocation.
| says: writes on to
        .include "program.inc"
        either  LAST, 15, 16
        allocate 64, CHIP, %a2
        allocate 64, CHIP, %a3
        move.l  %a2, %a0
        moveq   #LAST, %d0
culprit:
        clr.l   (%a0)+
        dbra    %d0, culprit
        move.l  %a3, %a0
        clr.l   (%a0)+
        free    64, %a2
        free    64, %a3
        finish
