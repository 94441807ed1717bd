| A library is not closed.
| says: OldOpenLibrary of "dos.library"
        .include "program.inc"
        open_library dos.library, %a4, culprit
        .if !FAULTY
        close_library %a4
        .endif
        finish
