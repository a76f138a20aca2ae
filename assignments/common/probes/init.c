// Boots in place of the student's init, and runs /probe0, /probe1 and so on, as many as its
// argument says. So a probe depends on neither the student's shell nor the student's console input.
#include "probe.h"

static void run(int index)
{
    char path[] = {'/', 'p', 'r', 'o', 'b', 'e', '0' + index, '\0'};
    int alive[2];
    must_pipe(alive);
    if (must_fork() == 0) {
        close(alive[0]);
        next_tick(uptime()); // wherever in a tick the disk left us, start from its edge
        exec(path, (char *[]){path, 0});
        give_up("exec() could not run the program");
    }

    // The pipe ends when its descendants have exited too, whether or not it waited for them.
    close(alive[1]);
    wait();
    read(alive[0], path, 1);
    close(alive[0]);
    fact("end", index);
    sleep(2); // lets the orphans be reaped, so that the next finds the process table empty
}

// A probe gets the ancestors of a typed command: init, and a parent that waits as a shell would.
static void probe(int argc, char **argv)
{
    open_console();
    if (must_fork() == 0) {
        const char *argument = argv[argc - 1];
        for (int index = 0, count = take_number(&argument); index < count; index++)
            run(index);

        int silent[2];
        must_pipe(silent);
        read(silent[0], silent, 1);
    }
    for (;;)
        wait();
}
