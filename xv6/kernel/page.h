// Hands out physical memory, a page at a time.
#pragma once

#include "base.h"

// Takes charge of the memory from the end of the kernel to this address.
void page_setup(void *memory_end);

// Returns a page of zeros, or NULL when memory has run out.
void *page_allocate(void);
void page_free(void *page);

static inline uintptr_t page_round_up(uintptr_t address)
{
    return (address + PAGE_SIZE - 1) & -PAGE_SIZE;
}
