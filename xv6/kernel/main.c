// Brings the kernel up, in order, and starts the first process.
#include "arch.h"
#include "clock.h"
#include "console.h"
#include "cpu.h"
#include "host.h"
#include "page.h"
#include "print.h"
#include "proc.h"
#include "scheduler.h"
#include "stack.h"

void kernel_main(const char *command_line, void *memory_end)
{
    console_setup();
    host_setup(command_line);
    page_setup(memory_end);
    stack_setup();
    cpu_start_others();
    print("xv6: %d CPU%s\n", cpu_count, cpu_count == 1 ? "" : "s");

    proc_start_init();
    clock_start();
    scheduler_run();
}
