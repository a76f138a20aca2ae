// Moving a CPU from one kernel stack to another. A context is the address of a saved_context.
#pragma once

#include "base.h"

struct saved_context {
    uint32_t ebx, esi, edi, ebp;
    void (*resume)(void);
};

// Stores the caller's context in *from, and carries on in another.
void context_switch(void **from, void *to);

// A context that calls a function, which must not return, on an empty stack.
static inline void *context_for(void (*function)(void), void *stack_top)
{
    uint32_t *return_address = (uint32_t *)stack_top - 1;
    struct saved_context *context = (struct saved_context *)return_address - 1;
    *return_address = 0;
    *context = (struct saved_context){.resume = function};
    return context;
}
