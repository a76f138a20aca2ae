// Reads and builds saved registers: the trap frames of vectors.S, and the contexts of switch.S.
#include "../arch.h"
#include "../dispatch.h"
#include "apic.h"
#include "traps.h"

// What context_switch leaves on a stack.
struct saved_context {
    uint32_t ebx, esi, edi, ebp;
    void (*resume)(void);
};

enum trap_cause trap_accept(const struct trap_frame *frame)
{
    if (frame->vector == T_SYSCALL)
        return CAUSE_SYSCALL;
    if (frame->vector < T_TICK)
        return CAUSE_FAULT;
    if (frame->vector != T_SPURIOUS)
        apic_acknowledge();

    switch (frame->vector) {
    case T_TICK:
        return CAUSE_TICK;
    case T_KEYBOARD:
    case T_SERIAL:
        return CAUSE_CONSOLE;
    case T_DISK:
        return CAUSE_DISK;
    default:
        return CAUSE_NOTHING;
    }
}

static const char *exception_name(uint32_t vector)
{
    switch (vector) {
    case 0:
        return "division by zero";
    case 6:
        return "invalid instruction";
    case 13:
        return "protection fault";
    case T_PAGE_FAULT:
        return "page fault";
    default:
        return "exception";
    }
}

struct fault frame_fault(const struct trap_frame *frame)
{
    return (struct fault){
        .name = exception_name(frame->vector),
        .number = frame->vector,
        .address = (void *)(frame->vector == T_PAGE_FAULT ? faulting_address() : frame->eip),
        .pc = (void *)frame->eip,
        .frame_pointer = (void *)frame->ebp,
    };
}

// The stub's return address is on top of the program's stack, and the arguments follow.
bool frame_argument(const struct trap_frame *frame, int position, uintptr_t *value)
{
    return user_word(frame->esp + 4 * (position + 1), value);
}

void frame_start_program(struct trap_frame *frame, uintptr_t entry, uintptr_t stack_pointer)
{
    *frame = (struct trap_frame){
        .eip = entry,
        .esp = stack_pointer,
        .cs = USER_CODE,
        .ds = USER_DATA,
        .es = USER_DATA,
        .ss = USER_DATA,
        .eflags = FLAG_INTERRUPTS,
    };
}

void *context_for(void (*function)(void), void *stack_top)
{
    uint32_t *return_address = (uint32_t *)stack_top - 1;
    struct saved_context *context = (struct saved_context *)return_address - 1;
    *return_address = 0;
    *context = (struct saved_context){.resume = function};
    return context;
}
