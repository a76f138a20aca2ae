// The first CPU's local APIC is also the timer, and the APICs carry interrupts between CPUs.
#include "apic.h"
#include "../cpu.h"
#include "traps.h"

#define LOCAL(offset) (*(volatile uint32_t *)(0xFEE00000 + (offset)))
#define IO_SELECT     (*(volatile uint32_t *)DEVICE_BASE)
#define IO_WINDOW     (*(volatile uint32_t *)(DEVICE_BASE + 0x10))

enum local_register {
    IDENTITY = 0x020,
    PRIORITY = 0x080,
    END_OF_INTERRUPT = 0x0B0,
    CONTROL = 0x0F0,
    REQUESTS = 0x200,
    COMMAND = 0x300,
    DESTINATION = 0x310,
    TIMER = 0x320,
    LEGACY_LINE = 0x350,
    TIMER_START = 0x380,
    TIMER_NOW = 0x390,
    TIMER_DIVISOR = 0x3E0,
};

enum {
    ENABLE = 1 << 8,
    MASKED = 1 << 16,
    PERIODIC = 1 << 17,
    DIVIDE_BY_ONE = 0xB, // QEMU's timer then counts nanoseconds
    SEND_INIT = 5 << 8,
    SEND_STARTUP = 6 << 8,
    SENDING = 1 << 12,
    ASSERT = 1 << 14,
    TO_OTHERS = 3 << 18,
    IO_ROUTES = 0x10,
};

uint8_t apic_ids[NCPU];

void apic_setup(void)
{
    // Silence the two controllers that the APICs replaced.
    port_write(0x21, 0xFF);
    port_write(0xA1, 0xFF);

    LOCAL(CONTROL) = ENABLE | T_SPURIOUS;
    LOCAL(LEGACY_LINE) = MASKED;
    LOCAL(PRIORITY) = 0;
    apic_ids[cpu_index()] = LOCAL(IDENTITY) >> 24;
}

void apic_route(int line, uint8_t vector)
{
    IO_SELECT = IO_ROUTES + 2 * line + 1;
    IO_WINDOW = (uint32_t)apic_ids[0] << 24;
    IO_SELECT = IO_ROUTES + 2 * line;
    IO_WINDOW = vector;
}

void apic_acknowledge(void)
{
    LOCAL(END_OF_INTERRUPT) = 0;
}

static void send(uint8_t apic_id, uint32_t command)
{
    LOCAL(DESTINATION) = (uint32_t)apic_id << 24;
    LOCAL(COMMAND) = command | ASSERT;
    while (LOCAL(COMMAND) & SENDING)
        spin_hint();
}

static void send_to_others(uint8_t vector)
{
    if (cpu_count > 1)
        send(0, TO_OTHERS | vector);
}

void cpu_wake(int index)
{
    send(apic_ids[index], T_ATTENTION);
}

void cpu_wake_others(void)
{
    send_to_others(T_ATTENTION);
}

void cpu_tick_others(void)
{
    send_to_others(T_TICK);
}

void apic_start_cpu(uint8_t apic_id, uint32_t real_mode_address)
{
    send(apic_id, SEND_INIT);
    send(apic_id, SEND_STARTUP | real_mode_address / PAGE_SIZE);
}

void timer_start(uint32_t nanoseconds, bool repeat)
{
    LOCAL(TIMER_DIVISOR) = DIVIDE_BY_ONE;
    LOCAL(TIMER) = T_TICK | (repeat ? PERIODIC : 0);
    LOCAL(TIMER_START) = nanoseconds;
}

// Raising the priority to the tick's own holds it back, and lets the devices' interrupts through.
uint32_t timer_pause(void)
{
    uint32_t remaining = LOCAL(TIMER_NOW);
    LOCAL(TIMER_START) = 0;
    LOCAL(PRIORITY) = T_TICK;

    // It may have run out just now. Then the tick is on its way, and there must be no second one.
    bool ran_out = LOCAL(REQUESTS + T_TICK / 32 * 16) & 1u << T_TICK % 32;
    return ran_out ? 0 : remaining + 1;
}

void timer_resume(uint32_t remaining)
{
    LOCAL(PRIORITY) = 0;
    LOCAL(TIMER_START) = remaining;
}
