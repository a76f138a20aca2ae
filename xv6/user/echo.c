// echo [WORD]...
#include "memlayout.h"
#include "user.h"

int main(int argc, char **argv)
{
    static char line[PAGE_SIZE]; // exec allows no more
    uint length = 0;
    for (int i = 1; i < argc; i++) {
        if (i > 1)
            line[length++] = ' ';
        length += strlen(strcpy(line + length, argv[i]));
    }
    line[length++] = '\n';
    write(1, line, length);
    exit();
}
