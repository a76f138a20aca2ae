/* One writable segment. The page at address zero stays unmapped, so that null pointers fault. */
ENTRY(_start)

PHDRS {
    program PT_LOAD FLAGS(6);
}

SECTIONS {
    . = 0x1000;
    .text : { *(.text .text.*) } :program
    .rodata : { *(.rodata .rodata.*) }
    .data : { *(.data .data.*) }
    .bss : { *(.bss .bss.*) *(COMMON) }
    /DISCARD/ : { *(.eh_frame .note .note.* .comment) }
}
