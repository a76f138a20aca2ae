// Paging does all the protection, so every segment spans all of memory, and the tables hold little
// more than the processor insists on.
//
// The exception is the double fault. A page fault on a full kernel stack cannot be delivered on
// that stack, and so becomes a double fault. Only a task gate gives a handler a fresh stack when
// the CPU is already in the kernel. A task cannot be entered twice, so each CPU has its own, and
// therefore its own table of gates.
#include "tables.h"
#include "../arch.h"
#include "../print.h"
#include "../stack.h"
#include "traps.h"

#define FLAT_SEGMENT(access) (0x00CF00000000FFFFull | (uint64_t)(access) << 40)

enum {
    DOUBLE_FAULT = 8
};

// The access byte of a descriptor.
enum {
    TASK_GATE = 0x85,
    AVAILABLE_TASK = 0x89,
    KERNEL_GATE = 0x8E, // an interrupt gate, which turns interrupts off
    USER_GATE = 0xEE,   // the same, and a program may raise it
};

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

static struct cpu_tables {
    struct task_state task;
    struct task_state double_fault_task;
    uint64_t gates[T_SYSCALL + 1];
    char double_fault_stack[2048];
} tables[NCPU];

uint64_t segment_table[(FIRST_TASK + NCPU * TASK_STRIDE) / 8] = {
    [KERNEL_CODE / 8] = FLAT_SEGMENT(0x9A),
    [KERNEL_DATA / 8] = FLAT_SEGMENT(0x92),
    [USER_CODE / 8] = FLAT_SEGMENT(0xFA),
    [USER_DATA / 8] = FLAT_SEGMENT(0xF2),
};

static uint64_t task_segment(const struct task_state *task)
{
    uint64_t base = (uint32_t)task;
    uint64_t limit = sizeof *task - 1;
    return limit | (base & 0xFFFFFF) << 16 | (uint64_t)AVAILABLE_TASK << 40 | base >> 24 << 56;
}

static uint64_t gate(uint64_t access, uint64_t selector, uint64_t address)
{
    return (address & 0xFFFF) | selector << 16 | access << 40 | address >> 16 << 48;
}

// The switch to this task has saved the registers of the faulting code in the CPU's usual task.
static _Noreturn void double_fault(void)
{
    const struct task_state *task = &tables[cpu_index()].task;
    bool overflowed = stack_is_guard((void *)faulting_address());
    panic_at((void *)task->eip, (void *)task->ebp,
             overflowed ? "kernel stack overflow" : "double fault");
}

static void load_segments(struct cpu_tables *own, uint16_t task_selector)
{
    own->task.trap_stack_segment = KERNEL_DATA;
    own->task.port_map_offset = sizeof own->task;
    own->double_fault_task = (struct task_state){
        .cr3 = to_physical(kernel_directory),
        .eip = (uint32_t)double_fault,
        .esp = (uint32_t)own->double_fault_stack + sizeof own->double_fault_stack,
        .cs = KERNEL_CODE,
        .ds = KERNEL_DATA,
        .es = KERNEL_DATA,
        .ss = KERNEL_DATA,
    };
    segment_table[task_selector / 8] = task_segment(&own->task);
    segment_table[task_selector / 8 + 1] = task_segment(&own->double_fault_task);

    struct table_register table = {sizeof segment_table - 1, segment_table};
    __asm__ volatile("lgdt %0; ljmp %1, $1f; 1:" : : "m"(table), "i"(KERNEL_CODE) : "memory");
    __asm__ volatile("movl %0, %%ds; movl %0, %%es; movl %0, %%ss" : : "r"(KERNEL_DATA));
    __asm__ volatile("movl %0, %%fs; movl %0, %%gs" : : "r"(0));
    __asm__ volatile("ltr %0" : : "r"(task_selector));
}

static void load_gates(struct cpu_tables *own, uint16_t task_selector)
{
    extern char trap_stubs[][16];
    for (uint32_t vector = 0; vector < COUNT(own->gates); vector++) {
        uint8_t access = vector == T_SYSCALL ? USER_GATE : KERNEL_GATE;
        own->gates[vector] = gate(access, KERNEL_CODE, (uint32_t)trap_stubs[vector]);
    }
    own->gates[DOUBLE_FAULT] = gate(TASK_GATE, task_selector + 8, 0);

    struct table_register table = {sizeof own->gates - 1, own->gates};
    __asm__ volatile("lidt %0" : : "m"(table) : "memory");
}

void tables_setup(int index)
{
    uint16_t task_selector = FIRST_TASK + TASK_STRIDE * index;
    load_segments(&tables[index], task_selector);
    load_gates(&tables[index], task_selector);
}

void cpu_set_trap_stack(void *top)
{
    tables[cpu_index()].task.trap_stack = (uint32_t)top;
}
