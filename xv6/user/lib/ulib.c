#include "fcntl.h"
#include "user.h"

// Reads a line from standard input, newline included. The buffer is left empty at the end of input.
// It takes a byte at a time, to leave the rest for whichever program reads next.
char *gets(char *buffer, int size)
{
    char *next = buffer;
    while (next < buffer + size - 1 && read(0, next, 1) == 1)
        if (*next++ == '\n')
            break;
    if (size > 0)
        *next = '\0';
    return buffer;
}

int stat(const char *path, struct stat *status)
{
    int fd = open(path, O_RDONLY);
    int result = fstat(fd, status);
    close(fd);
    return result;
}

int atoi(const char *text)
{
    uint value = 0;
    uint negative = *text == '-';
    for (text += negative; *text >= '0' && *text <= '9'; text++)
        value = value * 10 + (*text - '0');
    return negative ? -value : value;
}
