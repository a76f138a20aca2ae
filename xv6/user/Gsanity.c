// A father that has slept for ten seconds, and so is owed CPU time, races its newborn child.
#include "lib/times.h"
#include "user.h"

enum {
    TEN_SECONDS = 1000,
    LINES = 50,
};

int main(void)
{
    printf(1, "Father pid is %d\n", getpid());
    sleep(TEN_SECONDS);

    int child_pid = times_fork();
    for (int i = 1; i <= LINES; i++)
        printf(1, "process %d is printing for the %d time\n", getpid(), i);

    if (child_pid != 0) {
        struct times child = times_wait();
        times_print(&child);
    }
    exit();
}
