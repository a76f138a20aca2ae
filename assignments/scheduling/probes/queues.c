// Reports which queue a process is in after various events, whatever values nice() returns.
//
// If nice() returns one thing to a high process and another to a low one, that tells the queue,
// under any scheduler. Otherwise the process competes for the CPU with a medium one.
#include "calls.h"
#include "probe.h"

enum {
    CALLS = 3,
    CONTEST_TICKS = 60,
    STARVED = 14, // the most ticks that a lower queue can get before it gives way
};

static int fresh[CALLS]; // what nice() returns to a new process, call after call

static void learn_return_values(void)
{
    int ends[2];
    must_pipe(ends);
    if (must_fork() == 0) {
        for (int i = 0; i < CALLS; i++)
            fresh[i] = nice();
        write(ends[1], fresh, sizeof fresh);
        exit();
    }
    read(ends[0], fresh, sizeof fresh);
    wait();
}

static int values_tell_queue(void)
{
    return fresh[0] != fresh[CALLS - 1];
}

// How many ticks of a contest with a medium process the caller gets.
static int compete(void)
{
    int end = uptime() + CONTEST_TICKS, seen = 0, rival = must_fork();
    if (rival == 0)
        nice();
    for (int tick = uptime(); tick < end; tick = next_tick(tick))
        seen++;
    if (rival == 0)
        exit();
    wait();
    return seen;
}

// Whether a process that has called nice() twice loses a contest, as it must if contests are to
// tell.
static int contests_tell_queue(void)
{
    int ends[2], seen = CONTEST_TICKS;
    must_pipe(ends);
    if (must_fork() == 0) {
        nice();
        nice();
        seen = compete();
        write(ends[1], &seen, sizeof seen);
        exit();
    }
    read(ends[0], &seen, sizeof seen);
    wait();
    close(ends[0]);
    close(ends[1]);
    return seen <= STARVED;
}

static int is_low(void)
{
    return values_tell_queue() ? nice() == fresh[CALLS - 1] : compete() <= STARVED;
}

static void report_low(const char *name)
{
    text_fact(name, is_low() ? "low" : "not low");
}

static void report_high(const char *name)
{
    int is_high = values_tell_queue() || compete() >= CONTEST_TICKS - STARVED;
    for (int i = 0; i < CALLS; i++)
        is_high &= nice() == fresh[i];
    text_fact(name, is_high ? "high" : "not high");
}

static void report_high_in_child(const char *name)
{
    if (must_fork() == 0) {
        report_high(name);
        exit();
    }
    wait();
}

// A low process goes through everything that might be taken for a fresh start.
static void stay_low(void)
{
    int stays = 1;
    nice();
    nice();
    for (int i = 0; i < 4; i++) {
        if (!values_tell_queue())
            nice();
        stays &= is_low();
    }
    text_fact("after_more_calls", stays ? "low" : "not low");
    sleep(1);
    report_low("after_sleep");
    spin(14);
    report_low("after_a_turn");

    // The new program reads the return values from this pipe.
    int ends[2];
    close(0);
    must_pipe(ends);
    write(ends[1], fresh, sizeof fresh);
    exec_self("after_exec");
}

static void probe(int argc, char **argv)
{
    REQUIRE(nice);
    if (argc > 1) {
        read(0, fresh, sizeof fresh);
        report_low(argv[1]);
        return;
    }

    learn_return_values();
    if (!values_tell_queue() && !contests_tell_queue())
        give_up("a process's queue cannot be told: nice() returns the same to every caller, and "
                "two calls of it do not put a process behind one that has made one");
    report_high_in_child("in_a_used_slot");
    if (must_fork() == 0)
        stay_low();
    wait();
    report_high("parent_of_low");
    report_high_in_child("child_of_low");
}
