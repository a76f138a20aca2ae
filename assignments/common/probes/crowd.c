// Puts the scheduler through what makes a queue overflow or lose a process. Every process must
// still get to its end. The argument, if any, names a call that lowers its caller one level; the
// processes then use three levels.
#include "declared.h"

enum {
    LEVELS = 3,
    MOST_CHILDREN = 70, // more than the process table holds
    ROUND_TRIPS = 150,
};

static int lowering_call = -1;

static int fork_at(int level)
{
    int pid = fork();
    for (; pid == 0 && lowering_call >= 0 && level > 0; level--)
        make_call(lowering_call, 0);
    return pid;
}

static int reap_all(void)
{
    int count = 0;
    while (wait() >= 0)
        count++;
    return count;
}

static void close_pipe(const int *ends)
{
    close(ends[0]);
    close(ends[1]);
}

static void fill_the_table(void)
{
    int gate[2], pid, forked = 0;
    must_pipe(gate);
    for (; forked < MOST_CHILDREN && (pid = fork_at(forked % LEVELS)) >= 0; forked++) {
        if (pid == 0) {
            close(gate[1]);
            read(gate[0], &pid, 1);
            sleep(forked % 2);
            exit();
        }
    }
    close_pipe(gate);
    fact("forked", forked);
    fact("finished", reap_all());
}

static void kill_sleepers(void)
{
    int silent[2], victims[2 * LEVELS];
    must_pipe(silent);
    for (int i = 0; i < 2 * LEVELS; i++) {
        if ((victims[i] = fork_at(i % LEVELS)) == 0) {
            if (i < LEVELS)
                read(silent[0], silent, 1);
            else
                sleep(1000000);
            exit();
        }
    }
    sleep(3);
    for (int i = 0; i < 2 * LEVELS; i++)
        kill(victims[i]);
    fact("killed", reap_all());
    close_pipe(silent);
}

static void pass_a_token(int level)
{
    int pipes[2][2];
    must_pipe(pipes[0]);
    must_pipe(pipes[1]);
    for (int side = 0; side < 2; side++) {
        if (fork_at(level) == 0) {
            char token;
            for (int trip = 0; trip < ROUND_TRIPS; trip++) {
                read(pipes[side][0], &token, 1);
                write(pipes[!side][1], &token, 1);
            }
            exit();
        }
    }
    write(pipes[0][1], "", 1);
    reap_all();
    close_pipe(pipes[0]);
    close_pipe(pipes[1]);
}

static void probe(int argc, char **argv)
{
    if (argc > 1)
        lowering_call = find_call(argv[1]);

    narrate("Killing six sleeping children, and waiting for them.\n");
    kill_sleepers();
    narrate("Two children wake each other, hundreds of times.\n");
    for (int level = 0; level < LEVELS; level++)
        pass_a_token(level);
    narrate("Filling the process table with sleepers, waking them all, and waiting for them.\n");
    fill_the_table();
}
