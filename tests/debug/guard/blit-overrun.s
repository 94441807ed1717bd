| A clear has one row too many, and reaches the program's next allocation.
| says: 20 words by 11 rows, D writes on to
        .include "program.inc"
        either  ROWS, 10, 11
        allocate 400, CHIP, %a2
        allocate 400, CHIP, %a3
        prepare_blit %a2
culprit:
        move.w  #ROWS * 64 + 20, BLTSIZE(%a5)
        wait_for_blitter
        free    400, %a2
        free    400, %a3
        finish
