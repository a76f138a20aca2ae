// What programs use of the machine itself.
#pragma once

#include <memlayout.h>

#define PGSIZE PAGE_SIZE
#define MAXVA  (1ul << 38) // the end of the lower half of Sv39's addresses

static inline unsigned long r_sp(void)
{
    unsigned long stack_pointer;
    __asm__ volatile("mv %0, sp" : "=r"(stack_pointer));
    return stack_pointer;
}
