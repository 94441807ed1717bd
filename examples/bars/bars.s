; bars.s: a whole PAL Amiga program for vasm, for docs/debugging.md. A bar of colour slides down the screen,
; and after two seconds the program ends, with a return code that says whether the bar got to the bottom.

CUSTOM  equ     $dff000
DMACONR equ     $002
VPOSR   equ     $004
COP1LC  equ     $080
DMACON  equ     $096
COLOR00 equ     $180

OpenLibrary     equ     -552
CloseLibrary    equ     -414
gb_copinit      equ     38

TOP     equ     44
BOTTOM  equ     244
FRAMES  equ     100

        section code,code

start:  lea     CUSTOM,a5
        move.w  DMACONR(a5),d6          ; to be put back
        move.w  #$0120,DMACON(a5)       ; no bitplanes, no sprites
        move.l  #list,COP1LC(a5)
        move.w  #$8280,DMACON(a5)
        moveq   #FRAMES-1,d7
.frame: bsr.s   wait_for_frame
        bsr.s   move_bar
        dbra    d7,.frame
        bsr.s   restore
        moveq   #0,d0
        cmp.b   #BOTTOM,bar_line
        beq.s   .done
        moveq   #10,d0                  ; AmigaDOS's code for an error
.done:  rts

wait_for_frame:
        move.l  VPOSR(a5),d0
        and.l   #$1ff00,d0
        cmp.l   #300<<8,d0
        bne.s   wait_for_frame
.same:  cmp.b   #300-256,VPOSR+2(a5)
        beq.s   .same
        rts

move_bar:
        addq.b  #2,bar_line
        move.b  bar_line,d0
        move.b  d0,bar_top
        addq.b  #8,d0
        move.b  d0,bar_end
        rts

restore:
        move.l  4.w,a6
        lea     graphics(pc),a1
        moveq   #0,d0
        jsr     OpenLibrary(a6)
        move.l  d0,a1
        move.l  gb_copinit(a1),COP1LC(a5)
        jsr     CloseLibrary(a6)
        bsr.s   wait_for_frame
        or.w    #$8000,d6
        move.w  d6,DMACON(a5)
        rts

graphics:
        dc.b    "graphics.library",0,0

        section copper,data_c

list:   dc.w    COLOR00,$004
bar_top:
        dc.w    (TOP<<8)+7,$fffe
        dc.w    COLOR00,$f80
bar_end:
        dc.w    ((TOP+8)<<8)+7,$fffe
        dc.w    COLOR00,$004
        dc.w    $ffff,$fffe

bar_line:
        dc.b    TOP
