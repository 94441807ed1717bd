| What the memory guard's test programs share. Each is an Amiga program that runs from `main`, with ExecBase in a6 and
| the custom chips in a5. It ends with `finish`.

        .equ    DMACONR, 0x002; .equ VPOSR, 0x004; .equ INTENAR, 0x01C; .equ BLTCON0, 0x040; .equ BLTAFWM, 0x044
        .equ    BLTAPT, 0x050; .equ BLTDPT, 0x054; .equ BLTSIZE, 0x058
        .equ    BLTAMOD, 0x064; .equ COP1LC, 0x080; .equ COPJMP1, 0x088; .equ DMACON, 0x096; .equ INTENA, 0x09A
        .equ    AUD0LC, 0x0A0; .equ AUD0LEN, 0x0A4; .equ AUD0PER, 0x0A6; .equ AUD0VOL, 0x0A8
        .equ    SuperState, -150; .equ UserState, -156; .equ Execute, -222
        .equ    AllocMem, -198; .equ FreeMem, -210; .equ CloseLibrary, -414; .equ OldOpenLibrary, -408
        .equ    AllocVec, -684; .equ FreeVec, -690; .equ CreatePool, -696; .equ DeletePool, -702
        .equ    AllocPooled, -708; .equ FreePooled, -714; .equ Open, -30; .equ Close, -36; .equ Read, -42
        .equ    LoadView, -222; .equ ActiView, 34; .equ copinit, 38
        .equ    CHIP, 2; .equ CLEAR, 0x10000; .equ SET, 0x8000; .equ OLD_FILE, 1005

| `right` in the corrected program, and `wrong` in the faulty one.
        .macro  either name, right, wrong
        .if FAULTY
        .equ    \name, \wrong
        .else
        .equ    \name, \right
        .endif
        .endm

        .macro  allocate size, kind, to
        move.l  #\size, %d0
        move.l  #\kind, %d1
        jsr     AllocMem(%a6)
        move.l  %d0, \to
        .endm

| With `label`, the call itself has that name.
        .macro  free size, from, label
        move.l  \from, %a1
        move.l  #\size, %d0
        .ifnb   \label
\label:
        .endif
        jsr     FreeMem(%a6)
        .endm

        .macro  open_library name, to, label
        lea     8f(%pc), %a1
        bra.s   9f
8:      .asciz  "\name"
        .even
9:
        .ifnb   \label
\label:
        .endif
        jsr     OldOpenLibrary(%a6)
        move.l  %d0, \to
        .endm

        .macro  close_library from
        move.l  \from, %a1
        jsr     CloseLibrary(%a6)
        .endm

| Makes the blitter ready to clear memory, or with another BLTCON0 to copy it.
        .macro  prepare_blit to, control=0x0100
        move.w  #SET + 0x40, DMACON(%a5)
        move.l  #\control << 16, BLTCON0(%a5)
        move.l  #-1, BLTAFWM(%a5)
        move.l  #0, BLTAMOD(%a5)
        move.l  \to, BLTDPT(%a5)
        .endm

        .macro  wait_for_blitter
9:      btst    #6, DMACONR(%a5)
        bne.s   9b
        .endm

        .macro  wait_frames count
        moveq   #\count - 1, %d7
8:      btst    #0, VPOSR + 1(%a5)
        beq.s   8b
9:      btst    #0, VPOSR + 1(%a5)
        bne.s   9b
        dbra    %d7, 8b
        .endm

| A Copper list that shows `lines` of one plane. `show` puts the plane's address in and starts it.
        .macro  copper_list lines
        .section .chipdata, "aw"
list:   .word   0x0E0, 0, 0x0E2, 0, 0x108, 0, 0x08E, 0x2C81, 0x090, 0x2CC1, 0x092, 0x38, 0x094, 0xD0, 0x100, 0x1200
        .word   0x2C01 + 0x100 * \lines, 0xFFFE, 0x100, 0x0200, 0xFFFF, 0xFFFE
        .text
        .endm

        .macro  show plane
        open_library graphics.library, %a4
        move.l  \plane, %d0
        move.w  %d0, list + 6
        swap    %d0
        move.w  %d0, list + 2
        move.w  #0x20, DMACON(%a5)
        move.l  #list, COP1LC(%a5)
        .endm

        .macro  stop_showing
        move.l  copinit(%a4), COP1LC(%a5)
        wait_frames 1
        move.w  #SET + 0x20, DMACON(%a5)
        close_library %a4
        .endm

        .macro  finish
        moveq   #0, %d0
        rts
        .endm

        .text
        .globl  main
main:   move.l  4.w, %a6
        lea     0xDFF000, %a5
