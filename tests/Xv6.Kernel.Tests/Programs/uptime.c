// Prints the tick, and how much of it is left, which shows a difference of a few instructions.
#include "types.h"
#include "user.h"

int main(void)
{
    int tick = uptime();
    int calls = 0;
    while (uptime() == tick)
        calls++;
    printf(1, "tick %d, with time left for %d calls\n", tick, calls);
    exit();
}
