| An index of -1 reaches the size that exec keeps before the memory of AllocVec.
| says: 4 bytes before the 16 bytes from AllocVec
        .include "program.inc"
        either  OFFSET, 0, -4
        moveq   #16, %d0
        moveq   #CHIP, %d1
        jsr     AllocVec(%a6)
        move.l  %d0, %a1
        moveq   #20, %d0
culprit:
        move.l  %d0, OFFSET(%a1)
        jsr     FreeVec(%a6)
        finish
