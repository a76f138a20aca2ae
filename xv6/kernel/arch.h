// All that the portable kernel asks of an architecture. A folder named after it answers.
//
// An architecture's folder is on the include path. Its machine.h defines these, and may define any
// function below inline:
//
//   struct trap_frame    the registers of whatever a trap interrupted
//   struct fpu_state     a process's floating-point registers
//   struct elf_segment   an ELF program header
//   ELF_MACHINE          the architecture's number in an ELF header
//   PC_NAME              what messages call the program counter
//
// The folder also has the linker script, which defines kernel_end, and the driver behind disk.h.
// It enters the portable kernel through kernel_main, scheduler_run and trap.
#pragma once

#include "base.h"
#include "machine.h"

// ---- Starting

// Called on the first CPU with paging on, interrupts off and traps set up. The kernel may use the
// memory from kernel_end to memory_end.
_Noreturn void kernel_main(const char *command_line, void *memory_end);

// Returns once every other CPU is in scheduler_run, with cpu_count set.
void cpu_start_others(void);

// ---- CPUs. Call those named cpu_ with interrupts off.

int cpu_index(void);                // from 0, which is the CPU that booted
void cpu_set_trap_stack(void *top); // where the next trap from user mode puts its frame
void cpu_wake(int index);           // raises CAUSE_NOTHING there, which ends a halt
void cpu_wake_others(void);
void cpu_tick_others(void); // raises CAUSE_TICK on every other CPU

void interrupts_on(void);
bool interrupts_off(void); // returns whether they were on

// Call with interrupts off. None can slip in before the halt, and they are off again afterwards.
void halt_until_interrupt(void);
_Noreturn void halt_forever(void);
void spin_hint(void); // for the body of a busy wait

// ---- Traps

// Called for every system call, fault and interrupt, with interrupts off.
void trap(struct trap_frame *frame);

// Resumes the code that a frame describes.
_Noreturn void trap_return(struct trap_frame *frame);

enum trap_cause {
    CAUSE_SYSCALL,
    CAUSE_FAULT,
    CAUSE_TICK,
    CAUSE_CONSOLE,
    CAUSE_DISK,
    CAUSE_NOTHING,
};

// Says why the trap happened, and acknowledges it if it was an interrupt. Call it once.
enum trap_cause trap_accept(const struct trap_frame *frame);

struct fault {
    const char *name;
    int number;
    void *address; // that could not be reached, or else that of the instruction
    void *pc;
    void *frame_pointer;
};

// For CAUSE_FAULT, while interrupts are still off.
struct fault frame_fault(const struct trap_frame *frame);
bool frame_is_from_user(const struct trap_frame *frame);

// For CAUSE_SYSCALL. Fetching an argument fails if it lies outside the program's memory.
uint32_t frame_call_number(const struct trap_frame *frame);
bool frame_argument(const struct trap_frame *frame, int position, uintptr_t *value);
void frame_set_result(struct trap_frame *frame, int result);

// Gives the caller of wait a child's exit status, on an architecture whose exit and wait have one.
// Fails if the caller asked for it at a bad address.
bool frame_pass_exit_status(const struct trap_frame *zombie);

// Fills in a frame that starts a program in user mode.
void frame_start_program(struct trap_frame *frame, uintptr_t entry, uintptr_t stack_pointer);

// ---- Kernel stacks. A context is a place on one, from which a CPU can carry on.

// Stores the caller's context in *from, and carries on in another.
void context_switch(void **from, void *to);

// A context that calls a function, which must not return, on an empty stack.
void *context_for(void (*function)(void), void *stack_top);

// The two words that a function keeps at or near its frame pointer: its caller's frame pointer,
// and then its return address.
void *const *frame_record(const void *frame_pointer);

void fpu_save(struct fpu_state *state); // may leave the registers in any state
void fpu_restore(const struct fpu_state *state);
void fpu_reset(void);

// ---- Page tables. Each maps the kernel, and a program's pages below KERNBASE. While it is active,
// the kernel can use the program's addresses directly.

struct page_table *page_table_create(void);         // NULL when memory has run out
void page_table_destroy(struct page_table *table);  // once it has been truncated to 0
void page_table_activate(struct page_table *table); // NULL is the kernel's own

// Maps a page of zeros at the address, unless one is mapped. Fails when memory has run out.
bool page_table_map(struct page_table *table, uintptr_t address);

// Where the kernel can reach the page that holds the address, or NULL.
void *page_table_find(struct page_table *table, uintptr_t address);

// Frees every page, and every inner table, that lies wholly at or above the new end. Activate the
// table again to make the CPU forget them.
void page_table_truncate(struct page_table *table, uintptr_t new_end, uintptr_t old_end);

// Call it before there are processes or other CPUs.
void page_table_unmap_kernel_page(const void *page);

// ---- Devices

// Raises CAUSE_TICK on the first CPU after so many nanoseconds, once or again and again.
void timer_start(uint32_t nanoseconds, bool repeat);

// Stops a timer that runs once, and holds back its tick. Returns what timer_resume needs.
uint32_t timer_pause(void);
void timer_resume(uint32_t remaining);

// The registers of a 16550 UART, from 0. Its interrupt raises CAUSE_CONSOLE.
uint8_t uart_read(int index);
void uart_write(int index, uint8_t value);

// The next key that was pressed, as in keys.h, or NO_KEY, which is all that a machine without a
// keyboard returns. A key raises CAUSE_CONSOLE.
int keyboard_get(void);

// The text screen, of which screen.c keeps a copy. Without a screen, these do nothing.
void video_write(int first_cell, const uint16_t *cells, int count);
void video_move_cursor(int cell);

// Sends bytes to the host, apart from the console. They are dropped if nothing listens.
void debug_write(const void *bytes, uint32_t size);
