// Reports what the scheduler does, on a port apart from the console.
//
// It is always on, so that watching a run does not change it. Where nothing listens, nothing is
// kept.
#pragma once

#include "proc.h"

// The program that reads the trace relies on these numbers.
enum trace_event {
    TRACE_CREATE = 1, // the value is its slot
    TRACE_DISPATCH = 2,
    TRACE_PREEMPT = 3,
    TRACE_KEEP = 4, // a tick left it on its CPU
    TRACE_SLEEP = 5,
    TRACE_WAKE = 6,
    TRACE_EXIT = 7,
    TRACE_EXEC = 8, // its new name follows
    // solution: begin
    TRACE_NICE = 9, // the value is its new priority
    // solution: end
};

// Needs process_lock, which puts the events of all CPUs in one order.
void trace(enum trace_event event, const struct proc *process, uint16_t value);
