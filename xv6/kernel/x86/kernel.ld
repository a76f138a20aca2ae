/* The kernel is loaded at 1 MB, and runs at KERNBASE + 1 MB once paging is on. */
KERNBASE = 0x80000000;
ENTRY(physical_start)

PHDRS {
    text PT_LOAD FLAGS(5);
    data PT_LOAD FLAGS(6);
}

SECTIONS {
    . = KERNBASE + 0x100000;
    .text : AT(0x100000) { *(.multiboot) *(.text .text.*) } :text
    .rodata : { *(.rodata .rodata.*) } :text
    . = ALIGN(4096);
    .data : AT(ADDR(.data) - KERNBASE) { *(.data .data.*) } :data
    .bss : { *(.bss .bss.*) *(COMMON) } :data
    kernel_end = ALIGN(4096);
    /DISCARD/ : { *(.eh_frame .note .note.* .comment) }
}

physical_start = start - KERNBASE;
