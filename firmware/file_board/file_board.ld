/* The DiagArea comes first, and nothing is relocated. */
OUTPUT_ARCH(m68k)
ENTRY(diag_area)

SECTIONS {
    .text 0 : { *entry.S.o(.text) *(.text .text.*) *(.rodata .rodata.*) . = ALIGN(4); }
    .variables : { *(.data .data.* .bss .bss.* COMMON) }
    /DISCARD/ : { *(.comment .note.* .eh_frame) }
}
rom_size = SIZEOF(.text);
ASSERT(SIZEOF(.variables) == 0, "the board's ROM can have no variables")
