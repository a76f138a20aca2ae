// The program that xv6 compare runs for a workload that a rubric describes. Each argument is the
// script of one child. All make their first calls, and then start together.
#include "script.h"

static void probe(int argc, char **argv)
{
    int gate[2];
    require_calls(argc - 1, argv + 1);
    must_pipe(gate);
    for (int child = 1; child < argc; child++) {
        if (must_fork() != 0)
            continue;

        const char *next = make_first_calls(argv[child]);
        close(gate[1]);
        read(gate[0], gate, 1);
        while (*next != '\0') {
            struct step step = take_step(&next);
            if (step.action == SPIN)
                spin(step.number);
            else if (step.action == SLEEP)
                sleep(step.number);
            else
                make_call(step.number, step.argument);
        }
        exit();
    }

    sleep(2);
    close(gate[1]);
    while (wait() >= 0)
        continue;
}
