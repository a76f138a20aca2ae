// rm PATH...: removes files and empty directories.
#include "user.h"

int main(int argc, char **argv)
{
    if (argc < 2)
        printf(2, "usage: rm PATH...\n");
    for (int i = 1; i < argc; i++)
        if (unlink(argv[i]) < 0)
            printf(2, "rm: cannot remove %s\n", argv[i]);
    exit();
}
