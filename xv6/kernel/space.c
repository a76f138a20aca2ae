// A space is a page table, and the bounds of what it maps. Pages are never shared: fork copies each
// one, so freeing a space needs no reference counts.
#include "space.h"
#include "arch.h"

static void truncate(struct space *space, uintptr_t end)
{
    page_table_truncate(space->table, end, space->end);
    space->end = end;
}

bool space_create(struct space *space)
{
    *space = (struct space){.table = page_table_create()};
    return space->table != NULL;
}

bool space_copy(struct space *copy, const struct space *original)
{
    if (!space_create(copy))
        return false;
    for (uintptr_t page = 0; page < original->end; page += PAGE_SIZE) {
        const void *contents = space_locate(original, page);
        if (contents == NULL)
            continue;
        if (!space_map(copy, page, page + 1))
            return false;
        memmove(space_locate(copy, page), contents, PAGE_SIZE);
    }
    copy->heap_start = original->heap_start;
    copy->end = original->end;
    return true;
}

void space_destroy(struct space *space)
{
    if (space->table == NULL)
        return;
    truncate(space, 0);
    page_table_destroy(space->table);
    space->table = NULL;
}

bool space_map(struct space *space, uintptr_t from, uintptr_t to)
{
    if (from > to || to > KERNBASE)
        return false;
    if (space->end < to)
        space->end = to;
    for (uintptr_t page = from & -PAGE_SIZE; page < to; page += PAGE_SIZE)
        if (!page_table_map(space->table, page))
            return false;
    return true;
}

bool space_move_end(struct space *space, int32_t change)
{
    uintptr_t old_end = space->end;
    uintptr_t new_end = old_end + change;
    if (new_end < space->heap_start || new_end > KERNBASE || (change < 0 && new_end > old_end))
        return false;

    bool done = change < 0 || space_map(space, old_end, new_end);
    truncate(space, done ? new_end : old_end);
    space_activate(space); // forgets the translations of freed pages
    return done;
}

void space_activate(const struct space *space)
{
    page_table_activate(space != NULL ? space->table : NULL);
}

void *space_locate(const struct space *space, uintptr_t address)
{
    char *page = address < space->end ? page_table_find(space->table, address) : NULL;
    return page != NULL ? page + address % PAGE_SIZE : NULL;
}

bool space_holds(const struct space *space, uintptr_t address, uintptr_t size)
{
    if (address > space->end || size > space->end - address)
        return false;
    for (uintptr_t page = address & -PAGE_SIZE; page < address + size; page += PAGE_SIZE)
        if (space_locate(space, page) == NULL)
            return false;
    return true;
}

void space_read(const struct space *space, uintptr_t address, void *to, uint32_t size)
{
    for (uint32_t done = 0; done < size;) {
        uint32_t piece = smaller(size - done, PAGE_SIZE - (address + done) % PAGE_SIZE);
        memmove((char *)to + done, space_locate(space, address + done), piece);
        done += piece;
    }
}

void space_write(const struct space *space, uintptr_t address, const void *from, uint32_t size)
{
    for (uint32_t done = 0; done < size;) {
        uint32_t piece = smaller(size - done, PAGE_SIZE - (address + done) % PAGE_SIZE);
        memmove(space_locate(space, address + done), (const char *)from + done, piece);
        done += piece;
    }
}
