// Reports what getppid() says to a child, and to a child whose parent has exited.
#include "calls.h"
#include "probe.h"

static void probe(int argc, char **argv)
{
    (void)argc, (void)argv;
    REQUIRE(getppid);
    fact("parent", getpid());

    int alive[2];
    must_pipe(alive);
    if (must_fork() == 0) {
        fact("seen_by_child", getppid());
        if (must_fork() == 0) {
            sleep(10);
            fact("seen_by_orphan", getppid());
        }
        exit();
    }

    // The pipe ends when both have exited.
    close(alive[1]);
    read(alive[0], alive, 1);
    wait();
}
