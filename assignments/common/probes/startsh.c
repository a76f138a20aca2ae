// Takes the place of an init that does not go straight to the shell, such as one that asks for a
// name.
#include "probe.h"

static void probe(int argc, char **argv)
{
    (void)argc, (void)argv;
    open_console();
    for (;;) {
        int shell = must_fork();
        if (shell == 0) {
            exec("/sh", (char *[]){"sh", 0});
            give_up("exec() could not run the shell");
        }
        for (int pid = 0; pid >= 0 && pid != shell;)
            pid = wait();
    }
}
