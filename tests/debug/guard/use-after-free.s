| A list's link is read after its node has been freed.
| says: in the 16 bytes that the call at
        .include "program.inc"
        allocate 16, CLEAR, %a2
        .if FAULTY
        free    16, %a2
culprit:
        move.l  (%a2), %d2
        .else
        move.l  (%a2), %d2
        free    16, %a2
        .endif
        finish
