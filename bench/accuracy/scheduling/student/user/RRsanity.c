#include "types.h"
#include "user.h"

int main(void)
{
    int w[10], r[10];
    for (int n = 0; n < 10; n++) {
        if (fork())
            continue;
        for (int i = 0; i < 1000; i++)
            printf(1, "child %d prints for the %d time\n", getpid(), i);
        exit();
    }
    for (int n = 0; n < 10; n++)
        wait2(w + n, r + n);
    for (int n = 0; n < 10; n++)
        printf(1, "Child #%d\n  Waiting time: %d\n  Running time: %d\n  Turnaround time: %d\n", n,
               w[n], r[n], w[n] + r[n]);
    exit();
}
