// Reads and builds saved registers: the trap frames of vectors.S, and the contexts of switch.S.
#include "../arch.h"
#include "../dispatch.h"
#include "../stack.h"
#include "interrupts.h"
#include "syscall.h"

// What context_switch leaves on a stack.
struct saved_context {
    void (*resume)(void);
    uintptr_t s[12];
    uintptr_t padding; // a stack is aligned to 16 bytes
};

static const struct {
    const char *name;
    bool has_address;
} exceptions[] = {
    [0] = {"misaligned instruction", true},
    [1] = {"access fault", true},
    [2] = {"invalid instruction", false},
    [3] = {"breakpoint", false},
    [4] = {"misaligned load", true},
    [5] = {"access fault", true},
    [6] = {"misaligned store", true},
    [7] = {"access fault", true},
    [12] = {"page fault", true},
    [13] = {"page fault", true},
    [15] = {"page fault", true},
};

enum trap_cause trap_accept(const struct trap_frame *frame)
{
    switch (frame->cause) {
    case SCAUSE_SYSCALL:
        return CAUSE_SYSCALL;
    case SCAUSE_SOFTWARE:
        return interrupts_accept_from_cpu();
    case SCAUSE_EXTERNAL:
        return interrupts_accept_from_device();
    default:
        return CAUSE_FAULT;
    }
}

static bool is_on_a_stack(const void *address)
{
    uintptr_t offset = (uintptr_t)address - (uintptr_t)kernel_stacks;
    return offset < sizeof kernel_stacks && !stack_is_guard(address);
}

// gcc gives a function that calls no other half a frame record: the caller's frame pointer, where
// the return address belongs. The return address is still in ra, so a whole record can be made.
static void *whole_frame_pointer(const struct trap_frame *frame)
{
    static void *records[NCPU][2];

    void *const *record = frame_record((void *)frame->s0);
    if (frame_is_from_user(frame) || !is_on_a_stack(&record[1]) ||
        !is_on_a_stack(frame_record(record[1])))
        return (void *)frame->s0;

    void **whole = records[cpu_index()];
    whole[0] = record[1];
    whole[1] = (void *)frame->ra;
    return whole + 2;
}

struct fault frame_fault(const struct trap_frame *frame)
{
    bool is_known = frame->cause < COUNT(exceptions) && exceptions[frame->cause].name != NULL;
    uintptr_t address = frame->pc;
    if (is_known && exceptions[frame->cause].has_address)
        __asm__ volatile("csrr %0, stval" : "=r"(address));

    return (struct fault){
        .name = is_known ? exceptions[frame->cause].name : "exception",
        .number = frame->cause,
        .address = (void *)address,
        .pc = (void *)frame->pc,
        .frame_pointer = whole_frame_pointer(frame),
    };
}

// The arguments are in a0 to a6, and the call's number in a7.
bool frame_argument(const struct trap_frame *frame, int position, uintptr_t *value)
{
    if (position < 0 || position > 6)
        return false;
    *value = frame->a[position];
    return true;
}

// A zombie's frame is that of its last trap. Unless that was a call of exit, it was killed.
static int exit_status(const struct trap_frame *zombie)
{
    bool called_exit = zombie->cause == SCAUSE_SYSCALL && frame_call_number(zombie) == SYS_exit;
    return called_exit ? (int)zombie->a[0] : -1;
}

// wait's argument says where to put it, or is null.
bool frame_pass_exit_status(const struct trap_frame *zombie)
{
    uintptr_t address;
    if (word_argument(0, &address) && address == 0)
        return true;

    int status = exit_status(zombie);
    void *destination = pointer_argument(0, sizeof status);
    if (destination != NULL)
        memmove(destination, &status, sizeof status);
    return destination != NULL;
}

void frame_start_program(struct trap_frame *frame, uintptr_t entry, uintptr_t stack_pointer)
{
    *frame = (struct trap_frame){
        .pc = entry,
        .sp = stack_pointer,
        .status = STATUS_SPIE | STATUS_SUM | STATUS_FS,
    };
}

void *context_for(void (*function)(void), void *stack_top)
{
    extern void context_begin(void);

    struct saved_context *context = (struct saved_context *)stack_top - 1;
    *context = (struct saved_context){.resume = context_begin, .s[1] = (uintptr_t)function};
    return context;
}

void fpu_reset(void)
{
    static const struct fpu_state zeros;
    fpu_restore(&zeros);
}
