// behave HOW: does one of the things that make a program hard to watch.
#include "types.h"
#include "user.h"

int main(int argc, char **argv)
{
    const char *how = argv[argc - 1];
    if (strcmp(how, "bytes") == 0)
        write(1, "\0\xff\r\033_x\033", 7);
    if (strcmp(how, "lie") == 0) {
        printf(1, "panic: not really\n  at 0x80100100\n");
        how = "spin";
    }
    if (strcmp(how, "prompt") == 0) {
        printf(1, "$ ");
        sleep(300);
        printf(1, "late\n");
    }
    if (strcmp(how, "nap") == 0) {
        sleep(300);
        printf(1, "awake\n");
    }
    if (strcmp(how, "sleep") == 0)
        sleep(1000000000);
    while (strcmp(how, "flood") == 0)
        printf(1, "more and more and more\n");
    while (strcmp(how, "spin") == 0)
        __asm__ volatile(".rept 500; nop; .endr");
    exit();
}
