// Pages that were freed form a list. The rest have never been touched, and are handed out in order,
// so booting takes no longer with more memory.
#include "page.h"
#include "spinlock.h"

extern char kernel_end[];

static struct spinlock page_lock;
static void *freed; // the first word of each holds the next
static char *untouched;
static char *untouched_end;

void page_setup(void *memory_end)
{
    untouched = kernel_end;
    untouched_end = (char *)((uintptr_t)memory_end & -PAGE_SIZE);
}

void *page_allocate(void)
{
    lock(&page_lock);
    void *page = freed;
    if (page != NULL) {
        freed = *(void **)page;
    } else if (untouched < untouched_end) {
        page = untouched;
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
