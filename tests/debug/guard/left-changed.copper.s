| The Copper is left on the program's list.
| says: still running its list
| flags: --lint-rules none,guard
        .include "program.inc"
        copper_list 20
        open_library graphics.library, %a4
        wait_frames 1
culprit:
        move.l  #list, COP1LC(%a5)
        .if !FAULTY
        move.l  copinit(%a4), COP1LC(%a5)
        .endif
        close_library %a4
        finish
