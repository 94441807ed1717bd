| An index is one too large, and lands in what the allocation was rounded up by.
| says: just past the end of the 100 bytes from AllocMem
        .include "program.inc"
        either  INDEX, 99, 100
        allocate 100, 0, %a2
culprit:
        move.b  %d0, INDEX(%a2)
        free    100, %a2
        finish
