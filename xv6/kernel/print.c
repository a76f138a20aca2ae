#include "print.h"
#include "../lib/format.h"
#include "apic.h"
#include "stack.h"
#include "terminal.h"
#include "traps.h"
#include "x86.h"

enum {
    DEEPEST_STACK = 16
};

// What -fno-omit-frame-pointer leaves at ebp.
struct stack_frame {
    const struct stack_frame *caller;
    uint32_t return_address;
};

static volatile bool panicked;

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

static bool is_in_kernel(uint32_t address)
{
    extern char kernel_end[];
    return address >= KERNBASE && address < (uint32_t)kernel_end && !stack_is_guard(address);
}

static _Noreturn void stop(uint32_t eip, const struct stack_frame *frame, const char *pattern,
                           __builtin_va_list values)
{
    interrupts_off();
    if (__sync_lock_test_and_set(&panicked, true))
        halt_forever();
    apic_interrupt_others(T_ATTENTION);
    terminal_seize();

    print("\npanic: ");
    format_into(to_terminal, NULL, pattern, values);
    print("\n  at 0x%x\n", eip);
    for (int depth = 1; depth < DEEPEST_STACK && is_in_kernel((uint32_t)frame); depth++) {
        // One byte back from where a call returns is within the call itself.
        if (is_in_kernel(frame->return_address))
            print("  at 0x%x\n", frame->return_address - 1);
        frame = frame->caller;
    }
    halt_forever();
}

void panic(const char *pattern, ...)
{
    __builtin_va_list values;
    __builtin_va_start(values, pattern);
    const struct stack_frame *own = __builtin_frame_address(0);
    stop(own->return_address - 1, own->caller, pattern, values);
}

void panic_at(uint32_t eip, uint32_t ebp, const char *pattern, ...)
{
    __builtin_va_list values;
    __builtin_va_start(values, pattern);
    stop(eip, (const struct stack_frame *)ebp, pattern, values);
}

void halt_if_panicked(void)
{
    if (panicked)
        halt_forever();
}
