// The timer is the alarm of the real-time clock, and not the CPU's own timer, for two reasons. It
// interrupts supervisor mode directly, in any version of QEMU. And it counts nanoseconds, where the
// CPU's counts hundreds of them: a pause would round off a part of that, the part would depend on
// how long the host had kept the kernel waiting, and runs would not repeat.
#include "timer.h"
#include "../arch.h"

#define CLOCK(offset) DEVICE_WORD(CLOCK_ADDRESS + (offset))

enum clock_register {
    TIME_LOW = 0x00, // reading it also fixes the high half
    TIME_HIGH = 0x04,
    ALARM_LOW = 0x08, // writing it sets the alarm
    ALARM_HIGH = 0x0C,
    INTERRUPT_ENABLE = 0x10,
    CLEAR_ALARM = 0x14,
    CLEAR_INTERRUPT = 0x1C,
};

// Only the first CPU uses these, with interrupts off.
static bool is_running;
static uint64_t deadline;
static uint32_t period; // or 0, if it runs once

static uint64_t now(void)
{
    uint32_t low = CLOCK(TIME_LOW);
    return (uint64_t)CLOCK(TIME_HIGH) << 32 | low;
}

static void set_alarm(uint64_t time)
{
    is_running = true;
    deadline = time;
    CLOCK(ALARM_HIGH) = time >> 32;
    CLOCK(ALARM_LOW) = time;
}

void timer_start(uint32_t nanoseconds, bool repeat)
{
    period = repeat ? nanoseconds : 0;
    CLOCK(INTERRUPT_ENABLE) = true;
    set_alarm(now() + nanoseconds);
}

bool timer_accept(void)
{
    CLOCK(CLEAR_INTERRUPT) = true;
    uint64_t time = now();
    if (!is_running || time < deadline)
        return false; // the PLIC remembered an alarm that timer_pause has since taken back

    // Ticks that were missed altogether are dropped.
    is_running = false;
    if (period != 0)
        set_alarm(time + period - (time - deadline) % period);
    return true;
}

uint32_t timer_pause(void)
{
    uint64_t time = now();
    is_running = false;
    CLOCK(CLEAR_ALARM) = true;
    CLOCK(CLEAR_INTERRUPT) = true;
    return time < deadline ? deadline - time : 0;
}

void timer_resume(uint32_t remaining)
{
    set_alarm(now() + remaining);
}
