// Where each CPU begins: the first from a Multiboot loader, the others from boot.c.
//
// The kernel is linked to run at KERNBASE, but starts with paging off. Until paging is on, this code
// must therefore use physical addresses, and while it comes on the code must be mapped at both.
#include "../stack.h"
#include "memlayout.h"
#include "segments.h"
#include "trampoline.h"

#define PHYSICAL(symbol) ((symbol) - KERNBASE)
#define LARGE_PAGE 0x83 // present, writable, 4 MB
#define UNCACHED   0x18

.section .multiboot, "a"
    .balign 4
    .long 0x1BADB002, 2, -(0x1BADB002 + 2) // magic, "tell me the size of memory", checksum

.text
// Paging is off, and ebx holds the physical address of the loader's information.
.globl start
start:
    movl $PHYSICAL(kernel_directory), %edi
    movl $LARGE_PAGE, %eax
    movl %eax, (%edi) // keeps this code mapped while paging comes on
    movl $(LARGE_PAGE + UNCACHED + DEVICE_BASE), (DEVICE_BASE >> 20)(%edi)
    addl $(KERNBASE >> 20), %edi
    cld
1:  stosl
    addl $0x400000, %eax
    cmpl $PHYSICAL_MAX, %eax
    jb 1b

    movl $(kernel_stacks + PAGE_SIZE + KERNEL_STACK_SIZE), %esp // the top of the first
    movl $boot_first_cpu, %esi

// Turns paging on, and calls esi(ebx) on the stack in esp.
enter_c:
    movl %cr4, %eax
    orl $0x10, %eax // allow 4 MB pages
    movl %eax, %cr4
    movl $PHYSICAL(kernel_directory), %eax
    movl %eax, %cr3
    movl $0x80010033, %eax // paging, write protection, a native FPU, protected mode
    movl %eax, %cr0
    xorl %ebp, %ebp // the end of every call stack
    pushl %ebx
    pushl %ebp
    jmp *%esi

// The other CPUs wake in real mode, in a copy of this code at TRAMPOLINE.
#define COPIED(symbol) (TRAMPOLINE + (symbol) - trampoline_start)
.code16
.globl trampoline_start, trampoline_end
trampoline_start:
    cli
    xorw %ax, %ax
    movw %ax, %ds
    lgdtl COPIED(early_table_register)
    movl $1, %eax
    movl %eax, %cr0
    ljmpl $KERNEL_CODE, $PHYSICAL(protected_mode)
early_table_register:
    .word FIRST_TASK - 1
    .long PHYSICAL(segment_table)
trampoline_end:

.code32
protected_mode:
    movw $KERNEL_DATA, %ax
    movw %ax, %ds
    movw %ax, %es
    movw %ax, %ss
    movl PHYSICAL(starting_stack), %esp
    movl PHYSICAL(starting_cpu), %ebx
    movl $boot_other_cpu, %esi
    jmp enter_c

.bss
    .balign PAGE_SIZE
.globl kernel_directory
kernel_directory:
    .skip PAGE_SIZE
