/* The calls that are about the processor itself: its modes, its cache and its stack. */
#include "support/macros.inc"

        .equ    CACRF_ENABLE_I, 0x0001
        .equ    CACRF_CLEAR_I, 0x0008
        .equ    CACRF_BURST_I, 0x0010
        .equ    CACRF_ENABLE_D, 0x0100
        .equ    CACRF_CLEAR_D, 0x0800
        .equ    CACRF_BURST_D, 0x1000
        .equ    CACRF_WRITE_ALLOCATE, 0x2000
        .equ    CACRF_COPY_BACK, 0x80000000
        .equ    CACR_IE, 0x8000         /* the register itself, from the 68040 on */
        .equ    CACR_DE, 0x80000000
        .equ    CACR_CLEAR_BRANCHES, 0x400000
        .equ    CACR_BRANCH_CACHE, 0x800000
        .equ    CACR_STORE_BUFFER, 0x20000000
        .equ    TC_SP_LOWER, 58
        .equ    TC_SP_UPPER, 62

/* Sets Z unless the processor has the feature, and changes no register. */
        .macro  TEST_CPU bit
        move.l  a0,-(sp)
        move.l  SYSBASE.w,a0
        btst    #\bit,ATTN_FLAGS_LOW(a0)
        move.l  (sp)+,a0
        .endm

/* Keeps the bits of d0 that d1 selects, and takes the others from a register. */
        .macro  MERGE others
        eor.l   \others,d0
        and.l   d1,d0
        eor.l   \others,d0
        .endm

/* Runs a routine that ends in RTE. */
        .macro  IN_SUPERVISOR_MODE routine
        move.l  a5,-(sp)
        lea     \routine(pc),a5
        jsr     Supervisor
        move.l  (sp)+,a5
        .endm

/* In user mode the first instruction traps, and privilege_violation goes on with the frame that the trap made. */
FUNCTION Supervisor
        ori.w   #SR_SUPERVISOR,sr
        TEST_CPU AFB_68010
        beq.s   1f
        clr.w   -(sp)                   /* a frame of format 0 */
1:      pea     supervisor_return(pc)
        move.w  sr,-(sp)
        jmp     (a5)
supervisor_return:
        rts

FUNCTION privilege_violation
        cmp.l   #Supervisor,2(sp)
        bne.s   1f
        move.l  #supervisor_return,2(sp)
        jmp     (a5)
1:      pea     8
        jmp     deliver_trap

FUNCTION SetSR
        IN_SUPERVISOR_MODE 1f
        rts
1:      move.l  d2,-(sp)
        moveq   #0,d2
        move.w  4(sp),d2
        eor.w   d2,d0
        and.w   d1,d0
        eor.w   d0,4(sp)
        move.l  d2,d0
        move.l  (sp)+,d2
        rte

/* Goes on in supervisor mode on the user's stack. Returns the system's stack, or 0 if there was nothing to do. */
FUNCTION SuperState
        move.l  a5,-(sp)
        lea     1f(pc),a5
        jsr     Supervisor
        move.l  (sp)+,a5
        moveq   #0,d0
        rts
1:      btst    #SUPERVISOR_BIT,(sp)
        beq.s   2f
        rte
2:      addq.l  #6,sp
        TEST_CPU AFB_68010
        beq.s   3f
        addq.l  #2,sp
3:      move.l  sp,d0
        move.l  usp,sp
        addq.l  #4,sp                   /* the return from Supervisor */
        move.l  (sp)+,a5
        rts

FUNCTION UserState
        tst.l   d0
        beq.s   1f
        move.l  sp,usp
        move.l  d0,sp
        andi.w  #~SR_SUPERVISOR & 0xFFFF,sr
1:      rts

/* No one instruction reads the flags on every processor, and finding out which this is would change them. */
FUNCTION GetCC
        .irp    flag_is_set, scs, svs, seq, smi
        \flag_is_set -(sp)
        .endr
        moveq   #0,d0
        addx.w  d0,d0
        .rept   4
        neg.b   (sp)+                   /* sets X unless it is 0 */
        addx.w  d0,d0
        .endr
        rts

FUNCTION cpu_in_supervisor_mode
        move.l  SYSBASE.w,a0
        btst    #AFB_68010,ATTN_FLAGS_LOW(a0)
        bne.s   1f
        move.w  sr,d0
        bra.s   2f
1:      IN_SUPERVISOR_MODE 3f
2:      rol.w   #3,d0                   /* the supervisor bit to the bottom */
        moveq   #1,d1
        and.l   d1,d0
        rts
3:      move.w  (sp),d0
        rte

FUNCTION cpu_idle
        move.w  sr,d0
        move.w  #SR_NO_INTERRUPTS,sr    /* or one could come just before the STOP and leave it waiting */
        move.w  #0xC000,CUSTOM+INTENA
        stop    #SR_SUPERVISOR
        move.w  #0x4000,CUSTOM+INTENA
        move.w  d0,sr
        rts

