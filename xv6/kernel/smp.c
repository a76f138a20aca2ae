// The firmware lists the processors in the tables of Intel's MultiProcessor Specification.
#include "smp.h"
#include "apic.h"
#include "cpu.h"
#include "scheduler.h"
#include "space.h"
#include "stack.h"
#include "trap.h"
#include "x86.h"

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
    SIGNATURE = '_' | 'M' << 8 | 'P' << 16 | '_' << 24,
    TABLE_HEADER_SIZE = 44,
    ENABLED = 1,
};

// For the CPU that is starting, which reads them in entry.S.
void *starting_stack;
int starting_cpu;

static volatile bool joined;

static const struct processor_entry *search(uint32_t from, uint32_t to)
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

_Noreturn void smp_join(int index)
{
    cpu_setup(index);
    trap_setup();
    apic_setup();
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

void smp_start(void)
{
    extern char trampoline_start[], trampoline_end[];
    memmove(from_physical(TRAMPOLINE), trampoline_start, trampoline_end - trampoline_start);

    const struct processor_entry *entry = search(0x9FC00, 0xA0000);
    if (entry == NULL)
        entry = search(0xF0000, 0x100000);
    for (; entry != NULL && entry->kind == 0 && cpu_count < NCPU; entry++)
        if ((entry->flags & ENABLED) && entry->apic_id != cpus[0].apic_id)
            start_cpu(entry->apic_id);

    space_finish_boot();
}
