// Free chunks form a list in order of address, so that neighbours can merge. First fit.
#include "user.h"

struct chunk {
    uint size;          // in bytes, this header included
    struct chunk *next; // while it is free
};

enum {
    GRAIN = sizeof(struct chunk),
    SMALLEST_GROWTH = 16 * 1024,
    LARGEST_REQUEST = 0x7FFF0000,
};

static struct chunk *free_chunks;

static void merge_with_next(struct chunk *chunk)
{
    if ((char *)chunk + chunk->size == (char *)chunk->next) {
        chunk->size += chunk->next->size;
        chunk->next = chunk->next->next;
    }
}

void free(void *memory)
{
    if (memory == 0)
        return;

    struct chunk *chunk = (struct chunk *)memory - 1;
    struct chunk *before = 0;
    struct chunk **link = &free_chunks;
    while (*link != 0 && *link < chunk) {
        before = *link;
        link = &before->next;
    }
    chunk->next = *link;
    *link = chunk;
    merge_with_next(chunk);
    if (before != 0)
        merge_with_next(before);
}

// Cuts the bytes from the start of the first free chunk that has them. What is left at the top of
// the heap then merges with the next growth, and so the list stays short.
static struct chunk *take(uint size)
{
    struct chunk **link = &free_chunks;
    while (*link != 0 && (*link)->size < size)
        link = &(*link)->next;

    struct chunk *chunk = *link;
    if (chunk == 0)
        return 0;
    if (chunk->size == size) {
        *link = chunk->next;
        return chunk;
    }
    *link = (struct chunk *)((char *)chunk + size);
    **link = (struct chunk){chunk->size - size, chunk->next};
    chunk->size = size;
    return chunk;
}

static void grow(uint size)
{
    uint padding = -(__UINTPTR_TYPE__)sbrk(0) % GRAIN; // the program may call sbrk too
    char *start = sbrk(padding + size);
    if (start != (char *)-1) {
        struct chunk *chunk = (struct chunk *)(start + padding);
        chunk->size = size;
        free(chunk + 1);
    }
}

void *malloc(uint size)
{
    if (size > LARGEST_REQUEST)
        return 0;
    size = GRAIN + (size + GRAIN - 1) / GRAIN * GRAIN;

    struct chunk *chunk = take(size);
    if (chunk == 0) {
        grow(size < SMALLEST_GROWTH ? SMALLEST_GROWTH : size);
        chunk = take(size);
    }
    return chunk != 0 ? chunk + 1 : 0;
}
