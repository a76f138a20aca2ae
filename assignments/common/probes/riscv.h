// All that the probes need to know about RISC-V and about the interface of its xv6.
#pragma once

// Probes call these three as on x86.
int exit(int status) __attribute__((noreturn));
int wait(int *status);
#define exit() exit(0)
#define wait() wait(0)

// MIT's kernels have called it pause since 2025.
__attribute__((weak)) int sleep(int ticks);
__attribute__((weak)) int pause(int ticks);
#define sleep(ticks) (pause != 0 ? pause : sleep)(ticks)

// An address that belongs to the kernel, and that no program has.
#define KERNEL_ADDRESS 0x80000000ul

// A tick may be ten times as long as on x86, and so may a scenario.
#define TIMESTAMP_SHIFT 10

// A count that rises with time, by at least one for each instruction. The runner lets programs
// read it.
static inline unsigned long long cycles(void)
{
    unsigned long long count;
    __asm__ volatile("rdcycle %0" : "=r"(count));
    return count;
}
