| A library is not closed. A command that runs meanwhile is no concern of the guard's.
| says: OldOpenLibrary of "dos.library"
        .include "program.inc"
        open_library dos.library, %a4, culprit
        exg     %a4, %a6
        move.l  #command, %d1
        moveq   #0, %d2
        moveq   #0, %d3
        jsr     Execute(%a6)
        exg     %a4, %a6
        .if !FAULTY
        close_library %a4
        .endif
        finish
command: .asciz "Stack 4000"
