| A file is not closed.
| says: Open of "program.elf"
        .include "program.inc"
        open_library dos.library, %a4
        exg     %a4, %a6
        move.l  #name, %d1
        move.l  #OLD_FILE, %d2
culprit:
        jsr     Open(%a6)
        .if !FAULTY
        move.l  %d0, %d1
        jsr     Close(%a6)
        .endif
        exg     %a4, %a6
        close_library %a4
        finish
name:   .asciz  "program.elf"
