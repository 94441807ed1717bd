| A variable on the stack is read first, where an earlier call has left something.
| says: into the stack
        .include "program.inc"
        move.l  %d0, -(%sp)
        move.l  %d0, -(%sp)
        addq.l  #8, %sp
        link    %a4, #-4
        .if !FAULTY
        clr.l   -4(%a4)
        .endif
culprit:
        move.l  -4(%a4), %d0
        unlk    %a4
        finish
