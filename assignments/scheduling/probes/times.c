// Puts a child through a known life, and reports what wait2() says of it. The argument picks the
// life.
#include "probe.h"

OPTIONAL int wait2(int *wtime, int *rtime);

// A store of less than a whole int, or none at all, leaves some of this behind.
#define UNTOUCHED 0x55555555

static int wtime, rtime;

static int collect(void)
{
    wtime = rtime = UNTOUCHED;
    return wait2(&wtime, &rtime);
}

static int spawn(int ticks)
{
    int pid = must_fork();
    if (pid == 0) {
        spin(ticks);
        exit();
    }
    return pid;
}

// The child computes and sleeps. Meanwhile the parent computes, and it does so again after the
// exit. Since a fork can take ticks, the child's lifetime is reported as two bounds.
static void measure(int child_spins, int child_sleeps, int parent_spins, int zombie_ticks)
{
    int ends[2], exit_tick;
    must_pipe(ends);
    int before = next_tick(uptime());
    if (must_fork() == 0) {
        if (child_sleeps > 0)
            sleep(child_sleeps);
        spin(child_spins);
        exit_tick = uptime();
        write(ends[1], &exit_tick, sizeof exit_tick);
        exit();
    }
    int after = uptime();

    close(ends[1]);
    spin(parent_spins);
    read(ends[0], &exit_tick, sizeof exit_tick);
    read(ends[0], &ends[1], 1); // returns when the child has exited
    close(ends[0]);
    spin(zombie_ticks);

    if (collect() < 0)
        give_up("wait2() returned -1 though there was a child");
    fact("wtime", wtime);
    fact("rtime", rtime);
    fact("turnaround", (unsigned)wtime + rtime);
    fact("shortest_life", exit_tick - after);
    fact("longest_life", exit_tick - before);
}

static void pids(void)
{
    fact("without_children", collect());
    fact("child", spawn(3));
    fact("returned", collect());
    fact("after_the_last_child", collect());

    int sum = spawn(0) + spawn(2);
    spin(5);
    fact("sum_of_pids", sum);
    fact("sum_returned", collect() + collect());
}

static void reuse(void)
{
    spawn(20);
    collect();
    spawn(20);
    wait();
    measure(4, 0, 0, 0);
}

static void pointers(void)
{
    int *kernel = (int *)0x80000000, *unmapped = (int *)(sbrk(0) + 0x10000);
    fact("child", spawn(0));
    fact("wtime_in_kernel", wait2(kernel, &rtime));
    fact("rtime_in_kernel", wait2(&wtime, kernel));
    fact("unmapped", wait2(unmapped, unmapped));
    fact("returned", collect());
}

// Two children compute side by side and count the ticks in which they ran. If the host starved one
// of the CPUs, the round proves nothing and is run again.
static void two_cpus(void)
{
    enum {
        DURATION = 20
    };
    int ends[2], seen = 0, counted = 0;
    must_pipe(ends);
    for (int round = 0; round < 8 && seen < DURATION * 8 / 5; round++) {
        int end = uptime() + DURATION, ran = 0;
        for (int child = 0; child < 2; child++) {
            if (must_fork() == 0) {
                for (int tick = uptime(); tick < end; ran++)
                    tick = next_tick(tick);
                write(ends[1], &ran, sizeof ran);
                exit();
            }
        }

        seen = counted = 0;
        for (int child = 0; child < 2; child++) {
            if (collect() < 0)
                give_up("wait2() returned -1 though there was a child");
            read(ends[0], &ran, sizeof ran);
            seen += ran;
            counted += rtime > 0 && rtime < 100 * DURATION ? rtime : 0;
        }
    }
    fact("percent_counted", seen > 0 ? 100 * counted / seen : 100);
}

static void probe(int argc, char **argv)
{
    REQUIRE(wait2);
    const char *life = argv[argc - 1];
    if (same(life, "pids"))
        pids();
    else if (same(life, "running"))
        measure(260, 0, 0, 0);
    else if (same(life, "waiting"))
        measure(20, 0, 40, 0);
    else if (same(life, "sleeping"))
        measure(4, 15, 0, 0);
    else if (same(life, "zombie"))
        measure(4, 0, 0, 50);
    else if (same(life, "reuse"))
        reuse();
    else if (same(life, "pointers"))
        pointers();
    else if (same(life, "cpus"))
        two_cpus();
    else
        give_up("the probe knows no such life");
}
