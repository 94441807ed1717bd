| A field is set through a null pointer. One of the program's own task may be set.
| says: where a null pointer leads
        .include "program.inc"
        move.l  276(%a6), %a0
        .if FAULTY
        sub.l   %a0, %a0
        .endif
culprit:
        clr.w   90(%a0)
        finish
