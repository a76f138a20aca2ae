// Linked into a kernel like MIT's with ld's --wrap, to spare the emulator work that has no effect.
//
// Such a kernel fills all of its free memory with junk as it boots, and spins in its scheduler
// while there is nothing to run. It may also ask a device for the CPU's number at every lock. Here
// memory is given to the allocator when it runs short, an idle scheduler halts until the next
// interrupt, and an only CPU remembers its number. Programs can observe none of this. A kernel that
// lacks one of these functions, or calls it only from its own file, goes without that shortcut.
#include "cpu.h"

typedef unsigned long word;

#define WEAK __attribute__((weak))
WEAK void __real_scheduler(void);
WEAK void __real_swtch(void *from, void *to);
WEAK void __real_trap(void *frame);
WEAK void __real_kerneltrap(void);
WEAK void __real_acquire(void *lock);
WEAK void __real_kinit2(char *start, char *end);
WEAK char *__real_kalloc(void);
WEAK void kfree(char *page);
WEAK int __real_lapicid(void);
WEAK void *__real_memset(void *start, int value, unsigned size);
WEAK extern int ncpu;
WEAK extern char tickslock;
WEAK void record_state_changes(void); // in recorder.c, if that is linked too
WEAK void share_page_tables(void);    // likewise, in page-tables-x86.c

enum {
    PAGE_BYTES = 4096,
    PORTION_BYTES = 64 * PAGE_BYTES,
    JUNK = 1,
    SCHEDULER_STACK_BYTES = 2048,
    FEWEST_PASSES = 72, // more than the process table has slots
};

static char *reserve_start, *reserve_end; // the memory that the allocator has not been given yet
static char *scheduler_stack;
static int schedulers, has_switched, has_trapped;

// How often the scheduler has taken a lock since anything last happened, and the most that it has
// ever needed to find a process. Some look at only one slot in each pass.
static volatile unsigned passes;
static unsigned most_passes;

void __wrap_scheduler(void)
{
    scheduler_stack = stack_pointer();
    __atomic_add_fetch(&schedulers, 1, __ATOMIC_SEQ_CST);
    __real_scheduler();
}

void __wrap_swtch(void *from, void *to)
{
    if (passes > most_passes)
        most_passes = passes;
    passes = 0;
    has_switched = 1;
    if (record_state_changes != 0 && &tickslock != 0)
        record_state_changes();
    __real_swtch(from, to);
}

void __wrap_trap(void *frame)
{
    passes = 0;
    has_trapped = 1;
    __real_trap(frame);
}

void __wrap_kerneltrap(void)
{
    passes = 0;
    has_trapped = 1;
    __real_kerneltrap();
}

// With several CPUs, another can make a process runnable without an interrupt, so none halts.
void __wrap_acquire(void *lock)
{
    // The timer takes this lock before it counts a tick.
    if (record_state_changes != 0 && lock == &tickslock && has_switched) {
        __real_acquire(lock);
        record_state_changes();
        return;
    }

    if ((word)(scheduler_stack - stack_pointer()) < SCHEDULER_STACK_BYTES && schedulers == 1 &&
        takes_interrupts()) {
        disable_interrupts();
        if (++passes > FEWEST_PASSES + 8 * most_passes && has_switched && has_trapped)
            enable_interrupts_and_halt();
        else
            enable_interrupts();
    }
    __real_acquire(lock);
}

void __wrap_kinit2(char *start, char *end)
{
    if (share_page_tables != 0)
        share_page_tables();
    if ((word)start % PAGE_BYTES == 0 && (word)end % PAGE_BYTES == 0 &&
        end - start > PORTION_BYTES) {
        reserve_start = start;
        start = reserve_end = end - PORTION_BYTES;
    }
    __real_kinit2(start, end);
}

// The highest pages are handed out first, as they would have been.
char *__wrap_kalloc(void)
{
    char *page;
    while ((page = __real_kalloc()) == 0 && reserve_end > reserve_start) {
        char *end = __atomic_fetch_sub(&reserve_end, PORTION_BYTES, __ATOMIC_SEQ_CST);
        for (page = end - PORTION_BYTES; page < end; page += PAGE_BYTES)
            if (page >= reserve_start)
                kfree(page);
    }
    return page;
}

// For an allocator that fills each page again as it hands it out.
void *__wrap_memset(void *start, int value, unsigned size)
{
    if (schedulers == 0 && value == JUNK && size == PAGE_BYTES && (word)start % PAGE_BYTES == 0)
        return start;
    return __real_memset(start, value, size);
}

int __wrap_lapicid(void)
{
    static int only = -1;
    if (only < 0 && schedulers > 0 && &ncpu != 0 && ncpu == 1)
        only = __real_lapicid();
    return only >= 0 ? only : __real_lapicid();
}
