// Lets some processes compute side by side for many ticks, and reports the ticks in which each ran.
//
// The first argument is the number of ticks, and each other is a script, the parent's first. The
// parent makes calls and forks. A child makes calls, and then computes unless it waits or exits.
// Whoever does not compute is asleep, or a zombie, from the first tick to the last.
#include "script.h"

enum {
    MOST_TICKS = 30000,
    MOST_PROCESSES = 12,
    BITS = 6, // in each character of the report
    CHARACTERS_IN_A_FACT = 200,
};

static int duration;
static char ran[MOST_TICKS / BITS];

// Children tell the parent that they are ready, or done, through the first.
static int to_parent[2], start_tick[2], may_report[2], never[2];

static void report_ticks(int self)
{
    int length = (duration + BITS - 1) / BITS;
    for (int first = 0; first < length; first += CHARACTERS_IN_A_FACT) {
        begin_fact("ran");
        add_field(self);
        add_field(first * BITS);
        for (int at = first; at < length && at < first + CHARACTERS_IN_A_FACT; at++)
            add_character('0' + ran[at]);
        end_fact();
    }
}

static _Noreturn void be_child(int self, const char *script)
{
    char token = *make_first_calls(script);
    int start;
    close(never[1]);
    write(to_parent[1], &token, 1);
    if (token == WAIT)
        read(never[0], &token, 1);
    if (token == WAIT || token == EXIT)
        exit();

    read(start_tick[0], &start, sizeof start);
    for (int tick = uptime(); tick < start + duration; tick = next_tick(tick))
        if (tick >= start)
            ran[(tick - start) / BITS] |= 1 << (tick - start) % BITS;

    // One reports at a time, since some kernels let the characters of two writes mix.
    read(may_report[0], &token, 1);
    report_ticks(self);
    write(may_report[1], &token, 1);
    write(to_parent[1], &token, 1);
    exit();
}

static void probe(int argc, char **argv)
{
    const char *ticks = argv[1];
    char **scripts = argv + 2, token;
    duration = take_number(&ticks);
    require_calls(argc - 2, scripts);
    must_pipe(to_parent);
    must_pipe(start_tick);
    must_pipe(may_report);
    must_pipe(never);

    int computing = 0;
    for (const char *next = make_first_calls(scripts[0]); *next == FORK;) {
        int child = take_step(&next).number;
        if (must_fork() == 0)
            be_child(child, scripts[child]);
        read(to_parent[0], &token, 1);
        computing += token != WAIT && token != EXIT;
        next = make_first_calls(next);
    }

    int starts[MOST_PROCESSES];
    write(may_report[1], &token, 1);
    sleep(3); // lets the last child block
    for (int child = 0, start = uptime() + 2; child < computing; child++)
        starts[child] = start;
    write(start_tick[1], starts, computing * sizeof starts[0]);
    for (; computing > 0; computing--)
        read(to_parent[0], &token, 1);

    close(never[1]);
    while (wait() >= 0)
        continue;
}
