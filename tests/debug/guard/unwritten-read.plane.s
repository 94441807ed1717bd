| A bitplane is shown before it is cleared.
| says: bitplane 1 reads
        .include "program.inc"
        either  KIND, CHIP+CLEAR, CHIP
        copper_list 20
        allocate 20 * 40, KIND, %a2
        show    %a2
        wait_frames 2
        stop_showing
        free    20 * 40, %a2
        finish
