// wait2 and nice. The bounds hold on any number of CPUs, however slow the host.
#include "expect.h"
#include "work.h"

static int waiting;
static int running;

static void running_and_waiting_add_up_to_a_lifetime(void)
{
    int before = uptime();
    int child = must_fork();
    if (child == 0) {
        spin(10);
        sleep(20);
        exit();
    }
    EXPECT(wait2(&waiting, &running) == child);
    EXPECT(running >= 10 && waiting >= 20 && waiting + running <= uptime() - before);
}

static void time_as_a_zombie_counts_for_nothing(void)
{
    int before = uptime();
    int ends[2];
    EXPECT(pipe(ends) == 0);
    if (must_fork() == 0)
        exit();

    // The pipe closes as the child exits.
    EXPECT(close(ends[1]) == 0 && read(ends[0], &waiting, 1) == 0);
    int lifetime = uptime() - before;
    EXPECT(sleep(50) == 0 && wait2(&waiting, &running) > 0 && waiting + running < lifetime + 25);
}

static void a_slot_that_is_used_again_starts_from_nothing(void)
{
    if (must_fork() == 0) {
        spin(10);
        exit();
    }
    EXPECT(wait() > 0);
    int before = uptime();
    if (must_fork() == 0)
        exit();
    EXPECT(wait2(&waiting, &running) > 0 && waiting >= 0 && waiting + running <= uptime() - before);
}

// One child for each CPU, once the parent is out of their way. A process that is preempted on the
// second CPU can see the clock change both before and after, and be charged for only one of the
// two.
static void every_cpu_counts_running_time(void)
{
    for (int i = 0; i < 2; i++) {
        if (must_fork() == 0) {
            sleep(5);
            spin(10);
            exit();
        }
    }
    for (int i = 0; i < 2; i++)
        EXPECT(wait2(&waiting, &running) > 0 && running >= 10);
}

static void a_bad_pointer_reaps_nothing(void)
{
    int child = must_fork();
    if (child == 0)
        exit();
    int *bad[] = {0, (int *)(sbrk(0) - 3), (int *)KERNBASE, (int *)-2};
    waiting = running = -1;
    for (int i = 0; i < COUNT(bad); i++)
        EXPECT(wait2(bad[i], &running) == -1 && wait2(&waiting, bad[i]) == -1);
    EXPECT(waiting == -1 && running == -1);
    EXPECT(wait2(&waiting, &running) == child && waiting >= 0 && running >= 0);
    EXPECT(wait2(&waiting, &running) == -1);
}

static void nice_works_twice_and_is_not_inherited(void)
{
    for (int generation = 0; generation < 2; generation++) {
        EXPECT(nice() == 0 && nice() == 0 && nice() == -1 && nice() == -1);
        if (generation == 0 && must_fork() != 0) {
            wait();
            return;
        }
    }
    exit();
}

int main(void)
{
    static const struct test_case cases[] = {
        CASE(running_and_waiting_add_up_to_a_lifetime),
        CASE(time_as_a_zombie_counts_for_nothing),
        CASE(a_slot_that_is_used_again_starts_from_nothing),
        CASE(every_cpu_counts_running_time),
        CASE(a_bad_pointer_reaps_nothing),
        CASE(nice_works_twice_and_is_not_inherited),
    };
    run_cases(cases, COUNT(cases));
}
