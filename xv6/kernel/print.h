// The kernel's own messages. The patterns are those of lib/format.h.
#pragma once

#include "base.h"

// Prints on the console. It may be called anywhere, with any lock held.
void print(const char *pattern, ...) __attribute__((format(printf, 1, 2)));

// Prints the reason and the call stack, and stops every CPU.
_Noreturn void panic(const char *pattern, ...) __attribute__((format(printf, 1, 2)));

// The same, for code that a trap interrupted.
_Noreturn void panic_at(const void *pc, const void *frame_pointer, const char *pattern, ...)
    __attribute__((format(printf, 3, 4)));

// Stops this CPU if another has panicked.
void halt_if_panicked(void);
