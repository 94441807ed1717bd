| A bitplane is freed while it is shown. It may be freed in the last frame that shows it.
| says: bitplane 1 reads
        .include "program.inc"
        copper_list 20
        allocate 20 * 40, CHIP + CLEAR, %a2
        show    %a2
        wait_frames 2
        free    20 * 40, %a2, culprit
        .if FAULTY
        wait_frames 2
        .endif
        stop_showing
        finish
