// Instructions for devices and system tables, which C cannot express.
#pragma once

#include "../base.h"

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

// The operand of lgdt and lidt.
struct __attribute__((packed)) table_register {
    uint16_t limit;
    const void *base;
};
