// The interface of MIT's RISC-V xv6, as a program that was written for it sees it.
#include "kernel/types.h"
#include "kernel/stat.h"
#include "user/user.h"
#include "kernel/fcntl.h"
#include "kernel/fs.h"
#include "kernel/memlayout.h"
#include "kernel/param.h"
#include "kernel/riscv.h"
#include "kernel/syscall.h"

_Static_assert(sizeof(uint64) == 8 && BSIZE == 1024 && MAXFILE == 268 && PGSIZE == 4096, "");
_Static_assert(sizeof(struct superblock) == 32 && FSMAGIC == 0x10203040 && SYS_close == 21, "");
_Static_assert(sizeof(struct stat) == 24 && __builtin_offsetof(struct stat, type) == 8, "");

static void report(const char *what)
{
    int status = 99;
    int pid = wait(&status);
    printf("%s: %s, %d\n", what, pid > 0 ? "reaped" : "no child", status);
}

int main(int argc, char **argv)
{
    if (argc > 1)
        return atoi(argv[1]);

    if (fork() == 0)
        exit(-7);
    printf("bad address: %d\n", wait((int *)KERNBASE));
    report("exit");

    if (fork() == 0)
        exec("/native", (char *[]){"native", "42", 0});
    report("return from main");

    int sleeper = fork();
    if (sleeper == 0)
        exit(sleep(1000));
    sleep(2);
    kill(sleeper);
    report("killed asleep");

    int spinner = fork();
    while (spinner == 0)
        continue;
    sleep(2);
    kill(spinner);
    report("killed running");

    int zombie = fork();
    if (zombie == 0)
        exit(3);
    sleep(5);
    kill(zombie);
    report("killed too late");

    if (fork() == 0)
        exit(1);
    printf("null: %d\n", wait(0) > 0);
    report("nobody");

    struct stat status;
    char path[MAXPATH];
    fstat(open(memcpy(path, "/console", 9), O_RDONLY), &status);
    fprintf(2, "%d %d %d\n", status.type == T_DEVICE, memcmp("a\0b", "a\0c", 3) < 0, -5);
    printf("%ld %lu %lx %l %x\n", -(1l << 40), 1ul << 63, 1ul << 36, 1ul << 32, -1);
    exit(0);
}
