/* Finding the FPU, and keeping its state for each task. All of this is for supervisor mode. */
#include "support/macros.inc"

        .equ    LINE_F_VECTOR, 0x2C
        .equ    IDLE_SIZE_68881, 0x18
        .equ    NOT_NULL, 0xFF00FF00    /* a frame's version, or on a 68060 its format */

/* Takes the processor's AttnFlags, and returns them with the FPU's. An FPU on the chip counts as a 68882 too, as
 * it does once 68040.library has supplied the rest of the instructions. */
FUNCTION fpu_probe
        move.l  4(sp),d0
        move.l  sp,a1
        move.l  #2f,LINE_F_VECTOR.w
        .chip   68040                   /* which has no effect before a file's first instruction */
        frestore null_frame(pc)
        fnop
        fsave   -(sp)
        frestore null_frame(pc)
        bset    #AFB_68881,d0
        btst    #AFB_68040,d0
        beq.s   1f
        bset    #AFB_FPU40,d0
1:      cmp.b   #IDLE_SIZE_68881,1(sp)
        beq.s   2f
        bset    #AFB_68882,d0
2:      move.l  a1,sp
        rts

/* Both take a task's stack pointer and return the new one. On top is a longword that is 0 if the task has not used
 * the FPU. Otherwise the registers and a frame follow. */
FUNCTION fpu_push_state
        move.l  4(sp),a0
        fsave   -(a0)
        move.l  (a0),d0
        and.l   #NOT_NULL,d0
        bne.s   1f
        move.l  4(sp),a0
        bra.s   2f
1:      fmovem.x fp0-fp7,-(a0)
        fmovem.l fpcr/fpsr/fpiar,-(a0)
2:      move.l  d0,-(a0)
        move.l  a0,d0
        rts

/* Interrupts may have used the FPU while the system was idle, so it is reset in either case. */
FUNCTION fpu_pop_state
        move.l  4(sp),a0
        frestore null_frame(pc)
        tst.l   (a0)+
        beq.s   1f
        fmovem.l (a0)+,fpcr/fpsr/fpiar
        fmovem.x (a0)+,fp0-fp7
        frestore (a0)+
1:      move.l  a0,d0
        rts

null_frame:
        .long   0, 0, 0                 /* a 68060 reads all three */
