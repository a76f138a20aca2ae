// Brings the machine up, in order, and starts the first process.
#include "apic.h"
#include "clock.h"
#include "console.h"
#include "cpu.h"
#include "host.h"
#include "page.h"
#include "print.h"
#include "proc.h"
#include "scheduler.h"
#include "smp.h"
#include "stack.h"
#include "trap.h"

// The start of what a Multiboot loader tells the kernel.
struct boot_information {
    uint32_t flags;
    uint32_t low_kilobytes;
    uint32_t high_kilobytes; // from 1 MB up
    uint32_t boot_device;
    uint32_t command_line;
};

enum {
    HAS_COMMAND_LINE = 1 << 2
};

_Noreturn void kernel_main(uint32_t information)
{
    const struct boot_information *boot = from_physical(information);

    cpu_setup(0);
    trap_setup();
    apic_setup();
    console_setup();
    if (boot->flags & HAS_COMMAND_LINE)
        host_setup(from_physical(boot->command_line));
    page_setup(smaller(1024 + boot->high_kilobytes, PHYSICAL_MAX / 1024) * 1024);
    stack_setup();
    smp_start();
    print("xv6: %d CPU%s\n", cpu_count, cpu_count == 1 ? "" : "s");

    proc_start_init();
    clock_start();
    scheduler_run();
}
