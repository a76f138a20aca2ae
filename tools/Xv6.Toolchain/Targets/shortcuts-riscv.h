// What Additions/shortcuts.c needs of the CPU.
#pragma once

enum {
    SUPERVISOR_INTERRUPTS = 1 << 1, // in sstatus
};

static inline char *stack_pointer(void)
{
    char *pointer;
    __asm__ volatile("mv %0, sp" : "=r"(pointer));
    return pointer;
}

static inline int takes_interrupts(void)
{
    unsigned long status;
    __asm__ volatile("csrr %0, sstatus" : "=r"(status));
    return status & SUPERVISOR_INTERRUPTS;
}

static inline void disable_interrupts(void)
{
    __asm__ volatile("csrc sstatus, %0" : : "i"(SUPERVISOR_INTERRUPTS) : "memory");
}

static inline void enable_interrupts(void)
{
    __asm__ volatile("csrs sstatus, %0" : : "i"(SUPERVISOR_INTERRUPTS) : "memory");
}

// A pending interrupt ends the wait even while interrupts are off.
static inline void enable_interrupts_and_halt(void)
{
    __asm__ volatile("wfi" : : : "memory");
    enable_interrupts();
}
