// Thirty children with the same work, ten at each priority.
#include "lib/times.h"
#include "user.h"

enum {
    CHILDREN = 30,
    LINES = 500,
    GROUPS = 3,
};

// By cid % GROUPS.
static const struct {
    const char *name;
    int nice_calls;
} groups[GROUPS] = {{"medium", 1}, {"low", 2}, {"high", 0}};

static struct times children[CHILDREN]; // by cid

static void be_child(int cid)
{
    for (int i = 0; i < groups[cid % GROUPS].nice_calls; i++)
        nice();
    for (int i = 0; i < LINES; i++)
        printf(1, "%d\n", cid);
    exit();
}

static void print_mean(const char *label, int sum, int count, const char *ending)
{
    int hundredths = (sum * 100 + count / 2) / count;
    printf(1, "%s %d.%02d%s", label, hundredths / 100, hundredths % 100, ending);
}

// Averages the children whose cids are first, first + stride, and so on.
static void print_averages(const char *name, int first, int stride)
{
    int waiting = 0;
    int running = 0;
    int count = 0;
    for (int cid = first; cid < CHILDREN; cid += stride) {
        waiting += children[cid].waiting;
        running += children[cid].running;
        count++;
    }
    printf(1, "average of %s: ", name);
    print_mean("waiting", waiting, count, ", ");
    print_mean("running", running, count, ", ");
    print_mean("turnaround", waiting + running, count, "\n");
}

int main(void)
{
    for (int cid = 0; cid < CHILDREN; cid++) {
        children[cid].pid = times_fork();
        if (children[cid].pid == 0)
            be_child(cid);
    }

    for (int exited = 0; exited < CHILDREN; exited++) {
        struct times child = times_wait();
        for (int cid = 0; cid < CHILDREN; cid++)
            if (children[cid].pid == child.pid)
                children[cid] = child;
    }

    print_averages("all", 0, 1);
    for (int rank = 0; rank < GROUPS; rank++) {
        int group = (rank + 2) % GROUPS; // high first
        print_averages(groups[group].name, group, GROUPS);
    }
    for (int cid = 0; cid < CHILDREN; cid++) {
        printf(1, "cid %d, %s, ", cid, groups[cid % GROUPS].name);
        times_print(&children[cid]);
    }
    exit();
}
