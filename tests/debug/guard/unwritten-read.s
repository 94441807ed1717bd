| A counter is taken to begin at 0. CLR's idle read, a plain copy and the setting of a bit field are no
| use of memory.
| says: 8 bytes into the 64 bytes from AllocVec
| flags: --model a500
        .include "program.inc"
        either  KIND, CLEAR, 0
        moveq   #64, %d0
        move.l  #KIND, %d1
        jsr     AllocVec(%a6)
        move.l  %d0, %a2
        clr.l   (%a2)
        move.b  20(%a2), %d0
        andi.b  #0xF0, %d0
        addq.b  #1, %d0
        move.b  %d0, 20(%a2)
        bset    #1, 21(%a2)
        lea     4(%a2), %a0
        lea     8(%a2), %a1
        move.l  (%a0)+, (%a1)+
culprit:
        addq.l  #1, 8(%a2)
        move.l  %a2, %a1
        jsr     FreeVec(%a6)
        finish
