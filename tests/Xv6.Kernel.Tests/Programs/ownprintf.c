// Takes the place of the library's printf.
#include "types.h"
#include "user.h"

void printf(int fd, const char *pattern, ...)
{
    write(fd, pattern, strlen(pattern));
}

int main(void)
{
    printf(1, "%d as it stands\n", 1);
    exit();
}
