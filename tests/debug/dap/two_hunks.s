; Code in two hunks, with a Copper list and data in a third. The tests find its lines by their remarks.

COLOR00 equ     $dff180

        section one,code

start:  move.w  #$7fff,$dff09a          ; first
        move.w  #$7fff,$dff096
        moveq   #2,d7
again:  move.w  #$0f00,COLOR00          ; red
        jsr     paint                   ; call
        dbra    d7,again                ; after
        move.l  #list,$dff080
        move.w  d0,$dff088
        move.w  #$8280,$dff096
        move.w  #$1fff,d7
wait:   dbra    d7,wait
        move.b  #1,$dff0a8              ; byte
        move.w  #$7fff,$dff096
        tst.w   crash
        beq.s   leave
        illegal                         ; crash
leave:  moveq   #7,d0                   ; leave
        rts
table:  dc.w    1,2,3                   ; table

        section two,code

paint:  move.w  #$00f0,COLOR00          ; green
        addq.w  #1,count                ; count
        rts                             ; return

        section three,data_c

list:   dc.w    $180,$123
        dc.w    $180,$456               ; copper
        dc.w    $ffff,$fffe
count:  dc.w    0
crash:  dc.w    0
