// Uses up each resource, sees the calls that need it fail, and then gets all of it back.
#include "expect.h"

enum {
    MEGABYTE = 1 << 20
};

static char chunk[MAXFILE * BSIZE];

static int take_all_memory(void)
{
    int taken = 0;
    for (int step = MEGABYTE; step >= PAGE_SIZE; step /= 16)
        while (sbrk(step) != (char *)-1)
            taken += step;
    return taken;
}

static void memory(void)
{
    int ends[2];
    int taken = take_all_memory();
    EXPECT(taken > 200 * MEGABYTE && malloc(MEGABYTE) == 0);

    // With a few pages each time, fork and exec run out at each of their steps.
    for (int spare = 0; spare < 7; spare++) {
        EXPECT(fork() == -1 && exec("/sh", (char *[]){"sh", 0}) == -1);
        EXPECT(sbrk(0x7FFFFFFF) == (char *)-1 && sbrk(MEGABYTE) == (char *)-1);
        EXPECT(sbrk(-PAGE_SIZE) != (char *)-1);
    }
    EXPECT(take_all_memory() == 7 * PAGE_SIZE);
    EXPECT(pipe(ends) == -1 || pipe(ends) == -1); // one page may be left, too few for a new table

    EXPECT(sbrk(-taken) != (char *)-1 && pipe(ends) == 0);
    if (must_fork() == 0)
        exit();
    EXPECT(wait() > 0);
}

static void process_slots(void)
{
    for (int round = 0; round < 2; round++) {
        int pid;
        int children = 0;
        while ((pid = fork()) > 0)
            children++;
        if (pid == 0)
            exit();

        // The others are init, the shell, this program and this case.
        EXPECT(children == NPROC - 4 && wait_for_all() == children);
    }
}

static void descriptors(void)
{
    int ends[2];
    for (int fd = 3; fd < NOFILE; fd++)
        EXPECT(open("/README", O_RDONLY) == fd);
    EXPECT(dup(0) == -1 && open("new", O_CREATE) == -1 && pipe(ends) == -1);
    EXPECT(close(7) == 0 && pipe(ends) == -1 && open("new", O_RDONLY) == -1 && dup(0) == 7);
}

// Each of a chain of processes opens all that it can, until the system has no more.
static int count_open_files(void)
{
    int report[2];
    int total = 0;
    int first = getpid();
    EXPECT(pipe(report) == 0);
    for (int opened = 1; opened > 0; total += opened) {
        if (must_fork() != 0) {
            wait();
            if (getpid() != first)
                exit();
            EXPECT(read(report[0], &total, sizeof total) == sizeof total);
            close(report[0]);
            close(report[1]);
            return total;
        }
        for (int fd = report[1] + 1; fd < NOFILE; fd++)
            close(fd);
        for (opened = 0; open("/README", O_RDONLY) >= 0;)
            opened++;
    }
    write(report[1], &total, sizeof total);
    exit();
}

static void open_files(void)
{
    // The console and the two ends of the pipe are open too.
    EXPECT(count_open_files() == NFILE - 3 && count_open_files() == NFILE - 3);
}

static void disk_blocks(void)
{
    int files = 0;
    int fd;
    int last;
    do {
        fd = open(numbered('f', files++), O_CREATE | O_WRONLY);
        last = write(fd, chunk, sizeof chunk);
        close(fd);
    } while (last == sizeof chunk);
    EXPECT(files > 10000 / BSIZE && mkdir("directory") == -1);

    // What a file gives up can be had again, to the block.
    EXPECT(unlink(numbered('f', 0)) == 0);
    write_file(numbered('f', 0), chunk, sizeof chunk);
    EXPECT(write(open("more", O_CREATE | O_WRONLY), chunk, 2 * BSIZE) < 2 * BSIZE);
    unlink("more");
    while (files > 0)
        EXPECT(unlink(numbered('f', --files)) == 0);
}

static void inodes(void)
{
    int made = 0;
    EXPECT(mkdir("many") == 0 && chdir("many") == 0);
    while (mknod(numbered('n', made), 0, 0) == 0)
        made++;
    EXPECT(made > 200 && mkdir("directory") == -1 && open("file", O_CREATE) == -1);
    EXPECT(unlink(numbered('n', --made)) == 0 && mkdir("directory") == 0);
    EXPECT(unlink("directory") == 0);
    while (made > 0)
        EXPECT(unlink(numbered('n', --made)) == 0);
    EXPECT(unlink("/many") == 0);
}

int main(void)
{
    static const struct test_case cases[] = {
        CASE(memory),     CASE(process_slots), CASE(descriptors),
        CASE(open_files), CASE(disk_blocks),   CASE(inodes),
    };
    run_cases(cases, COUNT(cases));
}
