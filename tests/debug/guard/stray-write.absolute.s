| A buffer is put at a fixed address in place of being allocated.
| says: $070000, in free memory
        .include "program.inc"
        allocate 4, CHIP, %a2
        move.l  %a2, %a0
        .if FAULTY
        lea     0x70000, %a0
        .endif
culprit:
        move.l  %d0, (%a0)
        move.l  (%a0), %d0
        free    4, %a2
        finish
