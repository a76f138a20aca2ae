// What a CPU, which RISC-V calls a hart, needs in order to take a trap. sscratch always points to
// its own, and so does tp while the kernel runs.
#pragma once

// Offsets in struct hart, for vectors.S.
#define HART_TRAP_STACK  0
#define HART_FAULT_STACK 8
#define HART_SAVED_SP    16
#define HART_SAVED_T0    24

#ifndef __ASSEMBLER__
#include "../base.h"

struct hart {
    void *trap_stack;  // for a trap from user mode
    void *fault_stack; // for the kernel's own faults, which may be an overflow of its stack
    uintptr_t saved_sp;
    uintptr_t saved_t0;
    int index;
    int has_tick; // from the first CPU, and not yet taken
};

extern struct hart harts[NCPU];

static inline struct hart *this_hart(void)
{
    struct hart *hart;
    __asm__ volatile("mv %0, tp" : "=r"(hart));
    return hart;
}
#endif
