// Filling and copying with x86's string instructions, four bytes at a time.
#pragma once

#include "types.h"

static inline void fill_bytes(void *to, uchar byte, uint size)
{
    uint words = size / 4;
    uint bytes = size % 4;
    uint pattern = byte * 0x01010101u;
    __asm__ volatile("rep stosl" : "+D"(to), "+c"(words) : "a"(pattern) : "memory");
    __asm__ volatile("rep stosb" : "+D"(to), "+c"(bytes) : "a"(pattern) : "memory");
}

// Copies from the lowest address up.
static inline void copy_bytes(void *to, const void *from, uint size)
{
    uint words = size / 4;
    uint bytes = size % 4;
    __asm__ volatile("rep movsl" : "+D"(to), "+S"(from), "+c"(words) : : "memory");
    __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(bytes) : : "memory");
}
