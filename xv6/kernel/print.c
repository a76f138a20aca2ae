// A panic may come with any lock held, so it takes none: it stops the other CPUs and seizes the
// terminal. Its call stack is found by following frame pointers, which the Makefile has the
// compiler keep.
#include "print.h"
#include "../lib/format.h"
#include "arch.h"
#include "stack.h"
#include "terminal.h"

enum {
    DEEPEST_STACK = 16
};

static volatile int panicked;

static void to_terminal(char character, void *unused)
{
    (void)unused;
    terminal_put(character);
}

void print(const char *pattern, ...)
{
    __builtin_va_list values;
    __builtin_va_start(values, pattern);
    terminal_begin();
    format_into(to_terminal, NULL, pattern, values);
    terminal_end();
    __builtin_va_end(values);
}

static bool is_in_kernel(const void *pointer)
{
    extern char kernel_end[];
    uintptr_t address = (uintptr_t)pointer;
    return address >= KERNBASE && address < (uintptr_t)kernel_end && !stack_is_guard(pointer);
}

// One byte back from where a call returns is within the call itself.
static const char *call_site(void *const *record)
{
    return (const char *)record[1] - 1;
}

static _Noreturn void stop(const void *pc, const void *frame_pointer, const char *pattern,
                           __builtin_va_list values)
{
    interrupts_off();
    if (__sync_lock_test_and_set(&panicked, true))
        halt_forever();
    cpu_wake_others();
    terminal_seize();

    print("\npanic: ");
    format_into(to_terminal, NULL, pattern, values);
    print("\n  at 0x%p\n", pc);
    void *const *record = frame_record(frame_pointer);
    for (int depth = 1; depth < DEEPEST_STACK && is_in_kernel(record); depth++) {
        if (is_in_kernel(call_site(record)))
            print("  at 0x%p\n", call_site(record));
        record = frame_record(record[0]);
    }
    halt_forever();
}

void panic(const char *pattern, ...)
{
    __builtin_va_list values;
    __builtin_va_start(values, pattern);
    void *const *record = frame_record(__builtin_frame_address(0));
    stop(call_site(record), record[0], pattern, values);
}

void panic_at(const void *pc, const void *frame_pointer, const char *pattern, ...)
{
    __builtin_va_list values;
    __builtin_va_start(values, pattern);
    stop(pc, frame_pointer, pattern, values);
}

void halt_if_panicked(void)
{
    if (panicked)
        halt_forever();
}
