// Ten children with the same work, which round robin should finish at about the same time.
#include "lib/times.h"
#include "user.h"

enum {
    CHILDREN = 10,
    LINES = 1000,
};

int main(void)
{
    for (int child = 0; child < CHILDREN; child++) {
        if (times_fork() == 0) {
            for (int i = 1; i <= LINES; i++)
                printf(1, "child %d prints for the %d time\n", getpid(), i);
            exit();
        }
    }

    struct times children[CHILDREN];
    for (int child = 0; child < CHILDREN; child++)
        children[child] = times_wait();
    for (int child = 0; child < CHILDREN; child++)
        times_print(&children[child]);
    exit();
}
