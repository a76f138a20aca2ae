// Where every CPU begins: in machine mode, with no firmware, and with the device tree in a1.
//
// The kernel runs in supervisor mode, because machine mode has no paging. So this code hands the
// memory and the traps over to supervisor mode, and leaves. Just one job stays behind. A CPU can
// interrupt another only in machine mode, so forward_interrupt passes such an interrupt on.
#include "../stack.h"
#include "board.h"
#include "csr.h"
#include "param.h"

#define PMP_EVERYTHING 0x1F // read, write and execute, in a range whose size is a power of two
#define ALL_EXCEPTIONS 0xFFFF
#define ALL_COUNTERS   7 // cycles, time and instructions

.section .text.entry, "ax"
.globl start
start:
    csrr a0, mhartid
    li t0, NCPU
    bgeu a0, t0, stay_halted

    li t0, -1
    csrw pmpaddr0, t0
    csrwi pmpcfg0, PMP_EVERYTHING
    li t0, ALL_EXCEPTIONS
    csrw medeleg, t0
    li t0, SUPERVISOR_SOFTWARE | SUPERVISOR_EXTERNAL
    csrw mideleg, t0
    csrwi mcounteren, ALL_COUNTERS
    csrwi scounteren, ALL_COUNTERS

    li t0, CLINT_ADDRESS
    slli t1, a0, 2
    add t0, t0, t1
    csrw mscratch, t0
    la t0, forward_interrupt
    csrw mtvec, t0
    csrwi mie, MACHINE_SOFTWARE

    // The other CPUs halt until cpu_start_others interrupts them.
    beqz a0, 2f
1:  wfi
    csrr t0, mip
    andi t0, t0, MACHINE_SOFTWARE
    beqz t0, 1b
    fence

    // Calls boot_cpu(a0, a1) in supervisor mode, on this CPU's own stack.
2:  addi t0, a0, 1
    li t1, PAGE_SIZE + KERNEL_STACK_SIZE
    mul t0, t0, t1
    la sp, kernel_stacks
    add sp, sp, t0
    li s0, 0 // the end of every call stack
    li ra, 0
    li t0, STATUS_MPP_S
    csrs mstatus, t0
    la t0, boot_cpu
    csrw mepc, t0
    mret

stay_halted:
    wfi
    j stay_halted

// mscratch holds the address of the word that raised the interrupt.
    .balign 4
forward_interrupt:
    csrrw t0, mscratch, t0
    sw zero, (t0)
    csrsi mip, SUPERVISOR_SOFTWARE
    csrrw t0, mscratch, t0
    mret
