// Has a child run, wait and sleep for known times, and reports what a call like wait2() says of it.
//
// A probe that includes this first defines TIMED_WAIT(wtime, rtime), and TIMED_WAIT_NAME.
#pragma once

#include "probe.h"

// A store of less than a whole int, or none at all, leaves some of this behind.
#define UNTOUCHED 0x55555555

static int wtime, rtime;

static int collect(void)
{
    wtime = rtime = UNTOUCHED;
    return TIMED_WAIT(&wtime, &rtime);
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

// Returns the child's pid.
static int report_child(void)
{
    int pid = collect();
    if (pid < 0)
        give_up(TIMED_WAIT_NAME "() returned -1 though there was a child");
    fact("wtime", wtime);
    fact("rtime", rtime);
    fact("turnaround", (unsigned)wtime + rtime);
    return pid;
}

// In ticks, and in the order in which they come.
struct life {
    int blocked;  // on a pipe
    int naps;     // not in ticks: times that it computes for 3 and then sleeps for 5
    int in_calls; // computing, mostly inside the kernel
    int computing;
    int zombie;
    int parent_computing; // meanwhile
};

static void live(const struct life *life, int gate)
{
    char token;
    if (life->blocked > 0)
        read(gate, &token, 1);
    for (int nap = 0; nap < life->naps; nap++) {
        spin(3);
        sleep(5);
    }
    for (int end = uptime() + life->in_calls; uptime() < end;)
        continue;
    spin(life->computing);
}

// Since a fork can take ticks, the child's lifetime is reported as two bounds.
static void measure(struct life life)
{
    int gate[2], ends[2], exit_tick;
    must_pipe(gate);
    must_pipe(ends);
    int before = next_tick(uptime());
    if (must_fork() == 0) {
        live(&life, gate[0]);
        exit_tick = uptime();
        write(ends[1], &exit_tick, sizeof exit_tick);
        exit();
    }
    int after = uptime();

    close(ends[1]);
    spin(life.blocked);
    write(gate[1], "", 1);
    spin(life.parent_computing);
    read(ends[0], &exit_tick, sizeof exit_tick);
    read(ends[0], &ends[1], 1); // returns when the child has exited
    spin(life.zombie);

    report_child();
    fact("shortest_life", exit_tick - after);
    fact("longest_life", exit_tick - before);
}

// A child leaves a zombie behind. The next in its slot must not take that for a child of its own.
static void leave_an_orphan(void)
{
    if (must_fork() == 0) {
        spawn(0);
        sleep(3);
        exit();
    }
    collect();
    if (must_fork() == 0) {
        fact("after_an_orphan", collect());
        exit();
    }
    collect();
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

    fact("another_child", spawn(0));
    fact("returned_by_wait", wait());
    leave_an_orphan();
}

// The child is killed while it is in the call itself, and is then a zombie for 40 ticks.
static void killed(void)
{
    int ready[2], gate[2], before = uptime();
    must_pipe(ready);
    must_pipe(gate);
    int child = must_fork();
    if (child == 0) {
        close(gate[1]);
        if (must_fork() == 0)
            read(gate[0], gate, 1);
        else if (write(ready[1], "", 1) == 1)
            collect();
        exit();
    }

    read(ready[0], ready, 1);
    sleep(2);
    kill(child);
    sleep(2);
    fact("longest_life", uptime() - before);
    spin(40);
    close(gate[1]);
    report_child();
}

// Puts a zombie in the table that is not ours to wait for. Its parent lives as long as we do.
static void plant_a_zombie(void)
{
    int gate[2];
    must_pipe(gate);
    if (must_fork() == 0) {
        close(gate[1]);
        spawn(0);
        read(gate[0], gate, 1);
        exit();
    }
    sleep(8);
}

// The child computes, waits for a child of its own that computes for longer, and calls exec().
static void history(void)
{
    plant_a_zombie();
    int child = must_fork();
    if (child == 0) {
        spin(20);
        spawn(45);
        collect();
        exec_self("nothing");
    }
    fact("is_own_child", report_child() == child);
}

// The last process in the child's slot has slept. None of that may be taken from the child's wait.
static void waiting(void)
{
    if (must_fork() == 0) {
        sleep(60);
        exit();
    }
    wait();
    measure((struct life){.computing = 20, .parent_computing = 40});
}

// Earlier processes in the child's slot have both run and waited for the CPU.
static void reuse(void)
{
    spawn(20);
    spin(20);
    collect();
    spawn(20);
    spin(20);
    wait();
    measure((struct life){.computing = 4});
}

static void pointers(void)
{
    int *kernel = (int *)KERNEL_ADDRESS, *unmapped = (int *)(sbrk(0) + 0x10000);
    fact("child", spawn(0));
    fact("wtime_in_kernel", TIMED_WAIT(kernel, &rtime));
    fact("rtime_in_kernel", TIMED_WAIT(&wtime, kernel));
    fact("unmapped", TIMED_WAIT(unmapped, unmapped));
    fact("with_good_pointers_afterwards", collect());
}

// Two children compute side by side and count the ticks in which they ran. If the host starved one
// of the CPUs, the round proves nothing and is run again.
static void two_cpus(void)
{
    enum {
        DURATION = 20,
        ENOUGH_TICKS = DURATION * 8 / 5,
    };
    int ends[2], seen = 0, counted = 0;
    must_pipe(ends);
    for (int round = 0; round < 40 && seen < ENOUGH_TICKS; round++) {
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
                give_up(TIMED_WAIT_NAME "() returned -1 though there was a child");
            read(ends[0], &ran, sizeof ran);
            seen += ran;
            counted += rtime > 0 && rtime < 100 * DURATION ? rtime : 0;
        }
    }
    if (seen < ENOUGH_TICKS)
        text_fact("inconclusive", "the two CPUs never ran side by side for long");
    else
        fact("percent_counted", 100 * counted / seen);
}

static void run_case(const char *life)
{
    if (same(life, "pids"))
        pids();
    else if (same(life, "running"))
        measure((struct life){.in_calls = 6, .computing = 254});
    else if (same(life, "waiting"))
        waiting();
    else if (same(life, "sleeping"))
        measure((struct life){.blocked = 20, .naps = 3, .computing = 3});
    else if (same(life, "zombie"))
        measure((struct life){.computing = 4, .zombie = 50});
    else if (same(life, "killed"))
        killed();
    else if (same(life, "history"))
        history();
    else if (same(life, "reuse"))
        reuse();
    else if (same(life, "pointers"))
        pointers();
    else if (same(life, "cpus"))
        two_cpus();
    else if (!same(life, "nothing"))
        give_up("the probe knows no such case");
}
