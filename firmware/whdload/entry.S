/* The ways into and out of the C code: from the shell, from the slave, from exceptions, and between the system's
 * turn and the game's. */
#include "support/macros.inc"

        .equ    SUPERVISOR, -30
        .equ    PRIVILEGE_VECTOR, 0x20
        .equ    INTF_INTEN, 0x4000
        .equ    RESLOAD_DELAY, 0x54
        .equ    RESLOAD_ENTRIES, 36
        .equ    STUB_COUNT, 64
        .equ    USER_STACK_GAP, 0x400

        .macro  VARIABLE name, size
        .bss
        .even
        .globl  \name
\name:  .space  \size
        .text
        .endm

        VARIABLE own_stack_top, 4
        VARIABLE game_stack, 4
        VARIABLE system_stack, 4
        VARIABLE vector_table, 4
        VARIABLE vector_actions, STUB_COUNT
        VARIABLE is_busy, 1
        VARIABLE frame_size, 1

FUNCTION image_start
        move.l  d0,-(sp)
        move.l  a0,-(sp)
        bsr     start
        addq.l  #8,sp
        rts

/* ---- Calls from the slave ----
 *
 * They come in either mode and on any stack, and all but the delay run on ours with interrupts off. Games keep
 * things in a5 and a6 for their interrupts, so no code here uses those. */

resload_table:
        .rept   RESLOAD_ENTRIES
        bsr.w   dispatch
        .endr

dispatch:
        movem.l d0-a6,-(sp)
        move.l  sp,a2
        move.l  60(sp),d3
        lea     resload_table+4(pc),a0
        sub.l   a0,d3
        cmp.w   #RESLOAD_DELAY,d3
        beq.s   delay
        move.w  CUSTOM+INTENAR,d4
        move.w  #INTF_INTEN,CUSTOM+INTENA
        tst.w   CUSTOM+INTENAR          /* an interrupt that was on its way has now been taken */

/* From user mode a privilege violation is the way in, through whichever table is in use. */
        move.l  vector_table(pc),a1
        move.l  PRIVILEGE_VECTOR(a1),d0
        move.l  PRIVILEGE_VECTOR.w,d1
        lea     1f(pc),a0
        move.l  a0,PRIVILEGE_VECTOR(a1)
        move.l  a0,PRIVILEGE_VECTOR.w
        ori.w   #0,sr
        move.w  sr,d2
        bra.s   2f
1:      move.w  (sp),d2
        moveq   #0,d5
        move.b  frame_size(pc),d5
        add.l   d5,sp
2:      ori.w   #SR_NO_INTERRUPTS,sr
        move.l  d0,PRIVILEGE_VECTOR(a1)
        move.l  d1,PRIVILEGE_VECTOR.w

        lea     is_busy(pc),a4
        st      (a4)
        move.l  sp,a3
        move.l  own_stack_top(pc),sp
        movem.l d3/a2,-(sp)
        bsr     resload
        move.l  a3,sp
        sf      (a4)
        move.w  d2,sr
        and.w   #INTF_INTEN,d4
        or.w    #0x8000,d4
        move.w  d4,CUSTOM+INTENA
answer: movem.l (sp)+,d0-a6
        addq.l  #4,sp
        tst.l   d0
        rts

delay:  move.l  d0,-(sp)
        bsr     resload_delay
        addq.l  #4,sp
        bra.s   answer

/* ---- Exceptions ---- */

FUNCTION vector_stubs
        .rept   STUB_COUNT
        bsr.w   exception
        .endr

exception:
        movem.l d0/a0,-(sp)
        move.l  8(sp),d0
        lea     vector_stubs+4(pc),a0
        sub.l   a0,d0
        move.l  d0,a0
        move.l  (a0),8(sp)              /* the game's own vector */
        lsr.w   #2,d0
        lea     vector_actions(pc),a0
        cmp.b   #1,(a0,d0.w)
        bcs.s   report
        bhi.s   ignore
        tst.l   8(sp)                   /* neither of the ways in which BaseMem is filled is an address */
        ble.s   report
        movem.l (sp)+,d0/a0
        rts

ignore: movem.l (sp)+,d0/a0
        addq.l  #4,sp
        rte

report: move.w  #SR_NO_INTERRUPTS,sr
        addq.l  #8,sp
        move.l  d0,(sp)
        move.l  sp,-(sp)
        bsr     note_exception
        move.l  own_stack_top(pc),sp
        bra     end_game

FUNCTION quit_entry
        move.l  own_stack_top(pc),sp
        bra     quit_game

/* ---- Turns ---- */

FUNCTION switch_to_game
        movem.l d2-d7/a2-a6,-(sp)
        move.l  SYSBASE.w,a6
        lea     1f(pc),a5
        jsr     SUPERVISOR(a6)
        movem.l (sp)+,d2-d7/a2-a6
        rts
1:      move.w  #SR_NO_INTERRUPTS,sr
        move.l  usp,a0
        move.l  a0,-(sp)
        lea     system_stack(pc),a0
        move.l  sp,(a0)
        move.l  game_stack(pc),d0
        bne.s   2f
        move.l  own_stack_top(pc),sp
        bra     begin_game
2:      move.l  d0,sp
        movem.l (sp)+,d2-d7/a0/a2-a6
        move.l  a0,usp
        rts

FUNCTION switch_to_system
        move.l  usp,a0
        movem.l d2-d7/a0/a2-a6,-(sp)
        lea     game_stack(pc),a0
        move.l  sp,(a0)
        move.l  system_stack(pc),sp
        move.l  (sp)+,a0
        move.l  a0,usp
        rte

/* void enter_slave(code, stack_top). A register that means nothing shows its own name. */
FUNCTION enter_slave
        movem.l 4(sp),a0-a1
        move.l  a1,sp
        lea     -USER_STACK_GAP(a1),a1
        move.l  a1,usp
        move.l  a0,-(sp)
        lea     resload_table(pc),a0
        movem.l 1f(pc),d0-d7/a1-a6
        move.w  #SR_SUPERVISOR,sr
        rts
1:      .irp    name, D0, D1, D2, D3, D4, D5, D6, D7, A1, A2, A3, A4, A5, A6
        .long   0x\name\name\name\name
        .endr

/* It has no stack to use, and comes back by a0. */
FUNCTION call_switch_callback
        move.l  4(sp),a1
        movem.l d2-d7/a2-a6,-(sp)
        lea     1f(pc),a0
        jmp     (a1)
1:      movem.l (sp)+,d2-d7/a2-a6
        rts

#include "support/call_library.inc"

        .chip   68040

FUNCTION exchange_vbr
        move.l  4(sp),d1
        movec   vbr,d0
        movec   d1,vbr
        move.l  d0,a0
        rts

FUNCTION exchange_cacr
        move.l  4(sp),d1
        movec   cacr,d0
        movec   d1,cacr
        rts

FUNCTION push_caches_68040
        cpusha  bc
        rts
