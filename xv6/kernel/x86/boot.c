// Where entry.S hands each CPU over to C.
//
// The first CPU comes from a Multiboot loader, which has found the memory and loaded the kernel.
// The firmware lists the other CPUs in the tables of Intel's MultiProcessor Specification. They
// wake in real mode, and are started one at a time because they share the variables that entry.S
// reads.
#include "../cpu.h"
#include "../scheduler.h"
#include "../stack.h"
#include "apic.h"
#include "keyboard.h"
#include "tables.h"
#include "trampoline.h"
#include "traps.h"

// The start of what a Multiboot loader tells the kernel.
struct boot_information {
    uint32_t flags;
    uint32_t low_kilobytes;
    uint32_t high_kilobytes; // from 1 MB up
    uint32_t boot_device;
    uint32_t command_line;
};

struct table_pointer {
    uint32_t signature;
    uint32_t table;
    uint8_t rest[8];
};

struct processor_entry {
    uint8_t kind; // 0. Processors come first, and other kinds of entry follow
    uint8_t apic_id;
    uint8_t apic_version;
    uint8_t flags;
    uint8_t rest[16];
};

enum {
    HAS_COMMAND_LINE = 1 << 2,
    UART_INTERRUPT_LINE = 4,
    SIGNATURE = '_' | 'M' << 8 | 'P' << 16 | '_' << 24,
    TABLE_HEADER_SIZE = 44,
    ENABLED = 1,
};

// For the CPU that is starting, which reads them in entry.S.
void *starting_stack;
int starting_cpu;

static volatile bool joined;

static const struct processor_entry *find_processors(uint32_t from, uint32_t to)
{
    for (const struct table_pointer *at = from_physical(from); to_physical(at) < to; at++) {
        if (at->signature != SIGNATURE)
            continue;
        uint8_t sum = 0;
        for (uint32_t i = 0; i < sizeof *at; i++)
            sum += ((const uint8_t *)at)[i];
        if (sum == 0 && at->table != 0)
            return from_physical(at->table + TABLE_HEADER_SIZE);
    }
    return NULL;
}

static void setup_this_cpu(int index)
{
    cpus[index].index = index;
    tables_setup(index);
    fpu_reset();
    apic_setup();
}

_Noreturn void boot_first_cpu(uint32_t information)
{
    setup_this_cpu(0);
    apic_route(UART_INTERRUPT_LINE, T_SERIAL);
    keyboard_setup();

    const struct boot_information *boot = from_physical(information);
    uint32_t kilobytes = smaller(1024 + boot->high_kilobytes, PHYSICAL_MAX / 1024);
    kernel_main(boot->flags & HAS_COMMAND_LINE ? from_physical(boot->command_line) : "",
                from_physical(kilobytes * 1024));
}

_Noreturn void boot_other_cpu(int index)
{
    setup_this_cpu(index);
    joined = true;
    scheduler_run();
}

static void start_cpu(uint8_t apic_id)
{
    starting_cpu = cpu_count;
    starting_stack = stack_top_for_cpu(cpu_count);
    joined = false;
    apic_start_cpu(apic_id, TRAMPOLINE);
    while (!joined)
        spin_hint();
    cpu_count++;
}

void cpu_start_others(void)
{
    extern char trampoline_start[];
    extern char trampoline_end[];
    memmove(from_physical(TRAMPOLINE), trampoline_start, trampoline_end - trampoline_start);

    const struct processor_entry *entry = find_processors(0x9FC00, 0xA0000);
    if (entry == NULL)
        entry = find_processors(0xF0000, 0x100000);
    for (; entry != NULL && entry->kind == 0 && cpu_count < NCPU; entry++)
        if ((entry->flags & ENABLED) && entry->apic_id != apic_ids[0])
            start_cpu(entry->apic_id);

    // Only CPUs that were starting needed low memory to be mapped.
    kernel_directory[0] = 0;
    page_table_activate(NULL);
}
