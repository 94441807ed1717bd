| A sample's length is given in bytes.
| says: audio 0 reads on to
        .include "program.inc"
        either  LENGTH, 16, 32
        allocate 32, CHIP + CLEAR, %a2
culprit:
        move.l  %a2, AUD0LC(%a5)
        move.w  #LENGTH, AUD0LEN(%a5)
        move.w  #200, AUD0PER(%a5)
        move.w  #64, AUD0VOL(%a5)
        move.w  #SET + 1, DMACON(%a5)
        wait_frames 2
        move.w  #1, DMACON(%a5)
        move.w  #0, AUD0VOL(%a5)
        free    32, %a2
        finish
