// Kernel stacks: one for each process, and one for each CPU's scheduler.
//
// Below each lies a guard page that is not mapped, so that an overflow faults before it can damage
// its neighbour. A large frame could step over the guard, so the Makefile has the compiler either
// touch each of its pages in turn, or refuse it.
#pragma once

#include "memlayout.h"

#define KERNEL_STACK_SIZE (2 * PAGE_SIZE)

#ifndef __ASSEMBLER__
#include "base.h"

struct kernel_stack {
    _Alignas(PAGE_SIZE) char guard[PAGE_SIZE];
    char bytes[KERNEL_STACK_SIZE];
};

// Those of the CPUs, then those of the processes. The first CPU boots on the first.
extern struct kernel_stack kernel_stacks[NCPU + NPROC];

// Unmaps the guard pages. Call it before there are processes or other CPUs.
void stack_setup(void);

void *stack_top_for_cpu(int index);
void *stack_top_for_process(int slot);

bool stack_is_guard(const void *address);
#endif
