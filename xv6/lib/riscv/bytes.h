// Filling and copying, eight bytes at a time where the addresses allow it.
#pragma once

#include "types.h"

typedef __UINT64_TYPE__ doubleword;

static inline int is_aligned(const void *address)
{
    return (__UINTPTR_TYPE__)address % sizeof(doubleword) == 0;
}

static inline void fill_bytes(void *to, uchar byte, uint size)
{
    uchar *next = to;
    uchar *end = next + size;
    while (next < end && !is_aligned(next))
        *next++ = byte;

    doubleword pattern = byte * 0x0101010101010101u;
    uchar *last_whole = end - (end - next) % sizeof pattern;
#pragma GCC unroll 4
    for (; next != last_whole; next += sizeof pattern)
        *(doubleword *)next = pattern;

    while (next < end)
        *next++ = byte;
}

// Copies from the lowest address up.
static inline void copy_bytes(void *to, const void *from, uint size)
{
    uchar *next = to;
    uchar *end = next + size;
    const uchar *source = from;
    while (next < end && !(is_aligned(next) && is_aligned(source)))
        *next++ = *source++;

    uchar *last_whole = end - (end - next) % sizeof(doubleword);
#pragma GCC unroll 4
    for (; next != last_whole; next += sizeof(doubleword), source += sizeof(doubleword))
        *(doubleword *)next = *(const doubleword *)source;

    while (next < end)
        *next++ = *source++;
}
