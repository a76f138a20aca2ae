// The rest of paging.c's functions are in arch.h.
#pragma once

// Fills in the kernel's own page table.
void paging_setup(void);
