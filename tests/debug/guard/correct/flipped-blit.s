| A strip is turned upside down, by reading it from its last word, which another buffer follows.
        .include "program.inc"
        allocate 0x1000, CHIP + CLEAR, %a2
        allocate 0x1000, CHIP + CLEAR, %a3
        prepare_blit %a3, 0x09F0
        lea     0xFFE(%a2), %a0
        move.l  %a0, BLTAPT(%a5)
        move.w  #-4, BLTAMOD(%a5)
        move.w  #8 * 64 + 1, BLTSIZE(%a5)
        wait_for_blitter
        free    0x1000, %a2
        free    0x1000, %a3
        finish
