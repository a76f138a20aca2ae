#include "types.h"
#include "user.h"

int pids[30], w[30], r[30], sum_w[3], sum_r[3];

int main(void)
{
    for (int cid = 0; cid < 30; cid++) {
        if ((pids[cid] = fork()) != 0)
            continue;
        if (cid % 3 != 2)
            nice();
        if (cid % 3 == 1)
            nice();
        printf(1, "child %d starts\n", cid);
        for (int i = 0; i < 500; i++)
            printf(1, "cid: %d ", cid);
        exit();
    }

    int pid, wtime, rtime;
    while ((pid = wait2(&wtime, &rtime)) > 0) {
        int cid = 0;
        while (pids[cid] != pid)
            cid++;
        sum_w[cid % 3] += w[cid] = wtime;
        sum_r[cid % 3] += r[cid] = rtime;
    }

    wtime = sum_w[0] + sum_w[1] + sum_w[2];
    rtime = sum_r[0] + sum_r[1] + sum_r[2];
    printf(1, "\nAvg: %d waiting, %d running, %d total\n", wtime / 30, rtime / 30,
           (wtime + rtime) / 30);
    for (int g = 0; g < 3; g++)
        printf(1, "Avg for cid %% 3 == %d: %d waiting, %d running, %d total\n", g, sum_w[g] / 10,
               sum_r[g] / 10, (sum_w[g] + sum_r[g]) / 10);
    for (int cid = 0; cid < 30; cid++)
        printf(1, "cid %d: %d waiting, %d running, %d total\n", cid, w[cid], r[cid],
               w[cid] + r[cid]);
    exit();
}
