| More is freed than was allocated.
| says: is to free 128 bytes, which is more than the 64 bytes
        .include "program.inc"
        allocate 64, CHIP, %a2
        .if FAULTY
        free    128, %a2, culprit
        .endif
        free    64, %a2
        finish
