// What each processor keeps to itself.
#pragma once

#include "base.h"
#include "segments.h"

// A task state segment. In normal running the processor reads only the stack for traps, and that
// no port is open to users. The registers are saved and loaded only on a double fault.
struct task_state {
    uint32_t previous_task;
    uint32_t trap_stack;
    uint32_t trap_stack_segment;
    uint32_t unused_stacks[4];
    uint32_t cr3, eip, eflags;
    uint32_t eax, ecx, edx, ebx, esp, ebp, esi, edi;
    uint32_t es, cs, ss, ds, fs, gs, ldt;
    uint16_t debug_trap;
    uint16_t port_map_offset;
};

struct cpu {
    int index;
    uint8_t apic_id;
    struct proc *running;    // or NULL, in the scheduler
    void *scheduler_context; // where the scheduler waits while a process runs
    bool idle;               // halted for want of work; needs process_lock
    int locks_held;
    bool had_interrupts; // before the first of those locks
    struct task_state task;
    struct task_state double_fault_task;
};

extern struct cpu cpus[NCPU];
extern int cpu_count;

// Makes the caller cpus[index]. It is the first thing that each CPU does.
void cpu_setup(int index);

// Each CPU has a task segment of its own, so the task register says which one this is.
// Call with interrupts off, or the caller may have moved by the time that it looks.
static inline struct cpu *this_cpu(void)
{
    uint16_t selector;
    __asm__ volatile("str %0" : "=r"(selector));
    return &cpus[(selector - FIRST_TASK) / 16];
}
