| Memory is freed twice.
| says: The call frees
        .include "program.inc"
        allocate 64, CHIP, %a2
        .if FAULTY
        free    64, %a2
        .endif
        free    64, %a2, culprit
        finish
