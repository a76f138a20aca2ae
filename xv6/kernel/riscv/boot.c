// Where entry.S hands each CPU over to C, in supervisor mode and with paging still off.
//
// QEMU numbers the CPUs from 0, so a CPU's own number is its index. They are started one at a time,
// so that cpu_count never includes one that is not ready for an interrupt.
#include "../cpu.h"
#include "../scheduler.h"
#include "devicetree.h"
#include "interrupts.h"
#include "paging.h"

struct hart harts[NCPU];

static _Alignas(16) char fault_stacks[NCPU][PAGE_SIZE];
static struct board board;
static volatile bool joined;

static void setup_this_cpu(int index)
{
    extern char trap_entry[];

    cpus[index].index = index;
    harts[index].index = index;
    harts[index].fault_stack = fault_stacks[index] + sizeof fault_stacks[index];
    __asm__ volatile("mv tp, %0" : : "r"(&harts[index]) : "memory");
    CSR_WRITE(sscratch, &harts[index]);
    CSR_WRITE(stvec, trap_entry);
    CSR_SET(sstatus, STATUS_SUM | STATUS_FS);
    CSR_WRITE(sie, SUPERVISOR_SOFTWARE | SUPERVISOR_EXTERNAL);
    page_table_activate(NULL);
    fpu_reset();
}

_Noreturn void boot_cpu(int index, const void *device_tree)
{
    if (index > 0) {
        setup_this_cpu(index);
        fence();
        joined = true;
        scheduler_run();
    }

    // With paging on, the tree may be out of reach: it lies at the end of memory.
    devicetree_read(device_tree, &board);
    paging_setup();
    setup_this_cpu(0);
    interrupts_setup();
    kernel_main(board.command_line, (char *)KERNBASE + smaller(board.memory_size, PHYSICAL_MAX));
}

void cpu_start_others(void)
{
    while (cpu_count < board.cpus && cpu_count < NCPU) {
        joined = false;
        cpu_wake(cpu_count);
        while (!joined)
            spin_hint();
        cpu_count++;
    }
}
