| A ROM that answers each byte on the serial port with that byte twice, so it is slower than the line. It greets
| first, and sets the port up only after a while, as a program that is loaded would.

        .equ    SERDATR, 0x018; .equ SERDAT, 0x030; .equ SERPER, 0x032; .equ INTREQ, 0x09C; .equ COLOR00, 0x180
        .equ    RBF, 6; .equ TBE, 5; .equ INT_RBF, 0x0800; .equ STOP_BIT, 0x100; .equ BAUD_115200, 30

rom:    .long   0x3000, 0xFC0000 + start - rom
start:  move.b  #3, 0xBFE201
        move.b  #0, 0xBFE001
        lea     0xDFF000, %a6
        move.w  #20000, %d0
1:      dbra    %d0, 1b
        move.w  #BAUD_115200, SERPER(%a6)
        move.w  #0x7FFF, INTREQ(%a6)
        moveq   #'>', %d0
        bsr.s   send
2:      btst    #RBF, SERDATR(%a6)
        beq.s   2b
        move.w  SERDATR(%a6), %d0
        move.w  #INT_RBF, INTREQ(%a6)
        move.w  %d0, COLOR00(%a6)
        bsr.s   send
        bsr.s   send
        bra.s   2b

send:   btst    #TBE, SERDATR(%a6)
        beq.s   send
        and.w   #0xFF, %d0
        or.w    #STOP_BIT, %d0
        move.w  %d0, SERDAT(%a6)
        rts

        .org    0x40000
