| A process ends, and interrupts come while no task is ready to follow it.
        .include "program.inc"
        .equ    CreateNewProc, -498; .equ Delay, -198; .equ NP_Entry, 0x800003EB
        open_library dos.library, %a6
        move.l  #tags, %d1
        jsr     CreateNewProc(%a6)
        moveq   #3, %d1
        jsr     Delay(%a6)
        move.l  %a6, %a2
        move.l  4.w, %a6
        close_library %a2
child:  finish
tags:   .long   NP_Entry, child, 0
