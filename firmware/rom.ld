/* A 512K image. Programs jump to the reset entries of either size of Kickstart, so both halves begin with them.
 * The linker fills the lower half, and puts what does not fit there in the upper. */
OUTPUT_ARCH(m68k)
ENTRY(start)

INCLUDE amiga/hardware.ld
exception_vectors = 0;

MEMORY {
    lower : ORIGIN = 0xF80000, LENGTH = 0x3FFF0
    lower_footer : ORIGIN = 0xFBFFF0, LENGTH = 0x10
    upper : ORIGIN = 0xFC0000, LENGTH = 0x3FB40
    footer : ORIGIN = 0xFFFB40, LENGTH = 0x4C0
}

SECTIONS {
    .lower : { KEEP(*(.lower_header)) *(.text .text.*) } > lower
    .lower_footer : { KEEP(*(.lower_footer)) } > lower_footer
    .upper : {
        KEEP(*(.header)) *(.text .text.*) *(.rodata .rodata.*)
        . = ALIGN(2);
        KEEP(*(.landmarks))
        KEEP(*(.residents)) modules_on_demand = .; KEEP(*(.modules)) modules_on_demand_end = .; LONG(0)
    } > upper
    .footer : { KEEP(*(.footer)) } > footer
    .variables : { *(.data .data.* .bss .bss.* COMMON) } > upper
    /DISCARD/ : { *(.comment .note.* .eh_frame) }
}
ASSERT(SIZEOF(.variables) == 0, "a ROM can have no variables")
