/* macros.inc: the assembler's share of the ROM's conventions.
 *
 * A library's calls.S is the list of its published calls, in order of offset. From it come the table of vectors
 * and, for each call, the glue that moves registers to C's stack. The glue changes no register but d0 and sets
 * the condition codes from it, since many programs count on more than the scratch registers' rule allows.
 *
 *   LIBRARY name                 begins name_calls
 *   CALL   offset, Name, regs    a C function with a result
 *   VOID   offset, Name, regs    a C function with none
 *   CALL_AS or VOID_AS offset, Name, function, regs   the same, where the C function has another name
 *   NATIVE offset, Name[, label] assembly that takes the registers as they are
 *   GIVES  offset, Name, value   needs no work in this ROM, and returns a constant
 *   LACKS  offset, Name, ...     consecutive calls that stop the program and are reported by name
 *   IGNORES number, Name         a device's command that succeeds without its effect; only for the manual
 *   END    offset                the last offset; any that was not listed is reported by its number */

        .equ    SYSBASE, 4
        .equ    CUSTOM, 0xDFF000
        .equ    DMACONR, 0x002
        .equ    INTENAR, 0x01C
        .equ    INTREQR, 0x01E
        .equ    DMACON, 0x096
        .equ    INTENA, 0x09A
        .equ    INTREQ, 0x09C

/* Offsets in ExecBase and Task; exec.h checks them. */
        .equ    INT_VECTS, 84
        .equ    THIS_TASK, 276
        .equ    SYS_FLAGS, 292
        .equ    ID_NEST_CNT, 294
        .equ    TD_NEST_CNT, 295
        .equ    ATTN_FLAGS_LOW, 297
        .equ    TC_TRAP_CODE, 50

        .equ    SR_SUPERVISOR, 0x2000
        .equ    SR_NO_INTERRUPTS, 0x2700
        .equ    SUPERVISOR_BIT, 5       /* in the upper byte of SR */
        .equ    AFB_68010, 0
        .equ    AFB_68020, 1
        .equ    AFB_68030, 2
        .equ    AFB_68040, 3
        .equ    AFB_68881, 4
        .equ    AFB_68882, 5
        .equ    AFB_FPU40, 6
        .equ    AFB_68060, 7

        .macro  FUNCTION name
        .text
        .even
        .globl  \name
\name:
        .endm

/* `result` is a macro that finishes each CALL. */
        .macro  LIBRARY name, result=TEST_RESULT
        .section .rodata.calls, "a"
        .even
        .globl  \name\()_calls
\name\()_calls:
        .set    next_offset, 6
        .macro  FINISH_CALL
        \result
        .endm
        .endm

        .macro  TEST_RESULT
        tst.l   d0
        .endm

        .macro  VECTOR target
        .section .rodata.calls, "a"
        .long   \target
        .set    next_offset, next_offset + 6
        .text
        .endm

        .macro  MISSING name
        VECTOR  .Lmissing\@
.Lmissing\@:
        jsr     report_missing_call
        .word   next_offset - 6
        .asciz  "\name"
        .even
        .endm

        .macro  SKIP_TO offset
        .if     \offset < next_offset || \offset % 6
        .error  "offset \offset is out of order"
        .endif
        .rept   (\offset - next_offset) / 6
        MISSING
        .endr
        .endm

        .macro  PUSH_ARGUMENTS first, rest:vararg
        .ifnb   \first
        PUSH_ARGUMENTS \rest
        move.l  \first,-(sp)
        .set    pushed, pushed + 4
        .endif
        .endm

        .macro  GLUE offset, name, saved, registers:vararg
        SKIP_TO \offset
        VECTOR  .Lglue\@
.Lglue\@:
        movem.l \saved,-(sp)
        .set    pushed, 0
        PUSH_ARGUMENTS \registers
        jsr     \name
        .if     pushed > 8
        lea     pushed(sp),sp
        .elseif pushed
        addq.l  #pushed,sp
        .endif
        movem.l (sp)+,\saved
        .endm

        .macro  CALL offset, name, registers:vararg
        GLUE    \offset, \name, d1/a0-a1, \registers
        FINISH_CALL
        rts
        .endm

        .macro  VOID offset, name, registers:vararg
        GLUE    \offset, \name, d0-d1/a0-a1, \registers
        rts
        .endm

        .macro  CALL_AS offset, name, function, registers:vararg
        CALL    \offset, \function, \registers
        .endm

        .macro  VOID_AS offset, name, function, registers:vararg
        VOID    \offset, \function, \registers
        .endm

        .macro  NATIVE offset, name, label
        SKIP_TO \offset
        .ifb    \label
        VECTOR  \name
        .else
        VECTOR  \label
        .endif
        .endm

        .macro  GIVES offset, name, value=0
        SKIP_TO \offset
        VECTOR  .Lgives\@
.Lgives\@:
        moveq   #\value,d0
        rts
        .endm

        .macro  LACKS offset, names:vararg
        SKIP_TO \offset
        .irp    name, \names
        MISSING \name
        .endr
        .endm

        .macro  IGNORES number, name
        .endm

        .macro  END offset
        SKIP_TO (\offset + 6)
        .section .rodata.calls, "a"
        .long   -1
        .purgem FINISH_CALL
        .endm

/* The four vectors that every library and device begins with. Those in the ROM never leave memory. */
        .macro  STANDARD_CALLS
        CALL    6, library_open, a6
        CALL    12, library_close, a6
        GIVES   18, expunge
        GIVES   24, reserved
        .endm

        .macro  DEVICE name, open, begin_io, abort_io, close=device_close
        LIBRARY \name
        VOID    6, \open, a1, d0
        CALL    12, \close, a1
        GIVES   18, expunge
        GIVES   24, reserved
        VOID    30, \begin_io, a1
        CALL    36, \abort_io, a1
        .endm
