#include "stack.h"
#include "arch.h"

struct kernel_stack kernel_stacks[NCPU + NPROC];

void stack_setup(void)
{
    for (uint32_t i = 0; i < COUNT(kernel_stacks); i++)
        page_table_unmap_kernel_page(kernel_stacks[i].guard);
}

void *stack_top_for_cpu(int index)
{
    return kernel_stacks[index].bytes + KERNEL_STACK_SIZE;
}

void *stack_top_for_process(int slot)
{
    return kernel_stacks[NCPU + slot].bytes + KERNEL_STACK_SIZE;
}

bool stack_is_guard(const void *address)
{
    uintptr_t offset = (uintptr_t)address - (uintptr_t)kernel_stacks;
    return offset < sizeof kernel_stacks && offset % sizeof(struct kernel_stack) < PAGE_SIZE;
}
