| A buffer is freed while the blitter is still clearing it.
| says: blitter D writes
        .include "program.inc"
        allocate 8000, CHIP, %a2
        lea     8(%a2), %a0
        prepare_blit %a0
        move.w  #199 * 64 + 20, BLTSIZE(%a5)
        .if !FAULTY
        wait_for_blitter
        .endif
        free    8000, %a2, culprit
        wait_for_blitter
        finish
