// The types that arch.h asks for, and those of its functions that are short enough to be inline.
#pragma once

#include "instructions.h"
#include "paging.h"
#include "segments.h"

#define ELF_MACHINE 3
#define PC_NAME     "eip"

#define FLAG_INTERRUPTS 0x200
#define UART_PORT       0x3F8
#define VIDEO_PORT      0x3D4
#define VIDEO_MEMORY    0xB8000
#define DEBUG_PORT      0xE9 // QEMU's -debugcon

// As vectors.S lays it on the stack.
struct trap_frame {
    uint32_t gs, fs, es, ds;
    uint32_t edi, esi, ebp, unused_esp, ebx, edx, ecx, eax;
    uint32_t vector, error;
    uint32_t eip, cs, eflags;
    uint32_t esp, ss; // only when it came from user mode
};

struct fpu_state {
    uint32_t words[27];
};

struct elf_segment {
    uint32_t type;
    uint32_t offset;
    uint32_t address;
    uint32_t physical_address;
    uint32_t file_size;
    uint32_t memory_size;
    uint32_t flags;
    uint32_t alignment;
};

// Each CPU has task segments of its own, so the task register says which one this is.
static inline int cpu_index(void)
{
    uint16_t selector;
    __asm__ volatile("str %0" : "=r"(selector));
    return (selector - FIRST_TASK) / TASK_STRIDE;
}

static inline void interrupts_on(void)
{
    __asm__ volatile("sti" : : : "memory");
}

static inline bool interrupts_off(void)
{
    uint32_t flags;
    __asm__ volatile("pushfl; popl %0; cli" : "=r"(flags) : : "memory");
    return flags & FLAG_INTERRUPTS;
}

// sti takes effect only after the instruction that follows it.
static inline void halt_until_interrupt(void)
{
    __asm__ volatile("sti; hlt; cli" : : : "memory");
}

static inline _Noreturn void halt_forever(void)
{
    for (;;)
        __asm__ volatile("cli; hlt");
}

static inline void spin_hint(void)
{
    __asm__ volatile("pause" : : : "memory");
}

static inline bool frame_is_from_user(const struct trap_frame *frame)
{
    return (frame->cs & 3) != 0;
}

static inline uint32_t frame_call_number(const struct trap_frame *frame)
{
    return frame->eax;
}

static inline void frame_set_result(struct trap_frame *frame, int result)
{
    frame->eax = result;
}

// exit and wait have no status.
static inline bool frame_pass_exit_status(const struct trap_frame *zombie)
{
    (void)zombie;
    return true;
}

static inline void *const *frame_record(const void *frame_pointer)
{
    return frame_pointer;
}

static inline void fpu_save(struct fpu_state *state)
{
    __asm__ volatile("fnsave %0" : "=m"(*state));
}

static inline void fpu_restore(const struct fpu_state *state)
{
    __asm__ volatile("frstor %0" : : "m"(*state));
}

static inline void fpu_reset(void)
{
    __asm__ volatile("fninit");
}

static inline uint8_t uart_read(int index)
{
    return port_read(UART_PORT + index);
}

static inline void uart_write(int index, uint8_t value)
{
    port_write(UART_PORT + index, value);
}

static inline void video_write(int first_cell, const uint16_t *cells, int count)
{
    uint16_t *video = from_physical(VIDEO_MEMORY);
    memmove(&video[first_cell], cells, count * sizeof *cells);
}

// Registers 14 and 15 of the video controller hold the high and the low byte.
static inline void video_move_cursor(int cell)
{
    port_write(VIDEO_PORT, 14);
    port_write(VIDEO_PORT + 1, cell >> 8);
    port_write(VIDEO_PORT, 15);
    port_write(VIDEO_PORT + 1, cell);
}

static inline void debug_write(const void *bytes, uint32_t size)
{
    port_write_bytes(DEBUG_PORT, bytes, size);
}
