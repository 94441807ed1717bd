| The blitter clears a screen that was never allocated.
| says: blitter D writes $070000, in free memory
        .include "program.inc"
        allocate 400, CHIP, %a2
        move.l  %a2, %a0
        .if FAULTY
        lea     0x70000, %a0
        .endif
        prepare_blit %a0
culprit:
        move.w  #10 * 64 + 20, BLTSIZE(%a5)
        wait_for_blitter
        free    400, %a2
        finish
