// The instructions that C has no words for.
#pragma once

#include "base.h"

#define FLAG_INTERRUPTS 0x200

static inline uint8_t port_read(uint16_t port)
{
    uint8_t value;
    __asm__ volatile("inb %1, %0" : "=a"(value) : "d"(port));
    return value;
}

static inline void port_write(uint16_t port, uint8_t value)
{
    __asm__ volatile("outb %0, %1" : : "a"(value), "d"(port));
}

static inline void port_write_bytes(uint16_t port, const void *from, uint32_t count)
{
    __asm__ volatile("rep outsb" : "+S"(from), "+c"(count) : "d"(port) : "memory");
}

static inline void port_read_words(uint16_t port, void *to, uint32_t count)
{
    __asm__ volatile("rep insl" : "+D"(to), "+c"(count) : "d"(port) : "memory");
}

static inline void port_write_words(uint16_t port, const void *from, uint32_t count)
{
    __asm__ volatile("rep outsl" : "+S"(from), "+c"(count) : "d"(port) : "memory");
}

static inline void interrupts_on(void)
{
    __asm__ volatile("sti" : : : "memory");
}

// Returns whether they were on.
static inline bool interrupts_off(void)
{
    uint32_t flags;
    __asm__ volatile("pushfl; popl %0; cli" : "=r"(flags) : : "memory");
    return flags & FLAG_INTERRUPTS;
}

// Call with interrupts off. None can slip in before the halt, and they are off again afterwards.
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

static inline uint32_t faulting_address(void)
{
    uint32_t address;
    __asm__ volatile("movl %%cr2, %0" : "=r"(address));
    return address;
}

static inline void load_page_directory(uint32_t physical)
{
    __asm__ volatile("movl %0, %%cr3" : : "r"(physical) : "memory");
}

struct fpu_state {
    uint32_t words[27];
};

// Also resets the floating-point unit.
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

// The operand of lgdt and lidt.
struct __attribute__((packed)) table_register {
    uint16_t limit;
    const void *base;
};
