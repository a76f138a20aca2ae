// workload SEED COUNT: runs random workloads, from that seed on, each until all of it has exited.
// It prints "pid wtime rtime" for each child that is waited for.
#include "types.h"
#include "user.h"
#include "work.h"

enum {
    BURNS_IN_TICK = 310,
    DEEPEST = 3,
};

static _Noreturn void live(int depth);

static int reap(void)
{
    int waiting;
    int running;
    int pid = wait2(&waiting, &running);
    if (pid > 0)
        printf(1, "%d %d %d\n", pid, waiting, running);
    return pid;
}

// Mostly a little, so that things happen within ticks and turns; sometimes more than two turns.
static void compute(void)
{
    for (int i = random_below(BURNS_IN_TICK * (random_below(3) == 0 ? 13 : 2)); i > 0; i--)
        burn();
}

// Returns as fork does. The child goes on with choices of its own.
static int branch(void)
{
    uint seed = random_below(-1);
    int pid = fork();
    if (pid == 0)
        random_state = seed;
    return pid;
}

static int spawn(int depth)
{
    int pid = depth < DEEPEST ? branch() : -1;
    if (pid == 0)
        live(depth + 1);
    return pid;
}

// The pipe may run empty or full, so either side may have to sleep.
static void converse(void)
{
    static char message[3000];
    int ends[2];
    if (pipe(ends) < 0)
        return;
    if (branch() == 0) {
        close(ends[0]);
        for (int i = random_below(3); i > 0; i--) {
            compute();
            write(ends[1], message, 1 + random_below(sizeof message));
        }
        exit();
    }
    close(ends[1]);
    while (read(ends[0], message, sizeof message) > 0)
        continue;
    close(ends[0]);
}

static void live(int depth)
{
    int child = -1;
    for (int i = random_below(3); i > 0; i--)
        nice();
    for (int steps = 2 + random_below(5); steps > 0; steps--) {
        int choice = random_below(12);
        if (choice < 5)
            compute();
        else if (choice < 7)
            sleep(random_below(9));
        else if (choice == 7)
            converse();
        else if (choice == 8)
            nice();
        else if (choice == 9 && child > 0)
            kill(child);
        else
            child = spawn(depth);
    }

    // Some leave their children to init.
    while (random_below(8) != 0 && reap() > 0)
        continue;
    exit();
}

int main(int argc, char **argv)
{
    for (int seed = atoi(argv[1]), end = seed + atoi(argv[argc - 1]); seed < end; seed++) {
        int everyone[2];
        char nothing;
        random_state = seed;
        pipe(everyone);
        for (int i = 2 + random_below(4); i > 0; i--)
            spawn(0);
        close(everyone[1]);
        read(everyone[0], &nothing, 1);
        close(everyone[0]);
        while (reap() > 0)
            continue;
    }
    exit();
}
