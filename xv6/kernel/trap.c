#include "trap.h"
#include "apic.h"
#include "clock.h"
#include "console.h"
#include "cpu.h"
#include "disk.h"
#include "dispatch.h"
#include "print.h"
#include "proc.h"
#include "scheduler.h"
#include "stack.h"
#include "traps.h"
#include "x86.h"

enum {
    DOUBLE_FAULT = 8
};

static uint64_t gate_tables[NCPU][T_SYSCALL + 1];

// A fault on a full stack cannot be delivered on that stack, and so becomes a double fault. Its
// gate switches to a task that has a stack of its own, and saves the old registers in cpu->task.
static _Noreturn void double_fault(void)
{
    const struct task_state *task = &this_cpu()->task;
    panic_at(task->eip, task->ebp, "%s",
             stack_is_guard(faulting_address()) ? "kernel stack overflow" : "double fault");
}

static uint64_t double_fault_gate(struct cpu *cpu)
{
    extern uint32_t kernel_directory[];
    static char stacks[NCPU][PAGE_SIZE];
    cpu->double_fault_task = (struct task_state){
        .cr3 = to_physical(kernel_directory),
        .eip = (uint32_t)double_fault,
        .esp = (uint32_t)stacks[cpu->index] + PAGE_SIZE,
        .cs = KERNEL_CODE,
        .ds = KERNEL_DATA,
        .es = KERNEL_DATA,
        .ss = KERNEL_DATA,
    };
    return (FIRST_TASK + 16 * cpu->index + 8) << 16 | 0x85ull << 40;
}

void trap_setup(void)
{
    extern char trap_stubs[][16];
    uint64_t *gates = gate_tables[this_cpu()->index];
    for (uint32_t vector = 0; vector <= T_SYSCALL; vector++) {
        // Each gate turns interrupts off. A program may raise only the one for system calls.
        uint64_t stub = (uint32_t)trap_stubs[vector], access = vector == T_SYSCALL ? 0xEE : 0x8E;
        gates[vector] = (stub & 0xFFFF) | KERNEL_CODE << 16 | access << 40 | stub >> 16 << 48;
    }
    gates[DOUBLE_FAULT] = double_fault_gate(this_cpu());
    struct table_register table = {sizeof gate_tables[0] - 1, gates};
    __asm__ volatile("lidt %0" : : "m"(table) : "memory");
}

static bool from_user(const struct trap_frame *frame)
{
    return (frame->cs & 3) != 0;
}

static const char *exception_name(uint32_t vector)
{
    switch (vector) {
    case 0:
        return "division by zero";
    case 6:
        return "invalid instruction";
    case 13:
        return "protection fault";
    case T_PAGE_FAULT:
        return "page fault";
    default:
        return "exception";
    }
}

// A program's fault ends the program. The kernel's own ends everything.
static void exception(const struct trap_frame *frame)
{
    const char *name = exception_name(frame->vector);
    uint32_t address = frame->vector == T_PAGE_FAULT ? faulting_address() : frame->eip;
    if (!from_user(frame) && stack_is_guard(address))
        panic_at(frame->eip, frame->ebp, "kernel stack overflow");
    if (!from_user(frame))
        panic_at(frame->eip, frame->ebp, "%s at 0x%x (trap %d)", name, address, frame->vector);

    struct proc *self = current_process();
    print("pid %d (%s) killed: %s at 0x%x (trap %d, eip 0x%x)\n", self->pid, self->name, name,
          address, frame->vector, frame->eip);
    self->killed = true;
}

static void interrupt(uint32_t vector)
{
    apic_acknowledge();
    switch (vector) {
    case T_TICK:
        // Every CPU gets each tick, and the first keeps the time.
        if (this_cpu()->index == 0)
            clock_tick();
        if (current_process() != NULL)
            scheduler_preempt();
        break;
    case T_KEYBOARD:
    case T_SERIAL:
        console_interrupt();
        break;
    case T_DISK:
        disk_interrupt();
        break;
    }
}

// Called by vectors.S, with interrupts off.
void trap(struct trap_frame *frame)
{
    halt_if_panicked();
    if (frame->vector == T_SYSCALL) {
        interrupts_on();
        proc_exit_if_killed();
        frame->eax = syscall_dispatch(frame->eax);
    } else if (frame->vector < T_TICK) {
        exception(frame);
    } else if (frame->vector != T_SPURIOUS) {
        interrupt(frame->vector);
    }

    if (from_user(frame))
        proc_exit_if_killed();
}
