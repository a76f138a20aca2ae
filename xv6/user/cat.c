// cat [FILE]...
#include "lib/inputs.h"

static void copy(int fd, const char *name)
{
    static char buffer[2048];
    int count;
    while ((count = read(fd, buffer, sizeof buffer)) > 0) {
        if (write(1, buffer, count) != count) {
            printf(2, "cat: cannot write\n");
            exit();
        }
    }
    if (count < 0)
        printf(2, "cat: cannot read %s\n", name);
}

int main(int argc, char **argv)
{
    for_each_input("cat", argv + (argc > 0), copy);
    exit();
}
