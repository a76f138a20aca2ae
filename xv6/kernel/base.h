// What every part of the kernel uses.
#pragma once

#include "../lib/string.h"
#include "memlayout.h"
#include "param.h"

typedef __UINT8_TYPE__ uint8_t;
typedef __UINT16_TYPE__ uint16_t;
typedef __UINT32_TYPE__ uint32_t;
typedef __UINT64_TYPE__ uint64_t;
typedef __INT32_TYPE__ int32_t;
typedef __UINTPTR_TYPE__ uintptr_t;
typedef _Bool bool;

#define true 1
#define false 0
#define NULL ((void *)0)

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

static inline uintptr_t smaller(uintptr_t a, uintptr_t b)
{
    return a < b ? a : b;
}
