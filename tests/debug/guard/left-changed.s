| The interrupts are switched off, and not all of them on again.
| says: PORTS still off in INTENA
        .include "program.inc"
        either  MASK, 0x7FFF, 0x7FF7
        move.w  INTENAR(%a5), %d2
culprit:
        move.w  #0x7FFF, INTENA(%a5)
        and.w   #MASK, %d2
        or.w    #SET, %d2
        move.w  %d2, INTENA(%a5)
        finish
