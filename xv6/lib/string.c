#include "string.h"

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
    void *next = to;
    uint words = size / 4, bytes = size % 4, pattern = (uchar)byte * 0x01010101u;
    __asm__ volatile("rep stosl" : "+D"(next), "+c"(words) : "a"(pattern) : "memory");
    __asm__ volatile("rep stosb" : "+D"(next), "+c"(bytes) : "a"(pattern) : "memory");
    return to;
}

void *memmove(void *to, const void *from, int size)
{
    if (size <= 0)
        return to;

    // A forward copy would overwrite what it has yet to read.
    if ((uint)to - (uint)from < (uint)size) {
        while (size-- > 0)
            ((char *)to)[size] = ((const char *)from)[size];
        return to;
    }

    void *next = to;
    uint words = size / 4, bytes = size % 4;
    __asm__ volatile("rep movsl" : "+D"(next), "+S"(from), "+c"(words) : : "memory");
    __asm__ volatile("rep movsb" : "+D"(next), "+S"(from), "+c"(bytes) : : "memory");
    return to;
}

// Compilers call this to copy structures. It is weak so that a program may bring its own.
__attribute__((weak)) void *memcpy(void *to, const void *from, uint size)
{
    return memmove(to, from, size);
}
