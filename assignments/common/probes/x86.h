// All that the probes need to know about x86 and about the interface of its xv6.
#pragma once

int exit(void) __attribute__((noreturn));
int wait(void);
int sleep(int ticks);

#define HAS_EXIT_STATUS            0
#define exit_with(status, message) exit()

// The lowest address that belongs to the kernel.
#define KERNEL_ADDRESS 0x80000000

#define TIMESTAMP_SHIFT 6

// A count that rises with time, by at least one for each instruction.
static inline unsigned long long cycles(void)
{
    unsigned long long count;
    __asm__ volatile("rdtsc" : "=A"(count));
    return count;
}

// The number of the CPU that the caller is running on. Only x86 tells a program.
static inline int cpu_number(void)
{
    unsigned a = 1, b, c, d;
    __asm__ volatile("cpuid" : "+a"(a), "=b"(b), "=c"(c), "=d"(d));
    return b >> 24;
}
