#include "host.h"
#include "../lib/format.h"
#include "apic.h"
#include "clock.h"
#include "scheduler.h"
#include "serial.h"

enum {
    TYPIST_PATIENCE = 100 // ticks
};

static bool harnessed, lockstep;
static bool wants_line;
static uint32_t wanted_since;
static volatile bool typist_done;

static bool ends_with(const char *text, const char *ending)
{
    uint32_t length = strlen(text), wanted = strlen(ending);
    return length >= wanted && strcmp(text + length - wanted, ending) == 0;
}

static void to_serial(char character, void *unused)
{
    (void)unused;
    serial_put(character);
}

// A mark is an "application program command", which terminals do not show.
static void mark(const char *pattern, ...)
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
    mark("hello");
}

bool host_in_lockstep(void)
{
    return lockstep;
}

// However long this takes, and however many instructions, the clock does not see it.
// The caller has paused the timer.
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

    uint32_t remaining = apic_timer_pause();
    unlock(held);
    halt_until(flag);
    lock(held);
    apic_timer_resume(remaining);
}

void host_on_reader(const char *name)
{
    wants_line = true;
    wanted_since = ticks;
    mark("reader %s", name);
    if (!lockstep)
        mark("listening %u", ticks);
}

void host_on_line(void)
{
    wants_line = false;
    typist_done = true;
    host_on_output();
}

void host_on_output(void)
{
    mark("output");
}

void host_on_nudge(void)
{
    typist_done = true;
}

static void listen(void)
{
    uint32_t remaining = apic_timer_pause();
    typist_done = false;
    mark("listening %u", ticks);
    halt_until(&typist_done);
    wanted_since = ticks;
    apic_timer_resume(remaining);
}

bool host_on_idle(void)
{
    if (!lockstep || !wants_line)
        return false;
    FOR_EACH_PROCESS (process) {
        if (process->state == SLEEPING && process->channel == &ticks)
            return false;
    }

    // After a nudge, halt as usual: the next tick is what the harness is waiting for.
    listen();
    return !wants_line;
}

void host_on_tick(void)
{
    if (lockstep && wants_line && ticks - wanted_since >= TYPIST_PATIENCE)
        listen();
}
