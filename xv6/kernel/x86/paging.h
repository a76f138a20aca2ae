// The kernel sees all of physical memory at KERNBASE.
#pragma once

#include "../base.h"

// Maps the kernel alone. entry.S fills it in.
extern uint32_t kernel_directory[];

static inline void *from_physical(uint32_t address)
{
    return (void *)(address + KERNBASE);
}

static inline uint32_t to_physical(const void *pointer)
{
    return (uint32_t)pointer - KERNBASE;
}
