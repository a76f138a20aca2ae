// Keeps nearly the whole process table runnable, and reports whether the processes take their turns
// in one fixed order, as they must under any policy of turns. A queue with too little room breaks
// the order, and so does a ticket counter that wraps round.
//
// With the arguments "CALL N", each process first makes that call N times.
#include "declared.h"

enum {
    CHILDREN = 56,
    ROUNDS = 7,
    LONGEST_TURN = 30,
};

// Writes its number as each of its turns begins, which it tells by the ticks that it has missed.
static _Noreturn void take_turns(char self, int log)
{
    int tick = uptime();
    for (int round = 1; round < ROUNDS; round++) {
        write(log, &self, 1);
        int before, ticks = 0;
        do {
            before = tick;
            tick = next_tick(tick);
        } while (tick - before <= 2 && ++ticks < LONGEST_TURN);
    }
    write(log, &self, 1);
    exit();
}

static void probe(int argc, char **argv)
{
    const char *count = argc > 2 ? argv[2] : "0";
    int calls = take_number(&count), call = calls > 0 ? find_call(argv[1]) : -1;
    int gate[2], ready[2], log[2], forked = 0, pid;
    char token;
    must_pipe(gate);
    must_pipe(ready);
    must_pipe(log);
    for (; forked < CHILDREN && (pid = fork()) >= 0; forked++) {
        if (pid == 0) {
            close(gate[1]);
            while (calls-- > 0)
                make_call(call, 0);
            write(ready[1], "", 1);
            read(gate[0], &token, 1);
            take_turns(forked, log[1]);
        }
        read(ready[0], &token, 1);
    }

    sleep(2); // lets the last child block
    close(gate[1]);
    while (wait() >= 0)
        continue;

    static char turns[CHILDREN * ROUNDS];
    close(log[1]);
    int length = read(log[0], turns, sizeof turns), out_of_turn = 0;

    // In the first round and the last, a turn can start late in a tick and end before it is logged.
    for (int turn = 2 * forked; turn < length - forked - 1; turn++)
        out_of_turn += turns[turn] != turns[turn - forked];
    fact("processes", forked);
    fact("out_of_turn", out_of_turn);
}
