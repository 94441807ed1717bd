/* The ROM's first and last bytes, reset, and the ways into failure.c. */
#include "support/macros.inc"

        .equ    CIAA_PRA, 0xBFE001
        .equ    CIAA_DDRA, 0xBFE201
        .equ    ILLEGAL_VECTOR, 0x10
        .equ    CACRF_CLEAR_I, 8
        .equ    CACRF_FREEZE_D, 0x200
        .equ    PCR_SUPERSCALAR, 1
        .equ    EARLY_STACK, 0x3A00     /* inside the track buffer, above the screen of a notice */
        .equ    FOOTER_SIZE, 0x4C0      /* as in rom.ld */
        .equ    FIRST_NULL_CALL, 30
        .equ    LAST_NULL_CALL, 1200

/* At reset the ROM lies over address 0 and gives the first stack pointer and program counter. The stack pointer
 * doubles as a mark and the opcode of a JMP, since programs reboot by jumping to the ROM's third byte. */
        .macro  HEADER mark, version, revision, identity, name
        .word   \mark
        jmp     start:l
        .long   0xFFFF
        .word   \version, \revision     /* of the last release whose ROM began at this address */
        .word   \version, \revision     /* and of its exec */
        .long   -1
        .ifnb   \identity
        .globl  \identity, \name        /* programs find the start of the ROM from where these lie */
\name:  .asciz  "exec.library"
\identity:
        .endif
        .asciz  "Lorraine boot ROM\r\n"
        .org    0xD0                    /* they also jump to $FC00D0 and $FC00D2, or $F800D0 and $F800D2 */
        reset
        .endm

/* The unused part of each half is zeroes, which run as harmless instructions as far as this. */
        .macro  CATCH_STRAY_JUMP
        nop
        nop
        jsr     report_stray_jump
        .endm

        .section .lower_header, "ax"
        HEADER  0x1114, 40, 68
        jmp     start:l

        .section .header, "ax"
        HEADER  0x1111, 34, 5, module_identity, exec_name
        .globl  start
start:  move.w  #SR_NO_INTERRUPTS,sr
        move.b  #3,CIAA_DDRA
        move.b  #0,CIAA_PRA             /* RAM at address 0, and the light on */
        lea     EARLY_STACK.w,sp
        jsr     quiet_hardware
        jsr     system_stack_top
        move.l  d0,sp
        jmp     start_system

/* Kickstart 1.3 has its start-up and interrupt code here, which is what old programs most often jump into. */
        .org    0x1000
        CATCH_STRAY_JUMP

/* RESET takes away everything but the ROM, which is where this runs. */
FUNCTION reboot
        reset
        jmp     start

/* Returns the AttnFlags, by trying instructions that later processors added. Each has the bits of those
 * before it. The caches are left empty and off, since a reset by the RESET instruction does not do that. */
FUNCTION probe_cpu
        move.l  sp,a1
        move.l  #1f,ILLEGAL_VECTOR.w
        moveq   #0,d0
        .chip   68020
        movec   d0,vbr
        moveq   #1 << AFB_68010,d0
        movec   cacr,d1
        addq.l  #1 << AFB_68020,d0
        move.l  #CACRF_FREEZE_D + CACRF_CLEAR_I,d1
        movec   d1,cacr
        movec   cacr,d1
        tst.w   d1
        beq.s   2f
        addq.l  #1 << AFB_68030,d0      /* the one that has that bit */
        moveq   #0,d1
        movec   d1,cacr
        bra.s   1f
        .chip   68060
2:      movec   itt0,d1
        ori.w   #(1 << AFB_68030) + (1 << AFB_68040),d0
        cpusha  bc
        movec   pcr,d1
        ori.w   #1 << AFB_68060,d0
        moveq   #PCR_SUPERSCALAR,d1     /* which also leaves the FPU on */
        movec   d1,pcr
        .chip   68000
1:      move.l  a1,sp
        rts

/* Leaves supervisor mode for good, with the stack pointers and the routine given. */
FUNCTION enter_user_mode
        movem.l 4(sp),d0/a0-a1
        move.l  d0,sp
        move.l  a0,usp
        move.w  #0,sr
        jmp     (a1)

/* What follows needs a sound stack and no interrupts. */
        .macro  STOP_SYSTEM
        move.w  #0x7FFF,CUSTOM+INTENA
        move.l  sp,a0
        lea     EARLY_STACK.w,sp
        .endm

/* On the stack: the vector's number, then the processor's frame. */
FUNCTION report_exception
        STOP_SYSTEM
        move.l  a0,-(sp)
        jsr     fail_exception

/* On the stack: the address of the call's offset and name, then the caller's. */
FUNCTION report_missing_call
        STOP_SYSTEM
        move.l  4(a0),-(sp)
        move.l  (a0),-(sp)
        move.l  a6,-(sp)
        jsr     fail_missing_call

/* An alert that the system could recover from is passed over. */
FUNCTION Alert
        tst.l   d7
        bmi.s   1f
        rts
1:      STOP_SYSTEM
        move.l  (a0),-(sp)
        move.l  d7,-(sp)
        jsr     fail_alert

        .section .lower_footer, "ax"
        CATCH_STRAY_JUMP

/* A call through a null base lands just below address 0, which is the end of the ROM. */
        .section .footer, "ax"
        CATCH_STRAY_JUMP
        .org    FOOTER_SIZE - LAST_NULL_CALL
        .rept   (LAST_NULL_CALL - FIRST_NULL_CALL) / 6 + 1
        jsr     report_null_call:l
        .endr
        .long   0                       /* the checksum, which the build puts in */
        .long   0x80000                 /* the size */
        .word   24, 25, 26, 27, 28, 29, 30, 31  /* an interrupt's acknowledge cycle reads its vector here */

/* On the stack of these two: where the jump was caught, then the caller's address. */
        .macro  REPORT_CATCH name
FUNCTION report_\name
        STOP_SYSTEM
        move.l  4(a0),-(sp)
        move.l  (a0),-(sp)
        jsr     fail_\name
        .endm

        REPORT_CATCH stray_jump
        REPORT_CATCH null_call
