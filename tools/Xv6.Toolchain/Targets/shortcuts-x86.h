// What Additions/shortcuts.c needs of the CPU.
#pragma once

static inline char *stack_pointer(void)
{
    char *pointer;
    __asm__ volatile("mov %%esp, %0" : "=r"(pointer));
    return pointer;
}

static inline int takes_interrupts(void)
{
    unsigned flags;
    __asm__ volatile("pushf; pop %0" : "=r"(flags));
    return flags & 1 << 9;
}

static inline void disable_interrupts(void)
{
    __asm__ volatile("cli" : : : "memory");
}

static inline void enable_interrupts(void)
{
    __asm__ volatile("sti" : : : "memory");
}

// No interrupt can come between the two.
static inline void enable_interrupts_and_halt(void)
{
    __asm__ volatile("sti; hlt" : : : "memory");
}
