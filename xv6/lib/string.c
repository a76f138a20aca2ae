#include "string.h"
#include "bytes.h"

char *strcpy(char *to, const char *from)
{
    return memmove(to, from, strlen(from) + 1);
}

int strcmp(const char *left, const char *right)
{
    uint i = 0;
    while (left[i] == right[i] && left[i] != '\0')
        i++;
    return (uchar)left[i] - (uchar)right[i];
}

// The terminator is never found.
char *strchr(const char *text, char wanted)
{
    while (*text != '\0' && *text != wanted)
        text++;
    return *text == '\0' ? 0 : (char *)text;
}

uint strlen(const char *text)
{
    const char *end = text;
    while (*end != '\0')
        end++;
    return end - text;
}

void *memset(void *to, int byte, uint size)
{
    fill_bytes(to, byte, size);
    return to;
}

void *memmove(void *to, const void *from, int size)
{
    if (size <= 0)
        return to;

    // A forward copy would overwrite what it has yet to read.
    if ((__UINTPTR_TYPE__)to - (__UINTPTR_TYPE__)from < (uint)size) {
        while (size-- > 0)
            ((char *)to)[size] = ((const char *)from)[size];
        return to;
    }

    copy_bytes(to, from, size);
    return to;
}

// Compilers call this to copy structures. It is weak so that a program may bring its own.
__attribute__((weak)) void *memcpy(void *to, const void *from, uint size)
{
    return memmove(to, from, size);
}
