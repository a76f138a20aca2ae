// Devices interrupt through the PLIC, the platform-level interrupt controller. CPUs interrupt one
// another through the CLINT, whose interrupt carries no number. So a CPU that passes on a tick
// first leaves word of it in the other's struct hart.
#include "interrupts.h"
#include "../cpu.h"
#include "timer.h"

#define PLIC(offset) DEVICE_WORD(PLIC_ADDRESS + (offset))

// Those but the first belong to context 1, which is the first CPU's supervisor mode.
enum plic_register {
    PRIORITIES = 0, // a word for each line
    ENABLED_LINES = 0x2080,
    THRESHOLD = 0x201000,
    CLAIM = 0x201004,
};

void interrupts_setup(void)
{
    PLIC(ENABLED_LINES) = 1 << DISK_LINE | 1 << UART_LINE | 1 << CLOCK_LINE;
    PLIC(PRIORITIES + 4 * DISK_LINE) = 1;
    PLIC(PRIORITIES + 4 * UART_LINE) = 1;
    PLIC(PRIORITIES + 4 * CLOCK_LINE) = 2;
    PLIC(THRESHOLD) = 0;
}

static enum trap_cause cause_of(uint32_t line)
{
    switch (line) {
    case CLOCK_LINE:
        return timer_accept() ? CAUSE_TICK : CAUSE_NOTHING;
    case UART_LINE:
        return CAUSE_CONSOLE;
    case DISK_LINE:
        return CAUSE_DISK;
    default:
        return CAUSE_NOTHING;
    }
}

// The claim is given back at once, because a tick's handler may switch to another process.
enum trap_cause interrupts_accept_from_device(void)
{
    uint32_t line = PLIC(CLAIM);
    if (line != 0)
        PLIC(CLAIM) = line;
    return cause_of(line);
}

enum trap_cause interrupts_accept_from_cpu(void)
{
    CSR_CLEAR(sip, SUPERVISOR_SOFTWARE);
    bool has_tick = __atomic_exchange_n(&this_hart()->has_tick, false, __ATOMIC_SEQ_CST);
    return has_tick ? CAUSE_TICK : CAUSE_NOTHING;
}

void cpu_wake(int index)
{
    fence();
    DEVICE_WORD(CLINT_ADDRESS + 4 * index) = 1;
}

void cpu_wake_others(void)
{
    for (int index = 0; index < cpu_count; index++)
        if (index != cpu_index())
            cpu_wake(index);
}

void cpu_tick_others(void)
{
    for (int index = 0; index < cpu_count; index++) {
        if (index != cpu_index()) {
            __atomic_store_n(&harts[index].has_tick, true, __ATOMIC_RELAXED);
            cpu_wake(index);
        }
    }
}
