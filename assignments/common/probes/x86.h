// All that the probes need to know about the CPU and about the interface of its xv6.
#pragma once

int exit(void) __attribute__((noreturn));
int wait(void);

// The lowest address that belongs to the kernel.
#define KERNEL_ADDRESS 0x80000000

// A count that rises with time, by at least one for each instruction.
static inline unsigned long long cycles(void)
{
    unsigned long long count;
    __asm__ volatile("rdtsc" : "=A"(count));
    return count;
}

// The number of the CPU that the caller is running on.
static inline int cpu_number(void)
{
    unsigned a = 1, b, c, d;
    __asm__ volatile("cpuid" : "+a"(a), "=b"(b), "=c"(c), "=d"(d));
    return b >> 24;
}

// Uses up about 26,000 instructions. An emulator runs a row of nops in no time, so a fast virtual
// CPU costs the host almost nothing.
static inline void burn_cycles(void)
{
    for (int i = 0; i < 64; i++)
        __asm__ volatile(".rept 400; nop; .endr");
}
