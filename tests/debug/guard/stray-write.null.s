| A field is set through a null pointer. One of the program's own task may be set, and low memory may be
| put back as it was.
| says: where a null pointer leads
        .include "program.inc"
        sub.l   %a0, %a0
        move.l  (%a0), -(%sp)
        move.l  (%sp)+, (%a0)
        move.l  276(%a6), %a0
        .if FAULTY
        sub.l   %a0, %a0
        .endif
culprit:
        clr.w   90(%a0)
        finish
