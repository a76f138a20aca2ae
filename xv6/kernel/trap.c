// Every system call, fault and interrupt arrives at trap(), with the interrupted registers saved in
// a trap frame. It is the only way into the kernel, and so it is where a process loses its CPU on
// a timer tick, and where a killed process exits.
#include "arch.h"
#include "clock.h"
#include "console.h"
#include "cpu.h"
#include "disk.h"
#include "dispatch.h"
#include "print.h"
#include "proc.h"
#include "scheduler.h"
#include "stack.h"

static void system_call(struct trap_frame *frame)
{
    interrupts_on();
    proc_exit_if_killed();
    frame_set_result(frame, syscall_dispatch(frame_call_number(frame)));
}

// Every CPU gets each tick, and the first keeps the time.
static void timer_tick(void)
{
    if (this_cpu()->index == 0)
        clock_tick();
    if (current_process() != NULL)
        scheduler_preempt();
}

// A program's fault kills the program. The kernel's own is a panic.
static void handle_fault(const struct trap_frame *frame)
{
    struct fault fault = frame_fault(frame);
    if (!frame_is_from_user(frame)) {
        if (stack_is_guard(fault.address))
            panic_at(fault.pc, fault.frame_pointer, "kernel stack overflow");
        panic_at(fault.pc, fault.frame_pointer, "%s at 0x%p (trap %d)", fault.name, fault.address,
                 fault.number);
    }

    struct proc *self = current_process();
    print("pid %d (%s) killed: %s at 0x%p (trap %d, " PC_NAME " 0x%p)\n", self->pid, self->name,
          fault.name, fault.address, fault.number, fault.pc);
    self->killed = true;
}

void trap(struct trap_frame *frame)
{
    halt_if_panicked();
    switch (trap_accept(frame)) {
    case CAUSE_SYSCALL:
        system_call(frame);
        break;
    case CAUSE_FAULT:
        handle_fault(frame);
        break;
    case CAUSE_TICK:
        timer_tick();
        break;
    case CAUSE_CONSOLE:
        console_interrupt();
        break;
    case CAUSE_DISK:
        disk_interrupt();
        break;
    case CAUSE_NOTHING:
        break;
    }

    if (frame_is_from_user(frame))
        proc_exit_if_killed();
}
