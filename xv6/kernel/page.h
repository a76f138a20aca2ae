// Hands out physical memory, a page at a time.
#pragma once

#include "base.h"

// Takes charge of the memory from the end of the kernel to this physical address.
void page_setup(uint32_t memory_end);

// Returns a page of zeros, or NULL when memory has run out.
void *page_allocate(void);
void page_free(void *page);

static inline uint32_t page_round_up(uint32_t address)
{
    return (address + PAGE_SIZE - 1) & -PAGE_SIZE;
}
