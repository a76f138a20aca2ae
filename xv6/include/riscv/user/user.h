// What a program can call. Most of it, and every system call, is declared in include/user.h.
#pragma once

#include "kernel/types.h"
#include <user.h>

int memcmp(const void *left, const void *right, uint size);
void *memcpy(void *to, const void *from, uint size);
