// Finds the other processors and starts them.
#pragma once

#define TRAMPOLINE 0x7000 // a free page below 1 MB, where they wake

#ifndef __ASSEMBLER__
// Returns once every CPU is in its scheduler, with cpu_count set.
void smp_start(void);
#endif
