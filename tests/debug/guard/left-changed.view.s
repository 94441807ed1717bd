| The system's view is not loaded again.
| says: without the system's view
        .include "program.inc"
        open_library graphics.library, %a4
        exg     %a4, %a6
        move.l  ActiView(%a6), %a2
        sub.l   %a1, %a1
culprit:
        jsr     LoadView(%a6)
        .if !FAULTY
        move.l  %a2, %a1
        jsr     LoadView(%a6)
        .endif
        exg     %a4, %a6
        close_library %a4
        finish
