| Marks sections of known lengths in every frame: ten lines and then a blit, and a hundred NOPs.
        .include "bench.inc"
        .equ    SECTION_BEGIN, 0xF0FF20; .equ SECTION_END, 0xF0FF24

        put     ON + BLTEN, DMACON
1:      btst    #0, VPOSR + 1(%a6)
        beq.s   1b
2:      btst    #0, VPOSR + 1(%a6)
        bne.s   2b
        move.l  #outer, SECTION_BEGIN
        wait_lines 10
        move.l  #inner, SECTION_BEGIN
        move.l  #0x01000000, BLTCON0(%a6)
        point   SCREEN, BLTDPT
        put     50 * 64 + 20, BLTSIZE
        wait_for_blitter
        clr.w   SECTION_END
        move.w  %d0, SECTION_END
        move.l  #idle, SECTION_BEGIN
        .rept   100
        nop
        .endr
        move.w  %d0, SECTION_END
        .if FAULTY
        move.w  %d0, SECTION_END
        .endif
        bra     1b

outer:  .asciz  "draw"
inner:  .asciz  "clear"
idle:   .asciz  "100 nops"
