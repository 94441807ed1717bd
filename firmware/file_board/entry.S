/* The file board's DiagArea, and the ways into file_board.c. The system copies all of this ROM to RAM, so states
 * hold the very code that they were running. */
#include "support/macros.inc"

        .equ    DAC_WORDWIDE, 0x80
        .equ    DAC_CONFIGTIME, 0x10
        .equ    RTC_MATCHWORD, 0x4AFC
        .equ    RTF_COLDSTART, 1
        .equ    RT_INIT, 22
        .equ    FIND_RESIDENT, -96
        .equ    UNITS, 8

FUNCTION diag_area
        .byte   DAC_WORDWIDE + DAC_CONFIGTIME, 0
        .word   rom_size, diag_point - diag_area, boot_point - diag_area, name - diag_area, 0, 0

tag:    .word   RTC_MATCHWORD
        .long   tag - diag_area, tag_end - diag_area
        .byte   RTF_COLDSTART, 1, 0, 20
tag_pointers:
        .long   name - diag_area, name - diag_area, driver_entry - diag_area
tag_end:

/* A list of one segment for each unit, since not every release tells a handler which node it is started for. It
 * has a length, a link and code, and then the unit's mount. */
        .balign 4
FUNCTION segments
        .rept   UNITS
        .long   0, 0
        bsr.w   handler_entry
        .long   0
        .endr

handler_entry:
        move.l  (sp),a0
        move.l  (a0),(sp)
        bsr     run_handler

/* With the copy's address in a2, which is added to the tag's pointers. */
diag_point:
        move.l  a2,d0
        lea     tag+2(pc),a1
        add.l   d0,(a1)+
        add.l   d0,(a1)
        lea     tag_pointers(pc),a1
        add.l   d0,(a1)+
        add.l   d0,(a1)+
        add.l   d0,(a1)
        rts

driver_entry:
        bsr     add_drives
        moveq   #1,d0
        rts

/* As a boot block does. It returns only on failure. */
boot_point:
        movem.l d2-d7/a2-a6,-(sp)
        move.l  SYSBASE.w,a6
        lea     dos_name(pc),a1
        jsr     FIND_RESIDENT(a6)
        tst.l   d0
        beq.s   1f
        move.l  d0,a0
        move.l  RT_INIT(a0),a0
        moveq   #0,d0
        jsr     (a0)
1:      movem.l (sp)+,d2-d7/a2-a6
        moveq   #0,d0
        rts

        .globl  driver_name
driver_name:
name:   .asciz  "lorraine.device"
        .globl  dos_name
dos_name:
        .asciz  "dos.library"

#include "support/call_library.inc"
