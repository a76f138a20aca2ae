// Compares what getpinfo() says of some processes with what they are known to have done.
//
// The rubric declares settickets(), getpinfo() and struct pstat, which has at least the arrays
// inuse, pid and tickets. A probe that includes this first defines RUNNING_TIME as the name of the
// array that counts ticks.
#pragma once

#include "probe.h"

#define UNTOUCHED 0x55

// A student may have added to the end of the struct.
static union {
    struct pstat table;
    char bytes[8192];
} info;

enum {
    SLOTS = sizeof info.table.pid / sizeof info.table.pid[0]
};

static int read_table(void)
{
    for (volatile char *byte = info.bytes; byte < info.bytes + sizeof info.bytes; byte++)
        *byte = UNTOUCHED;
    return getpinfo(&info.table);
}

// Reads the table again, and finds a process in it.
static int slot_of(int pid)
{
    read_table();
    for (int slot = 0; slot < SLOTS; slot++)
        if (info.table.pid[slot] == pid)
            return slot;
    give_up("getpinfo() does not list a process that exists");
}

#define ENTRY(array, pid)                                                                          \
    ({                                                                                             \
        int slot = slot_of(pid);                                                                   \
        info.table.array[slot];                                                                    \
    })

static int count_marked(int mark)
{
    int count = 0;
    read_table();
    for (int slot = 0; slot < SLOTS; slot++)
        count += info.table.inuse[slot] == mark;
    return count;
}

static int release[2]; // children sleep until this pipe is closed

static _Noreturn void sleep_until_released(void)
{
    close(release[1]);
    read(release[0], release, 1);
    exit();
}

static void release_children(void)
{
    close(release[0]);
    close(release[1]);
    while (wait() >= 0)
        continue;
    must_pipe(release);
}

// The child sets its tickets unless they are 0.
static int spawn_sleeper(int tickets)
{
    int ready[2];
    must_pipe(ready);
    int pid = must_fork();
    if (pid == 0) {
        if (tickets != 0)
            settickets(tickets);
        write(ready[1], "", 1);
        sleep_until_released();
    }
    close(ready[1]);
    read(ready[0], &tickets, 1);
    close(ready[0]);
    sleep(2);
    return pid;
}

static void report_slots(void)
{
    fact("returned", read_table());
    fact("in_use", count_marked(1));
    spawn_sleeper(0);
    int slot = slot_of(spawn_sleeper(0));
    fact("sleepers_mark", info.table.inuse[slot]);
    fact("in_use_with_two_children", count_marked(1));
    release_children();
    fact("in_use_after_reaping", count_marked(1));
    fact("neither_0_nor_1", SLOTS - count_marked(0) - count_marked(1));
}

static void report_tickets(void)
{
    int self = getpid();
    fact("at_first", ENTRY(tickets, self));
    fact("returned", settickets(21));
    fact("after_21", ENTRY(tickets, self));
    fact("of_a_child", ENTRY(tickets, spawn_sleeper(0)));
    fact("of_a_child_that_set_5", ENTRY(tickets, spawn_sleeper(5)));
    fact("of_its_parent", ENTRY(tickets, self));
    release_children();
    settickets(0);
    fact("after_0", ENTRY(tickets, self));
    settickets(21);
    settickets(-3);
    fact("after_minus_3", ENTRY(tickets, self));
    settickets(1);
    fact("after_1", ENTRY(tickets, self));
    settickets(32);
    fact("after_32", ENTRY(tickets, self));
    settickets(33);
    fact("after_33", ENTRY(tickets, self));
    settickets(17);
    exec_self("after-exec");
}

// Two children compete, counting the ticks in which they run, and then sleep for as long again.
static void report_running_time(void)
{
    enum {
        DURATION = 150
    };
    int gate[2], results[2], pids[2], ends[2], ran[2];
    must_pipe(gate);
    must_pipe(results);
    for (int child = 0; child < 2; child++) {
        if ((pids[child] = must_fork()) == 0) {
            int result[2] = {child, 0};
            settickets(child == 0 ? 6 : 3);
            read(gate[0], ends, sizeof ends[0]);
            for (int tick = uptime(); tick < ends[0]; tick = next_tick(tick))
                result[1]++;
            write(results[1], result, sizeof result);
            sleep_until_released();
        }
    }

    sleep(3);
    ends[0] = ends[1] = uptime() + DURATION;
    write(gate[1], ends, sizeof ends);
    for (int child = 0, result[2]; child < 2; child++) {
        read(results[0], result, sizeof result);
        ran[result[0] != 0] = result[1];
    }
    sleep(DURATION / 3);
    fact("first_ran", ran[0]);
    fact("first_reported", ENTRY(RUNNING_TIME, pids[0]));
    fact("second_ran", ran[1]);
    fact("second_reported", ENTRY(RUNNING_TIME, pids[1]));

    release_children();
    spin(20);
    fact("of_a_newcomer", ENTRY(RUNNING_TIME, spawn_sleeper(0)));
    release_children();
}

// The null pointer comes last, since a kernel that takes it may overwrite the program.
static void report_bad_pointers(void)
{
    fact("good", read_table());
    fact("in_kernel", getpinfo((void *)KERNEL_ADDRESS));
    fact("unmapped", getpinfo((void *)(sbrk(0) + 0x10000)));
    sbrk(4096);
    fact("partly_unmapped", getpinfo((void *)(sbrk(0) - 64)));
    fact("null", getpinfo(0));
}

static void run_case(const char *name)
{
    REQUIRE(getpinfo);
    must_pipe(release);
    if (same(name, "slots")) {
        report_slots();
    } else if (same(name, "after-exec")) {
        fact("after_exec", ENTRY(tickets, getpid()));
    } else if (same(name, "pointers")) {
        report_bad_pointers();
    } else {
        REQUIRE(settickets);
        if (same(name, "tickets"))
            report_tickets();
        else
            report_running_time();
    }
}
