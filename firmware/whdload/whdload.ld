/* One hunk with no relocations. Its variables exist only in the copy that it makes of itself. */
OUTPUT_ARCH(m68k)
ENTRY(image_start)

SECTIONS {
    .text 0 : { *entry.S.o(.text) *(.text .text.*) *(.rodata .rodata.*) . = ALIGN(4); }
    .bss : { image_end = .; *(.bss .bss.* COMMON) . = ALIGN(4); variables_end = .; }
    .data : { *(.data .data.*) }
    /DISCARD/ : { *(.comment .note.* .eh_frame) }
}
ASSERT(variables_end <= 0x8000, "all must lie within the reach of a 68000's pc-relative addresses")
ASSERT(SIZEOF(.data) == 0, "a variable must begin as 0, since nothing would relocate a pointer")
