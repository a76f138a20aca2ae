// Nobody is overtaken for ever. For one CPU. The cases count turns, and so hold on any clock.
#include "expect.h"
#include "work.h"

enum {
    APPENDS = 200,
    ROUNDS = 20,
    PIPE_CAPACITY = 2048,
};

static void a_busy_writer_lets_others_open_files(void)
{
    int started[2];
    struct stat status;
    EXPECT(pipe(started) == 0);
    int writer = must_fork();
    if (writer == 0) {
        for (int i = 0; i < APPENDS; i++) {
            int fd = open("busy", O_CREATE | O_WRONLY | O_APPEND);
            EXPECT(write(fd, "x", 1) == 1 && close(fd) == 0);
            if (i == 0)
                write(started[1], "", 1);
        }
        exit();
    }
    EXPECT(read(started[0], &status, 1) == 1 && stat("busy", &status) == 0);
    EXPECT(kill(writer) == 0 && wait() == writer && unlink("busy") == 0);
    EXPECT(status.size < APPENDS);
}

// Under 3Q the writer is low, and is nearly always caught holding the volume's mutex.
static void a_spinner_does_not_keep_a_waiter_behind_a_writer(void)
{
    int finished[2];
    char byte;
    int writer = must_fork();
    if (writer == 0) {
        nice();
        nice();
        for (;;)
            write_file("busy", "x", 1);
    }
    EXPECT(pipe(finished) == 0);
    int spinner = must_fork();
    if (spinner == 0) {
        nice();
        sleep(5);
        spin(500);
        write(finished[1], "", 1);
        exit();
    }
    sleep(10);
    EXPECT(open("README", O_RDONLY) >= 0);
    EXPECT(kill(spinner) == 0 && kill(writer) == 0 && wait_for_all() == 2);
    unlink("busy");
    EXPECT(close(finished[1]) == 0 && read(finished[0], &byte, 1) == 0);
}

static void writers_take_turns_at_a_full_pipe(void)
{
    static char block[PIPE_CAPACITY];
    int ends[2];
    int turns[2] = {0};
    EXPECT(pipe(ends) == 0);
    for (int writer = 0; writer < 2; writer++) {
        if (must_fork() == 0) {
            close(ends[0]);
            memset(block, writer, sizeof block);
            while (write(ends[1], block, sizeof block) > 0)
                continue;
            exit();
        }
    }
    for (int i = 0; i < ROUNDS; i++) {
        sleep(1);
        EXPECT(read(ends[0], block, sizeof block) == sizeof block);
        turns[(int)block[0]]++;
    }
    EXPECT(close(ends[0]) == 0 && wait_for_all() == 2);
    EXPECT(turns[0] >= ROUNDS / 4 && turns[1] >= ROUNDS / 4);
}

static void readers_take_turns_at_an_empty_pipe(void)
{
    int tokens[2];
    int receipts[2];
    int turns[2] = {0};
    char byte;
    EXPECT(pipe(tokens) == 0 && pipe(receipts) == 0);
    for (char reader = 0; reader < 2; reader++) {
        if (must_fork() == 0) {
            close(tokens[1]);
            while (read(tokens[0], &byte, 1) == 1)
                write(receipts[1], &reader, 1);
            exit();
        }
    }
    for (int i = 0; i < ROUNDS; i++) {
        sleep(1);
        EXPECT(write(tokens[1], "", 1) == 1 && read(receipts[0], &byte, 1) == 1);
        turns[(int)byte]++;
    }
    EXPECT(close(tokens[1]) == 0 && wait_for_all() == 2);
    EXPECT(turns[0] >= ROUNDS / 4 && turns[1] >= ROUNDS / 4);
}

int main(void)
{
    static const struct test_case cases[] = {
        CASE(a_busy_writer_lets_others_open_files),
        CASE(a_spinner_does_not_keep_a_waiter_behind_a_writer),
        CASE(writers_take_turns_at_a_full_pipe),
        CASE(readers_take_turns_at_an_empty_pipe),
    };
    run_cases(cases, COUNT(cases));
}
