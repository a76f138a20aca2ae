// Under QEMU's instruction counting, time is the number of instructions run, so a run repeats
// exactly unless something arrives from the host at a moment of the host's choosing. Only two
// things do: the disk's answers and typed input. In lockstep the kernel waits for each with the
// timer paused and nothing else running, so that it cannot tell how long they took.
#include "host.h"
#include "../lib/format.h"
#include "arch.h"
#include "clock.h"
#include "scheduler.h"
#include "serial.h"

enum {
    TICKS_BETWEEN_INPUTS = 100
};

static bool harnessed;
static bool lockstep;
static bool wants_line;
static uint32_t wanted_since;
static volatile bool host_answered;

static bool ends_with(const char *text, const char *ending)
{
    uint32_t length = strlen(text);
    uint32_t wanted = strlen(ending);
    return length >= wanted && strcmp(text + length - wanted, ending) == 0;
}

static void to_serial(char character, void *unused)
{
    (void)unused;
    serial_put(character);
}

// A marker is an "application program command", which terminals do not show.
static void send_marker(const char *pattern, ...)
{
    if (!harnessed)
        return;
    __builtin_va_list values;
    __builtin_va_start(values, pattern);
    serial_print("\033_xv6:");
    format_into(to_serial, NULL, pattern, values);
    serial_print("\033\\");
    __builtin_va_end(values);
}

void host_setup(const char *command_line)
{
    lockstep = ends_with(command_line, " lockstep");
    harnessed = lockstep || ends_with(command_line, " harness");
    send_marker("hello");
}

bool host_in_lockstep(void)
{
    return lockstep;
}

// The caller has paused the timer, so this takes no guest time.
static void halt_until(const volatile bool *flag)
{
    bool had_interrupts = interrupts_off();
    while (!*flag)
        halt_until_interrupt();
    if (had_interrupts)
        interrupts_on();
}

void host_await(volatile bool *flag, struct spinlock *held)
{
    if (!lockstep) {
        while (!*flag)
            sleep_on(flag, held);
        return;
    }

    uint32_t remaining = timer_pause();
    unlock(held);
    halt_until(flag);
    lock(held);
    timer_resume(remaining);
}

void host_on_reader(const char *name)
{
    wants_line = true;
    wanted_since = ticks;
    send_marker("reader %s", name);
    if (!lockstep)
        send_marker("listening %u", ticks);
}

void host_on_line(void)
{
    wants_line = false;
    host_answered = true;
    host_on_output();
}

void host_on_output(void)
{
    send_marker("output");
}

void host_on_no_input(void)
{
    host_answered = true;
}

static void await_input(void)
{
    uint32_t remaining = timer_pause();
    host_answered = false;
    send_marker("listening %u", ticks);
    halt_until(&host_answered);
    wanted_since = ticks;
    timer_resume(remaining);
}

bool host_on_idle(void)
{
    if (!lockstep || !wants_line)
        return false;
    FOR_EACH_PROCESS (process) {
        if (process->state == SLEEPING && process->channel == &ticks)
            return false;
    }

    // If the harness had nothing to type, the caller halts until the next tick, as usual.
    await_input();
    return !wants_line;
}

void host_on_tick(void)
{
    if (lockstep && wants_line && ticks - wanted_since >= TICKS_BETWEEN_INPUTS)
        await_input();
}
