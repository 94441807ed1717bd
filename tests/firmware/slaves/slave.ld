/* One hunk with no relocations, its variables included. */
OUTPUT_ARCH(m68k)
OUTPUT_FORMAT(binary)
ENTRY(header)

SECTIONS {
    .text 0 : { *(.header) *(.text .text.*) *(.rodata .rodata.*) *(.data .data.* .bss .bss.* COMMON) . = ALIGN(4); LONG(0) }
    /DISCARD/ : { *(.comment .note.* .eh_frame) }
}
