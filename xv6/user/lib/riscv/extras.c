// What only the RISC-V library has. Both are weak so that a program may bring its own.
#include "../printf.h"
#include "user/user.h"

__attribute__((weak)) void printf(const char *pattern, ...)
{
    __builtin_va_list values;
    __builtin_va_start(values, pattern);
    printf_values(1, pattern, values);
    __builtin_va_end(values);
}

__attribute__((weak)) int memcmp(const void *left, const void *right, uint size)
{
    const uchar *first = left;
    const uchar *second = right;
    for (uint i = 0; i < size; i++)
        if (first[i] != second[i])
            return first[i] - second[i];
    return 0;
}
