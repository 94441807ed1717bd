| The window has more lines than the bitplane.
| says: bitplane 1 reads on to
        .include "program.inc"
        either  LINES, 20, 21
        copper_list LINES
        allocate 20 * 40, CHIP + CLEAR, %a2
        show    %a2
        wait_frames 2
        stop_showing
        free    20 * 40, %a2
        finish
