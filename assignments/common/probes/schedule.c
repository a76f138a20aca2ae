// Runs a scenario, and reports who ran in each tick, with no help from the kernel.
//
// Each argument is one process's script, the parent's first.
// Processes sleep on pipes, never on the clock, since some kernels wake every such sleeper on every
// tick. They keep their logs in memory, and report only when the scenario is over.
#include "script.h"

enum {
    MOST_PROCESSES = 6,
    SETTLING_TICKS = 8, // longer than a quantum, so that the kernel also has to cope with idling
};

static char **scripts;
static int process_count, self, watching, unready, tick;
static int gates[MOST_PROCESSES][2]; // each process blocks by reading its own pipe
static int unfinished[2];            // it reads as ended when every process has closed it

static struct entry {
    int time, tick, action, number;
} entries[2000];
static int entry_count;

// The timestamps put all the logs in one order, within a tick too.
static void note(enum action action, int number)
{
    int time;
    do {
        tick = uptime();
        time = timestamp();
    } while (uptime() != tick);

    if (watching && entry_count < (int)(sizeof entries / sizeof entries[0]))
        entries[entry_count++] = (struct entry){time, tick, action, number};
}

static void block(void)
{
    char token;
    read(gates[self][0], &token, 1);
}

static void wake(int process)
{
    write(gates[process][1], "", 1);
}

static void begin(int period)
{
    for (; unready > 0; unready--)
        block();
    sleep(SETTLING_TICKS);

    // Start on a round tick, so that a kernel that looks at the clock behaves alike each time.
    // Sleep until just before it, so that the parent has always used as much of its turn.
    period = period > 0 ? period : 10;
    sleep(period - (uptime() + 2) % period);
    tick = uptime();
    do
        tick = next_tick(tick);
    while (tick % period != 0);
    watching = 1;
}

// Returns in both processes.
static void start(int process)
{
    note(FORK, process);
    int before = tick;
    if (must_fork() == 0) {
        self = process;
        entry_count = 0;
        return;
    }

    int was_watching = watching;
    unready += !watching;
    watching = 1; // a birth is logged even before the start, since it gives the child's age
    note(FORKED, process + MOST_PROCESSES * before);
    watching = was_watching;
}

static void perform(struct step step)
{
    int number = step.number;
    switch (step.action) {
    case SPIN:
        for (; number > 1; number--) {
            next_tick(tick);
            note(RUNNING, 0);
        }
        next_tick(tick);
        break;
    case WAIT:
        if (!watching)
            wake(0);
        note(WAIT, 0);
        block();
        watching = 1;
        break;
    case WAKE:
        note(WAKE, number);
        wake(number);
        break;
    case CALL:
        note(CALL, number);
        make_call(number, step.argument);
        break;
    case FORK:
        start(number);
        break;
    case EXIT:
        // Nobody reads its gate any more, so its log can wait there for the parent.
        note(EXIT, 0);
        write(gates[self][1], entries, entry_count * sizeof entries[0]);
        exit();
    case REAP:
        note(REAP, 0);
        wait();
        note(REAPED, 0);
        break;
    default:
        begin(number);
    }
    note(RUNNING, 0);
}

static int does(int process, enum action action)
{
    for (const char *next = scripts[process]; *next != '\0'; next++)
        if (*next == (char)action)
            return 1;
    return 0;
}

// Several entries go in a fact. Each gives its time and tick as the step from the entry before.
static void report_log(int process)
{
    for (const struct entry *entry = entries; entry < entries + entry_count;) {
        begin_fact("log");
        add_field(process);
        for (unsigned time = 0, tick = 0; entry < entries + entry_count && report.length < 180;) {
            add_field(entry->time - time);
            add_field(entry->tick - tick);
            add_field(entry->number);
            add_character(entry->action);
            time = entry->time;
            tick = entry++->tick;
            add_character(' ');
        }
        end_fact();
    }
    fact("entries", entry_count);
}

// When all have finished, the parent has each report in turn, and reports for those that exited.
static void gather_logs(void)
{
    char nothing;
    read(unfinished[0], &nothing, 1);
    report_log(0);
    for (int process = 1; process < process_count; process++) {
        if (does(process, EXIT)) {
            entry_count = read(gates[process][0], entries, sizeof entries) / (int)sizeof entries[0];
            report_log(process);
        } else {
            wake(process);
            block();
        }
    }
}

static void probe(int argc, char **argv)
{
    scripts = argv + 1;
    process_count = argc - 1;
    close(0); // the pipes need all the rest of the 16 descriptors
    close(1);
    must_pipe(unfinished);
    for (int process = 0; process < process_count; process++)
        must_pipe(gates[process]);
    require_calls(process_count, scripts);

    tick = uptime();
    for (const char *next = scripts[0]; *next != '\0';) {
        int was = self;
        perform(take_step(&next));
        if (self != was)
            next = scripts[self];
    }
    note(FINISHED, 0);
    close(unfinished[1]);
    if (self == 0) {
        gather_logs();
    } else {
        block();
        report_log(self);
        wake(0);
    }
}
