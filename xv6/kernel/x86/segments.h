// Segment selectors, for C and assembly. Every segment spans all of memory.
#pragma once

#define KERNEL_CODE 0x08
#define KERNEL_DATA 0x10
#define USER_CODE   0x1B
#define USER_DATA   0x23

// Two task segments follow for each CPU: the one that it runs in, and one for its double faults.
#define FIRST_TASK  0x28
#define TASK_STRIDE 16
