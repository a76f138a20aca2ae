// Every address space looks like this:
//
//   0x00001000  the program, a guard page, the stack, then the heap
//   KERNBASE    physical memory, at its own addresses, with the kernel first
//   DEVICE_BASE the first 1 GB of physical addresses, where the devices are
#pragma once

#define KERNBASE     0x80000000ul
#define PHYSICAL_MAX 0x40000000 // memory beyond this much is not used
#define DEVICE_BASE  0xC0000000ul
#define PAGE_SIZE    4096
