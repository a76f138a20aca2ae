// Two-level page tables. The kernel's half is made of 4 MB pages, so it needs no tables of its own.
#include "space.h"
#include "page.h"
#include "x86.h"

enum {
    PRESENT = 1,
    KERNEL_PAGE = PRESENT | 2,   // writable
    USER_PAGE = KERNEL_PAGE | 4, // and open to user mode
    LARGE = 0x80,                // in a directory: 4 MB of memory, and not a page table
    ENTRIES = 1024,
    USER_ENTRIES = KERNBASE >> 22,
};

extern uint32_t kernel_directory[ENTRIES];

static void *target(uint32_t entry)
{
    return entry & PRESENT ? from_physical(entry & -PAGE_SIZE) : NULL;
}

// The entry for an address in its page table, or NULL if there is no such table.
static uint32_t *page_entry(const struct space *space, uint32_t address)
{
    uint32_t *table = target(space->directory[address >> 22]);
    return table != NULL ? &table[address / PAGE_SIZE % ENTRIES] : NULL;
}

static bool fill(uint32_t *entry)
{
    if (!(*entry & PRESENT)) {
        void *page = page_allocate();
        if (page != NULL)
            *entry = to_physical(page) | USER_PAGE;
    }
    return *entry & PRESENT;
}

static void clear(uint32_t *entry)
{
    if (entry != NULL && (*entry & PRESENT)) {
        page_free(target(*entry));
        *entry = 0;
    }
}

// Frees every page, and every page table, that lies wholly at or above the new end.
static void truncate(struct space *space, uint32_t end)
{
    for (uint32_t page = page_round_up(end); page < space->end; page += PAGE_SIZE)
        clear(page_entry(space, page));
    for (uint32_t table = (end + (1 << 22) - 1) >> 22; table << 22 < space->end; table++)
        clear(&space->directory[table]);
    space->end = end;
}

void space_finish_boot(void)
{
    kernel_directory[0] = 0;
    load_page_directory(to_physical(kernel_directory));
}

void space_unmap_kernel_page(const void *page)
{
    uint32_t *entry = &kernel_directory[(uint32_t)page >> 22];
    if (*entry & LARGE) {
        uint32_t *table = page_allocate();
        for (uint32_t i = 0; i < ENTRIES; i++)
            table[i] = ((*entry & -PAGE_SIZE) + i * PAGE_SIZE) | KERNEL_PAGE;
        *entry = to_physical(table) | KERNEL_PAGE;
    }
    ((uint32_t *)target(*entry))[(uint32_t)page / PAGE_SIZE % ENTRIES] = 0;
    __asm__ volatile("invlpg (%0)" : : "r"(page) : "memory");
}

bool space_create(struct space *space)
{
    *space = (struct space){.directory = page_allocate()};
    if (space->directory == NULL)
        return false;
    memmove(&space->directory[USER_ENTRIES], &kernel_directory[USER_ENTRIES], PAGE_SIZE / 2);
    return true;
}

bool space_copy(struct space *copy, const struct space *original)
{
    if (!space_create(copy))
        return false;
    for (uint32_t page = 0; page < original->end; page += PAGE_SIZE) {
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
    if (space->directory == NULL)
        return;
    truncate(space, 0);
    page_free(space->directory);
    space->directory = NULL;
}

bool space_map(struct space *space, uint32_t from, uint32_t to)
{
    if (from > to || to > KERNBASE)
        return false;
    if (space->end < to)
        space->end = to;
    for (uint32_t page = from & -PAGE_SIZE; page < to; page += PAGE_SIZE)
        if (!fill(&space->directory[page >> 22]) || !fill(page_entry(space, page)))
            return false;
    return true;
}

bool space_move_end(struct space *space, int32_t change)
{
    uint32_t old_end = space->end, new_end = old_end + change;
    if (new_end < space->heap_start || new_end > KERNBASE || (change < 0 && new_end > old_end))
        return false;

    bool done = change < 0 || space_map(space, old_end, new_end);
    truncate(space, done ? new_end : old_end);
    space_activate(space); // forgets the translations of freed pages
    return done;
}

void space_activate(const struct space *space)
{
    bool has_own = space != NULL && space->directory != NULL;
    load_page_directory(to_physical(has_own ? space->directory : kernel_directory));
}

void *space_locate(const struct space *space, uint32_t address)
{
    uint32_t *entry = address < space->end ? page_entry(space, address) : NULL;
    char *page = entry != NULL ? target(*entry) : NULL;
    return page != NULL ? page + address % PAGE_SIZE : NULL;
}

bool space_holds(const struct space *space, uint32_t address, uint32_t size)
{
    if (address > space->end || size > space->end - address)
        return false;
    for (uint32_t page = address & -PAGE_SIZE; page < address + size; page += PAGE_SIZE)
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
