// Every address space looks like this:
//
//   0x00001000  the program, a guard page, the stack, then the heap
//   KERNBASE    physical memory, with the kernel 1 MB in
//   DEVICE_BASE the interrupt controllers, at their physical addresses
#pragma once

#define KERNBASE     0x80000000
#define PHYSICAL_MAX 0x40000000 // memory beyond this is not used
#define DEVICE_BASE  0xFEC00000
#define PAGE_SIZE    4096
