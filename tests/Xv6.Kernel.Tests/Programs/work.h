// Ways to use up time and to make choices, for the in-guest tests.
#pragma once

#include "types.h"
#include "user.h"

// About 500 instructions. QEMU counts a nop, but spends next to nothing on it.
static __attribute__((noinline, unused)) void burn(void)
{
    __asm__ volatile(".rept 500; nop; .endr");
}

// Runs until the caller has itself seen the clock change so many times.
static inline void spin(int changes)
{
    for (int last = uptime(); changes > 0; burn()) {
        int now = uptime();
        changes -= now != last;
        last = now;
    }
}

static uint random_state __attribute__((unused));

static inline uint random_below(uint limit)
{
    random_state = random_state * 1664525 + 1013904223;
    uint mixed = (random_state ^ random_state >> 15) * 0x2C1B3C6D;
    return (mixed ^ mixed >> 13) % limit;
}
