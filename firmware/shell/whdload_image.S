/* Our WHDLoad (firmware/whdload), as a list of one segment. It needs no relocation, and copies itself to RAM. */
        .section .rodata
        .balign 4
        .globl  whdload_segment
whdload_segment:
        .long   0
        .incbin "whdload.bin"
