| A file is read into a buffer that is too small for it.
| says: The system writes for this call
        .include "program.inc"
        either  SIZE, 64, 80
        allocate 64, CHIP, %a2
        open_library dos.library, %a4
        exg     %a4, %a6
        move.l  #name, %d1
        move.l  #OLD_FILE, %d2
        jsr     Open(%a6)
        move.l  %d0, %d4
        move.l  %d0, %d1
        move.l  %a2, %d2
        moveq   #SIZE, %d3
culprit:
        jsr     Read(%a6)
        move.l  60(%a2), %d0
        move.l  %d4, %d1
        jsr     Close(%a6)
        exg     %a4, %a6
        close_library %a4
        free    64, %a2
        finish
name:   .asciz  "program.elf"
