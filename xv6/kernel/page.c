// Pages that were freed form a list. The rest lie untouched, so booting costs nothing for them.
#include "page.h"
#include "spinlock.h"

extern char kernel_end[];

static struct spinlock page_lock;
static void *freed; // the first word of each holds the next
static uint32_t untouched, untouched_end;

void page_setup(uint32_t memory_end)
{
    untouched = to_physical(kernel_end);
    untouched_end = memory_end & -PAGE_SIZE;
}

void *page_allocate(void)
{
    lock(&page_lock);
    void *page = freed;
    if (page != NULL) {
        freed = *(void **)page;
    } else if (untouched < untouched_end) {
        page = from_physical(untouched);
        untouched += PAGE_SIZE;
    }
    unlock(&page_lock);
    return page != NULL ? memset(page, 0, PAGE_SIZE) : NULL;
}

void page_free(void *page)
{
    lock(&page_lock);
    *(void **)page = freed;
    freed = page;
    unlock(&page_lock);
}
