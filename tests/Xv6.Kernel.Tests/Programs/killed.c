// A killed process does no more. For one CPU in virtual time, where a sleep sets the order.
// "killed console" kills a child in the middle of writing 100,000 bytes.
#include "expect.h"

static void before_its_first_turn(void)
{
    write_file("kept", "", 0);
    sleep(1); // starts a fresh turn, so that the child cannot run yet
    int child = must_fork();
    if (child == 0) {
        unlink("kept");
        exit();
    }
    EXPECT(kill(child) == 0 && wait() == child && unlink("kept") == 0);
}

static void change_the_disk(int how, int fd)
{
    char byte = 0;
    if (how == 0)
        unlink("kept");
    if (how == 1)
        link("kept", "new");
    if (how == 2)
        mkdir("new");
    if (how == 3)
        open("new", O_CREATE);
    if (how == 4)
        write(fd, &byte, 1);
    if (how == 5)
        read(fd, &byte, 1);
}

static void while_it_waits_for_the_disk(void)
{
    int victims[6];
    char text[5] = {0};
    write_file("kept", "text", 4);
    int fd = open("kept", O_RDWR);
    if (must_fork() == 0) {
        hold_volume();
        exit();
    }
    sleep(2);
    for (int how = 0; how < COUNT(victims); how++) {
        victims[how] = must_fork();
        if (victims[how] == 0) {
            change_the_disk(how, fd);
            EXPECT(!"survived");
        }
    }
    sleep(6);
    for (int how = 0; how < COUNT(victims); how++)
        EXPECT(kill(victims[how]) == 0);
    wait_for_all();
    EXPECT(read(fd, text, 4) == 4 && strcmp(text, "text") == 0);
    EXPECT(unlink("kept") == 0 && unlink("new") == -1);
}

static void in_the_middle_of_a_fork(void)
{
    int ends[2];
    char byte;
    EXPECT(pipe(ends) == 0);
    int child = must_fork();
    if (child == 0) {
        sbrk(8 << 20);
        write(ends[1], "", 1);
        fork();
        write(ends[1], "", 1);
        exit();
    }
    EXPECT(close(ends[1]) == 0 && read(ends[0], &byte, 1) == 1);
    sleep(1);
    EXPECT(kill(child) == 0 && wait() == child && read(ends[0], &byte, 1) == 0);
}

static void while_it_waits_at_a_pipe(void)
{
    int ends[2];
    char byte;
    EXPECT(pipe(ends) == 0);
    int child = must_fork();
    if (child == 0) {
        read(ends[0], &byte, 1);
        EXPECT(!"survived");
    }
    sleep(2);
    EXPECT(kill(child) == 0 && write(ends[1], "x", 1) == 1 && close(ends[1]) == 0);
    EXPECT(wait() == child && read(ends[0], &byte, 1) == 1);
}

static _Noreturn void while_it_writes_to_the_console(void)
{
    int size = 100000;
    char *text = memset(sbrk(size), 'x', size);
    int child = must_fork();
    if (child == 0) {
        write(1, text, size);
        exit();
    }
    sleep(2);
    kill(child);
    wait();
    exit();
}

int main(int argc, char **argv)
{
    static const struct test_case cases[] = {
        CASE(before_its_first_turn),
        CASE(while_it_waits_for_the_disk),
        CASE(in_the_middle_of_a_fork),
        CASE(while_it_waits_at_a_pipe),
    };
    if (argc > 1 && strcmp(argv[1], "console") == 0)
        while_it_writes_to_the_console();
    run_cases(cases, COUNT(cases));
}
