| A variable on the stack is read first, where an earlier call has left something. What is still
| there may be fetched after the stack pointer has been put back, as start-up code does.
| says: into the stack
        .include "program.inc"
        move.l  %sp, %a2
        move.l  %d0, -(%sp)
        move.l  %d0, -(%sp)
        move.l  %a2, %sp
        subq.l  #8, %sp
        move.l  (%sp)+, %d0
        move.l  (%sp)+, %d0
        link    %a4, #-4
        .if !FAULTY
        clr.l   -4(%a4)
        .endif
culprit:
        move.l  -4(%a4), %d0
        andi.w  #1, %d0
        .rept   8
        nop
        .endr
        unlk    %a4
        finish
