// The first program. It opens the console, keeps a shell running, and waits for orphans.
#include "fcntl.h"
#include "user.h"

enum {
    CONSOLE_MAJOR = 1,
    RETRY_TICKS = 100,
};

int main(void)
{
    if (open("/console", O_RDWR) < 0) {
        mknod("/console", CONSOLE_MAJOR, 0);
        open("/console", O_RDWR);
    }
    dup(0);
    dup(0);

    for (;;) {
        int shell = fork();
        if (shell == 0) {
            exec("/sh", (char *[]){"sh", 0});
            printf(2, "init: cannot run /sh\n");
            sleep(RETRY_TICKS);
            exit();
        }
        if (shell < 0)
            sleep(RETRY_TICKS);

        int exited;
        do
            exited = wait();
        while (exited != shell && exited >= 0 && shell >= 0);
    }
}
