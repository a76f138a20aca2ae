// Two processes read the console, a byte at a time as the shell does, and say who got each line.
#include "expect.h"

int main(void)
{
    char line[100];
    const char *name = must_fork() == 0 ? "child" : "parent";
    if (strcmp(name, "parent") == 0) {
        sleep(5);
        printf(1, "the child is waiting\n");
    }
    while (gets(line, sizeof line)[0] != '\0')
        printf(1, "%s got %s", name, line);
    exit();
}
