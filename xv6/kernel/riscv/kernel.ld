/* Without firmware, QEMU starts every CPU at the beginning of memory, so entry.S must come first. */
ENTRY(start)

PHDRS {
    text PT_LOAD FLAGS(5);
    data PT_LOAD FLAGS(6);
}

SECTIONS {
    . = 0x80000000;
    .text : { *(.text.entry) *(.text .text.*) } :text
    .rodata : { *(.rodata .rodata.* .srodata .srodata.*) } :text
    . = ALIGN(4096);
    .data : { *(.data .data.* .sdata .sdata.*) } :data
    .bss : { *(.sbss .sbss.* .bss .bss.*) *(COMMON) } :data
    kernel_end = ALIGN(4096);
    /DISCARD/ : { *(.eh_frame .note .note.* .comment) }
}
