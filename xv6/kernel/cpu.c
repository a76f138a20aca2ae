#include "cpu.h"
#include "x86.h"

#define FLAT_SEGMENT(access) (0x00CF00000000FFFFull | (uint64_t)(access) << 40)

struct cpu cpus[NCPU];
int cpu_count = 1;

uint64_t segment_table[FIRST_TASK / 8 + 2 * NCPU] = {
    [KERNEL_CODE / 8] = FLAT_SEGMENT(0x9A),
    [KERNEL_DATA / 8] = FLAT_SEGMENT(0x92),
    [USER_CODE / 8] = FLAT_SEGMENT(0xFA),
    [USER_DATA / 8] = FLAT_SEGMENT(0xF2),
};

static uint64_t task_segment(const struct task_state *task)
{
    uint64_t base = (uint32_t)task, available_task = 0x89;
    return (sizeof *task - 1) | (base & 0xFFFFFF) << 16 | available_task << 40 | base >> 24 << 56;
}

void cpu_setup(int index)
{
    struct cpu *cpu = &cpus[index];
    cpu->index = index;
    cpu->task.trap_stack_segment = KERNEL_DATA;
    cpu->task.port_map_offset = sizeof cpu->task;

    uint16_t task_selector = FIRST_TASK + 16 * index;
    segment_table[task_selector / 8] = task_segment(&cpu->task);
    segment_table[task_selector / 8 + 1] = task_segment(&cpu->double_fault_task);

    struct table_register table = {sizeof segment_table - 1, segment_table};
    __asm__ volatile("lgdt %0; ljmp %1, $1f; 1:" : : "m"(table), "i"(KERNEL_CODE) : "memory");
    __asm__ volatile("movl %0, %%ds; movl %0, %%es; movl %0, %%ss" : : "r"(KERNEL_DATA));
    __asm__ volatile("movl %0, %%fs; movl %0, %%gs" : : "r"(0));
    __asm__ volatile("ltr %0" : : "r"(task_selector));
    fpu_reset();
}
