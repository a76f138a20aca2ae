// Two-level page tables: a directory of 1,024 entries, each for 4 MB. The kernel's half is the same
// in every directory. It is made of 4 MB pages, except around the guard pages of its stacks.
#include "paging.h"
#include "../arch.h"
#include "../page.h"

enum {
    PRESENT = 1,
    KERNEL_PAGE = PRESENT | 2,   // writable
    USER_PAGE = KERNEL_PAGE | 4, // and open to user mode
    LARGE = 0x80,                // in a directory: 4 MB of memory, and not an inner table
    ENTRIES = 1024,
    TABLE_SPAN = ENTRIES * PAGE_SIZE,
    USER_ENTRIES = KERNBASE / TABLE_SPAN,
};

struct page_table {
    uint32_t directory[ENTRIES];
};

static void *target(uint32_t entry)
{
    return entry & PRESENT ? from_physical(entry & -PAGE_SIZE) : NULL;
}

// The entry for an address in its inner table, or NULL if there is no such table.
static uint32_t *page_entry(const uint32_t *directory, uint32_t address)
{
    uint32_t *inner = target(directory[address / TABLE_SPAN]);
    return inner != NULL ? &inner[address / PAGE_SIZE % ENTRIES] : NULL;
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

struct page_table *page_table_create(void)
{
    struct page_table *table = page_allocate();
    if (table != NULL)
        memmove(&table->directory[USER_ENTRIES], &kernel_directory[USER_ENTRIES], PAGE_SIZE / 2);
    return table;
}

void page_table_destroy(struct page_table *table)
{
    page_free(table);
}

void page_table_activate(struct page_table *table)
{
    load_page_directory(to_physical(table != NULL ? table->directory : kernel_directory));
}

bool page_table_map(struct page_table *table, uintptr_t address)
{
    return fill(&table->directory[address / TABLE_SPAN]) &&
           fill(page_entry(table->directory, address));
}

void *page_table_find(struct page_table *table, uintptr_t address)
{
    uint32_t *entry = page_entry(table->directory, address);
    return entry != NULL ? target(*entry) : NULL;
}

void page_table_truncate(struct page_table *table, uintptr_t new_end, uintptr_t old_end)
{
    for (uint32_t page = page_round_up(new_end); page < old_end; page += PAGE_SIZE)
        clear(page_entry(table->directory, page));
    for (uint32_t i = (new_end + TABLE_SPAN - 1) / TABLE_SPAN; i * TABLE_SPAN < old_end; i++)
        clear(&table->directory[i]);
}

void page_table_unmap_kernel_page(const void *page)
{
    uint32_t *entry = &kernel_directory[(uint32_t)page / TABLE_SPAN];
    if (*entry & LARGE) {
        uint32_t *inner = page_allocate();
        for (uint32_t i = 0; i < ENTRIES; i++)
            inner[i] = ((*entry & -PAGE_SIZE) + i * PAGE_SIZE) | KERNEL_PAGE;
        *entry = to_physical(inner) | KERNEL_PAGE;
    }
    *page_entry(kernel_directory, (uint32_t)page) = 0;
    __asm__ volatile("invlpg (%0)" : : "r"(page) : "memory");
}
