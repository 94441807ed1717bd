| An exception vector is not put back.
| says: the vector at $80 still set to
        .include "program.inc"
        move.l  0x80.w, %d2
culprit:
        move.l  #main, 0x80.w
        .if !FAULTY
        move.l  %d2, 0x80.w
        .endif
        finish
