// What the sanity programs share.
#pragma once

struct times {
    int pid;
    int waiting;
    int running;
};

// Forks, or else reports the failure and exits.
int times_fork(void);

// Waits for a child, or else reports the failure and exits.
struct times times_wait(void);

// Ends a line with the child's pid and its three times.
void times_print(const struct times *child);
