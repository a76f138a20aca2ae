// kill PID...
#include "user.h"

int main(int argc, char **argv)
{
    if (argc < 2)
        printf(2, "usage: kill PID...\n");
    for (int i = 1; i < argc; i++)
        if (kill(atoi(argv[i])) < 0)
            printf(2, "kill: cannot kill %s\n", argv[i]);
    exit();
}
