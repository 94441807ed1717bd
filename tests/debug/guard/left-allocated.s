| Memory is not freed.
| says: 300 bytes from this AllocMem, in 3 blocks
        .include "program.inc"
        moveq   #2, %d2
1:      moveq   #100, %d0
        moveq   #0, %d1
culprit:
        jsr     AllocMem(%a6)
        .if !FAULTY
        free    100, %d0
        .endif
        dbra    %d2, 1b
        finish
