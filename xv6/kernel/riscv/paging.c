// Sv39 page tables have three levels of 512 entries. An entry of the root spans 1 GB, and only four
// are used: two for the program, one for memory, which the kernel sees at its physical addresses,
// and one for the devices. The last two are the same in every root. They are single pages of 1 GB,
// except around the guard pages of the kernel's stacks.
#include "paging.h"
#include "../arch.h"
#include "../page.h"

enum {
    VALID = 1 << 0, // with no permission, the entry leads to an inner table
    READ = 1 << 1,
    WRITE = 1 << 2,
    EXECUTE = 1 << 3,
    USER = 1 << 4,
    ACCESSED_AND_DIRTY = 3 << 6, // set beforehand, since a CPU may fault rather than set them
    DEVICE_PAGE = VALID | READ | WRITE | ACCESSED_AND_DIRTY,
    KERNEL_PAGE = DEVICE_PAGE | EXECUTE,
    USER_PAGE = KERNEL_PAGE | USER,
    FLAG_BITS = 10,
    ENTRIES = 512,
    ROOT_LEVEL = 2,
};

#define SATP_SV39 (8ul << 60)

struct page_table {
    _Alignas(PAGE_SIZE) uint64_t entries[ENTRIES];
};

static struct page_table kernel_table;

// The bytes that one entry covers. Those of level 0 map pages.
static uintptr_t span(int level)
{
    return (uintptr_t)PAGE_SIZE << 9 * level;
}

static uint64_t *entry_for(struct page_table *table, int level, uintptr_t address)
{
    return &table->entries[(address >> (12 + 9 * level)) % ENTRIES];
}

static uint64_t make_entry(uintptr_t physical_address, int flags)
{
    return physical_address / PAGE_SIZE << FLAG_BITS | flags;
}

static void *target(uint64_t entry)
{
    return entry & VALID ? (void *)((entry >> FLAG_BITS) * PAGE_SIZE) : NULL;
}

static void forget_translations(void)
{
    __asm__ volatile("sfence.vma" : : : "memory");
}

void paging_setup(void)
{
    *entry_for(&kernel_table, ROOT_LEVEL, KERNBASE) = make_entry(KERNBASE, KERNEL_PAGE);
    *entry_for(&kernel_table, ROOT_LEVEL, DEVICE_BASE) = make_entry(0, DEVICE_PAGE);
}

struct page_table *page_table_create(void)
{
    struct page_table *table = page_allocate();
    if (table == NULL)
        return NULL;
    *entry_for(table, ROOT_LEVEL, KERNBASE) = *entry_for(&kernel_table, ROOT_LEVEL, KERNBASE);
    *entry_for(table, ROOT_LEVEL, DEVICE_BASE) = *entry_for(&kernel_table, ROOT_LEVEL, DEVICE_BASE);
    return table;
}

void page_table_destroy(struct page_table *table)
{
    page_free(table);
}

void page_table_activate(struct page_table *table)
{
    CSR_WRITE(satp, SATP_SV39 | (uintptr_t)(table != NULL ? table : &kernel_table) / PAGE_SIZE);
    forget_translations();
    __asm__ volatile("fence.i" : : : "memory"); // the program's code was written as data
}

bool page_table_map(struct page_table *table, uintptr_t address)
{
    for (int level = ROOT_LEVEL; level >= 0; level--) {
        uint64_t *entry = entry_for(table, level, address);
        if (!(*entry & VALID)) {
            void *page = page_allocate();
            if (page == NULL)
                return false;
            *entry = make_entry((uintptr_t)page, level == 0 ? USER_PAGE : VALID);
        }
        table = target(*entry);
    }
    return true;
}

void *page_table_find(struct page_table *table, uintptr_t address)
{
    for (int level = ROOT_LEVEL; level >= 0 && table != NULL; level--)
        table = target(*entry_for(table, level, address));
    return table;
}

// Does page_table_truncate's work in one table, for the addresses in it from one up to another.
static void truncate(struct page_table *table, int level, uintptr_t from, uintptr_t to)
{
    for (uintptr_t start = from & -span(level); start < to; start += span(level)) {
        uint64_t *entry = entry_for(table, level, start);
        if (!(*entry & VALID))
            continue;
        if (level > 0)
            truncate(target(*entry), level - 1, start < from ? from : start,
                     smaller(to, start + span(level)));
        if (start >= from) {
            page_free(target(*entry));
            *entry = 0;
        }
    }
}

void page_table_truncate(struct page_table *table, uintptr_t new_end, uintptr_t old_end)
{
    truncate(table, ROOT_LEVEL, new_end, old_end);
}

// Replaces a large page by a table of smaller ones that map the same memory.
static void split(uint64_t *entry, int level)
{
    struct page_table *inner = page_allocate();
    for (int i = 0; i < ENTRIES; i++)
        inner->entries[i] = *entry + make_entry(i * span(level - 1), 0);
    *entry = make_entry((uintptr_t)inner, VALID);
}

void page_table_unmap_kernel_page(const void *page)
{
    struct page_table *table = &kernel_table;
    for (int level = ROOT_LEVEL; level > 0; level--) {
        uint64_t *entry = entry_for(table, level, (uintptr_t)page);
        if (*entry & READ)
            split(entry, level);
        table = target(*entry);
    }
    *entry_for(table, 0, (uintptr_t)page) = 0;
    forget_translations();
}
