| BltBitMap() takes a rectangle that lies across two words to a bit map that is one word wide.
        .include "program.inc"
        .equ    BltBitMap, -30
        allocate 16, CHIP + CLEAR, wide + 8
        allocate 8, CHIP + CLEAR, narrow + 8
        open_library graphics.library, %a6
        lea     wide, %a0
        lea     narrow, %a1
        movem.l corners, %d0-%d7
        jsr     BltBitMap(%a6)
        wait_for_blitter
        move.l  %a6, %a2
        move.l  4.w, %a6
        close_library %a2
        free    16, wide + 8
        free    8, narrow + 8
        finish

        .data
corners:
        .long   12, 0, 0, 0, 8, 4, 0xC0, 0xFF
wide:   .word   4, 4, 1, 0, 0, 0
narrow: .word   2, 4, 1, 0, 0, 0
