// All that the probes need to know about RISC-V and about the interface of its xv6.
#pragma once

// Probes call exit, wait and sleep as on x86. Some courses give the first two a second argument,
// a buffer for a message.
__attribute__((unused)) static char exit_message[128];
int exit_with(int status, void *message) __asm__("exit") __attribute__((noreturn));
int wait_with(int *status, void *message) __asm__("wait");
#define exit() exit_with(0, exit_message)
#define wait() wait_with(0, exit_message)

#define HAS_EXIT_STATUS 1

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
