// The types that arch.h asks for, and those of its functions that are short enough to be inline.
#pragma once

#include "../keys.h"
#include "board.h"
#include "csr.h"
#include "hart.h"

#define ELF_MACHINE 243
#define PC_NAME     "pc"

// As vectors.S lays it on the stack. Register xN is word N, and pc takes the place of x0.
struct trap_frame {
    uintptr_t pc, ra, sp, gp, tp, t0, t1, t2, s0, s1;
    uintptr_t a[8];
    uintptr_t s2_to_s11[10];
    uintptr_t t3_to_t6[4];
    uintptr_t status, cause;
};

struct fpu_state {
    uint64_t registers[32];
    uint64_t control;
};

struct elf_segment {
    uint32_t type;
    uint32_t flags;
    uint64_t offset;
    uint64_t address;
    uint64_t physical_address;
    uint64_t file_size;
    uint64_t memory_size;
    uint64_t alignment;
};

static inline int cpu_index(void)
{
    return this_hart()->index;
}

static inline void cpu_set_trap_stack(void *top)
{
    this_hart()->trap_stack = top;
}

static inline void interrupts_on(void)
{
    CSR_SET(sstatus, STATUS_SIE);
}

static inline bool interrupts_off(void)
{
    uintptr_t status;
    __asm__ volatile("csrrci %0, sstatus, %1" : "=r"(status) : "K"(STATUS_SIE) : "memory");
    return status & STATUS_SIE;
}

// An interrupt that sie allows ends wfi even while interrupts are off.
static inline void halt_until_interrupt(void)
{
    __asm__ volatile("wfi" : : : "memory");
    interrupts_on();
    interrupts_off();
}

static inline _Noreturn void halt_forever(void)
{
    CSR_WRITE(sie, 0);
    for (;;)
        __asm__ volatile("wfi");
}

static inline void spin_hint(void)
{
    __asm__ volatile("" : : : "memory");
}

// Makes all that this CPU has written, to memory or to a device, come before all that it does next.
static inline void fence(void)
{
    __asm__ volatile("fence iorw, iorw" : : : "memory");
}

static inline bool frame_is_from_user(const struct trap_frame *frame)
{
    return !(frame->status & STATUS_SPP);
}

static inline uint32_t frame_call_number(const struct trap_frame *frame)
{
    return smaller(frame->a[7], __UINT32_MAX__);
}

static inline void frame_set_result(struct trap_frame *frame, int result)
{
    frame->a[0] = result;
}

// A frame pointer holds what the stack pointer was before the call.
static inline void *const *frame_record(const void *frame_pointer)
{
    return (void *const *)((uintptr_t)frame_pointer - 2 * sizeof(void *));
}

static inline uint8_t uart_read(int index)
{
    return DEVICE_BYTE(UART_ADDRESS + index);
}

static inline void uart_write(int index, uint8_t value)
{
    DEVICE_BYTE(UART_ADDRESS + index) = value;
}

// The machine has no keyboard and no screen.
static inline int keyboard_get(void)
{
    return NO_KEY;
}

static inline void video_write(int first_cell, const uint16_t *cells, int count)
{
    (void)first_cell, (void)cells, (void)count;
}

static inline void video_move_cursor(int cell)
{
    (void)cell;
}

// A virtio console sends the low byte of each word that is written to emerg_wr, in its
// configuration, and needs no setting up for that. QEMU skips a word that is zero.
static inline void debug_write(const void *bytes, uint32_t size)
{
    for (uint32_t i = 0; i < size; i++)
        DEVICE_WORD(DEBUG_ADDRESS + 0x108) = 0x100 | ((const uint8_t *)bytes)[i];
}
