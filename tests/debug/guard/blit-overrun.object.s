| A source runs out of its object, within a hunk. One word more, as for a shift, is allowed.
| says: 2 bytes past the end of the 16 bytes of image
        .include "program.inc"
        either  WORDS, 9, 10
        prepare_blit #screen, 0x09F0
        move.l  #image, BLTAPT(%a5)
culprit:
        move.w  #64 + WORDS, BLTSIZE(%a5)
        wait_for_blitter
        finish

        .section .chipdata, "aw"
        .type   image, @object
image:  .fill   8, 2, 0x5555
        .size   image, 16
screen: .fill   10, 2, 0
