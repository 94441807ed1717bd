| An index is one too large, and lands in the program's next allocation.
| says: just past the end of the 64 bytes from AllocMem
| flags: --model a500
        .include "program.inc"
        either  INDEX, 63, 64
        allocate 64, CHIP, %a2
        allocate 64, CHIP, %a3
        moveq   #INDEX, %d0
        pea     64(%a2)
        addq.l  #4, %sp
culprit:
        move.b  %d0, (%a2, %d0.w)
        free    64, %a2
        free    64, %a3
        finish
