| A library is called by pushing its vector and returning to that.
        .include "program.inc"
        moveq   #16, %d0
        moveq   #0, %d1
        bsr.s   stub
        move.l  %d0, %a2
        clr.l   (%a2)
        free    16, %a2
        finish
stub:   pea     AllocMem(%a6)
        rts