FUNCTION cpu_vector_base
        moveq   #0,d0
        TEST_CPU AFB_68010
        beq.s   1f
        IN_SUPERVISOR_MODE 2f
1:      move.l  d0,a0
        rts
        .chip   68010
2:      movec   vbr,d0
        .chip   68000
        rte

FUNCTION CacheClearE
FUNCTION CacheClearU
        movem.l d0-d1,-(sp)
        moveq   #0,d1
        bsr     CacheControl
        movem.l (sp)+,d0-d1
        rts

/* Sets the bits that d1 selects from d0, empties the caches, and returns the bits as they were. They are those of
 * the 68030's CACR. */
FUNCTION CacheControl
        TEST_CPU AFB_68020
        bne.s   1f
        moveq   #0,d0
        rts
1:      IN_SUPERVISOR_MODE 2f
        rts
2:      TEST_CPU AFB_68040
        bne.s   control_later_caches
        move.l  d2,-(sp)
        .chip   68020
        movec   cacr,d2
        MERGE   d2
        ori.w   #CACRF_CLEAR_I + CACRF_CLEAR_D,d0
        movec   d0,cacr
        .chip   68000
        move.l  d2,d0
        move.l  (sp)+,d2
        rte

/* The 68040 and 68060 have a switch for each cache, and always burst. */
control_later_caches:
        movem.l d2-d3,-(sp)
        .chip   68040
        movec   cacr,d3
        moveq   #0,d2
        tst.w   d3
        bpl.s   1f
        moveq   #CACRF_ENABLE_I + CACRF_BURST_I,d2
1:      tst.l   d3
        bpl.s   2f
        ori.l   #CACRF_ENABLE_D + CACRF_BURST_D + CACRF_COPY_BACK,d2
2:      MERGE   d2
        andi.l  #~(CACR_IE + CACR_DE),d3
        btst    #0,d0                   /* CACRF_ENABLE_I */
        beq.s   3f
        ori.w   #CACR_IE,d3
3:      btst    #8,d0                   /* CACRF_ENABLE_D */
        beq.s   4f
        ori.l   #CACR_DE,d3
4:      cpusha  bc
        movec   d3,cacr
        .chip   68000
        move.l  d2,d0
        movem.l (sp)+,d2-d3
        rte

/* All that the processor has, as after SetPatch. */
FUNCTION cpu_enable_cache
        TEST_CPU AFB_68060
        beq.s   1f
        IN_SUPERVISOR_MODE 2f
1:      move.l  #CACRF_ENABLE_I + CACRF_BURST_I + CACRF_ENABLE_D + CACRF_BURST_D + CACRF_WRITE_ALLOCATE,d0
        move.l  d0,d1
        bra     CacheControl
        .chip   68060
2:      move.l  #CACR_STORE_BUFFER + CACR_BRANCH_CACHE + CACR_CLEAR_BRANCHES,d0
        movec   d0,cacr
        .chip   68000
        rte

FUNCTION CachePreDMA
        move.l  a0,d0
        rts

FUNCTION ColdReboot
        lea     reboot,a5
        bra     Supervisor

/* a0: the new stack's lower bound, upper bound and pointer, which are exchanged with the task's. */
FUNCTION StackSwap
        jsr     Disable
        move.l  SYSBASE.w,a1
        move.l  THIS_TASK(a1),a1
        .irp    bound, TC_SP_LOWER, TC_SP_UPPER
        move.l  (a0),d0
        move.l  \bound(a1),(a0)+
        move.l  d0,\bound(a1)
        .endr
        move.l  (sp)+,d1
        move.l  (a0),d0
        move.l  sp,(a0)
        move.l  d0,sp
        move.l  d1,-(sp)
        jmp     Enable

FUNCTION call_with_registers
        movem.l d2-d7/a2-a6,-(sp)
        move.l  48(sp),a1
        move.l  52(sp),a0
        pea     1f(pc)
        move.l  a1,-(sp)
        movem.l (a0),d0-d7/a0-a6
        rts
1:      move.l  a6,-(sp)
        move.l  56(sp),a6
        movem.l d0-d7/a0-a5,(a6)
        move.l  (sp)+,56(a6)
        movem.l (sp)+,d2-d7/a2-a6
        rts

FUNCTION call_on_stack
        movem.l 4(sp),d0-d1/a1
        move.l  sp,-(a1)
        move.l  d1,-(a1)
        move.l  a1,sp
        move.l  d0,a0
        jsr     (a0)
        move.l  4(sp),sp
        rts

/* The caller's routine for a character may use any register that the caller set up. */
FUNCTION RawDoFmt
        movem.l d0-d7/a0-a6,-(sp)
        move.l  sp,-(sp)
        jsr     format_for_caller
        addq.l  #8,sp
        movem.l (sp)+,d1-d7/a0-a6
        rts
