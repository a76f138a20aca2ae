// Exceptions, interrupts and system calls.
#pragma once

#include "base.h"

// The registers of whatever a trap interrupted, as vectors.S lays them on the stack.
struct trap_frame {
    uint32_t gs, fs, es, ds;
    uint32_t edi, esi, ebp, unused_esp, ebx, edx, ecx, eax;
    uint32_t vector, error;
    uint32_t eip, cs, eflags;
    uint32_t esp, ss; // only when it came from user mode
};

// Makes the calling CPU send its traps to trap().
void trap_setup(void);

_Noreturn void trap_return(struct trap_frame *frame);
