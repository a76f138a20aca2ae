// Reports what nice() returns, call after call, to processes with different pasts.
#include "calls.h"
#include "probe.h"

static int results[6];

static void report_results(const char *name, int calls)
{
    begin_fact(name);
    for (int i = 0; i < calls; i++) {
        add_text(i > 0 ? ", " : "");
        add_number(results[i]);
    }
    end_fact();
}

static void descend(const char *name, int calls)
{
    for (int i = 0; i < calls; i++)
        results[i] = nice();
    report_results(name, calls);
}

static void descend_in_child(const char *name, int calls)
{
    if (must_fork() == 0) {
        descend(name, calls);
        exit();
    }
    wait();
}

// A low process goes through everything that might be taken for a fresh start.
static void live_low(void)
{
    if (must_fork() == 0) {
        nice();
        nice();
        sleep(1);
        descend("after_sleep", 1);
        spin(7);
        descend("after_a_turn", 1);
        exec_self("after_exec");
    }
    wait();
}

static void probe(int argc, char **argv)
{
    REQUIRE(nice);
    if (argc > 1) {
        descend(argv[1], 1);
        return;
    }

    if (must_fork() == 0) {
        descend("six_calls", 6);
        report_results("first_three", 3);
        exit();
    }
    wait();
    descend_in_child("in_a_used_slot", 3);
    live_low();
    descend("parent_of_low", 2);
    descend_in_child("child_of_low", 3);
}
