// race TICKS RUNNER...: prints which runner had the CPU in each tick, as the runners saw it.
//
// Runners are created in the order of their letters, from A, and released in the order given.
//   B-    calls nice once; B-- twice
//   B@7   sleeps for 7 ticks after its release
//   B+20  is 20 ticks older than the next to be created
#include "expect.h"
#include "work.h"

enum {
    MOST_TICKS = 100,
    MOST_RUNNERS = 5,
};

static int length;
static int results[2];

static int number_after(const char *runner, char sign)
{
    const char *found = strchr(runner, sign);
    return found != 0 ? atoi(found + 1) : 0;
}

static _Noreturn void run(const char *runner, int gate)
{
    char seen[MOST_TICKS] = {0};
    int start;
    for (const char *sign = runner + 1; *sign == '-'; sign++)
        nice();
    read(gate, &start, sizeof start);
    sleep(number_after(runner, '@'));
    for (int now; (now = uptime() - start) < length; burn())
        seen[now] = runner[0];
    write(results[1], seen, length);
    exit();
}

int main(int argc, char **argv)
{
    int gates[MOST_RUNNERS][2];
    length = atoi(argv[1]);
    pipe(results);
    sleep(1);
    for (int index = 0; index < argc - 2; index++) {
        char **runner = argv + 2;
        while (**runner != 'A' + index)
            runner++;
        pipe(gates[index]);
        if (must_fork() == 0)
            run(*runner, gates[index][0]);
        sleep(number_after(*runner, '+'));
    }

    sleep(1);
    int start = uptime();
    for (char **runner = argv + 2; *runner != 0; runner++)
        write(gates[**runner - 'A'][1], &start, sizeof start);
    close(results[1]);
    wait_for_all();

    static char owners[MOST_TICKS + 1];
    static char seen[MOST_TICKS];
    memset(owners, '.', length);
    while (read(results[0], seen, length) == length)
        for (int tick = 0; tick < length; tick++)
            owners[tick] = seen[tick] != 0 ? seen[tick] : owners[tick];
    printf(1, "%s\n", owners);
    exit();
}
