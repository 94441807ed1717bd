| A bitplane's pointer is never filled in. For a part of one frame that is let pass.
| says: bitplane 1 reads $000000
        .include "program.inc"
        copper_list 20
        allocate 20 * 40, CHIP + CLEAR, %a2
        wait_frames 1
        show    #0
        move.w  %d0, COPJMP1(%a5)
        wait_frames 1
        .if !FAULTY
        move.w  %a2, list + 6
        move.l  %a2, %d0
        swap    %d0
        move.w  %d0, list + 2
        move.w  %d0, COPJMP1(%a5)
        .endif
        wait_frames 2
        stop_showing
        free    20 * 40, %a2
        finish
