// Several processes at work on the same files and pipes.
#include "expect.h"
#include "work.h"

enum {
    WORKERS = 4,
    RECORD = 700, // crosses blocks
    RECORDS = 12,
};

static char buffer[WORKERS * RECORDS * RECORD + 1];

static void start_workers(void (*work)(int worker))
{
    for (int worker = 0; worker < WORKERS; worker++) {
        if (must_fork() == 0) {
            random_state = worker;
            work(worker);
            exit();
        }
    }
}

static void write_records(int worker)
{
    memset(buffer, worker, RECORD);
    for (int i = 0; i < RECORDS; i++)
        EXPECT(write(3, buffer, RECORD) == RECORD);
}

static void writes_to_one_descriptor_stay_whole(void)
{
    int records[WORKERS] = {0};
    EXPECT(open("shared", O_CREATE | O_WRONLY) == 3);
    start_workers(write_records);
    wait_for_all();
    EXPECT(read_file("shared", buffer, sizeof buffer) == sizeof buffer - 1);
    for (char *record = buffer; record < buffer + sizeof buffer - 1; record += RECORD)
        EXPECT(is_filled(record, *record, RECORD) && ++records[(int)*record] <= RECORDS);
    EXPECT(unlink("shared") == 0);
}

static void rewrite_own_file(int worker)
{
    for (int round = 0; round < 6; round++) {
        int size = random_below(20 * BSIZE);
        memset(buffer, worker + round, size);
        write_file(numbered('w', worker), buffer, size);
        memset(buffer, -1, size);
        EXPECT(read_file(numbered('w', worker), buffer, sizeof buffer) == size);
        EXPECT(is_filled(buffer, worker + round, size));
    }
    EXPECT(unlink(numbered('w', worker)) == 0);
}

static void separate_files_do_not_mix(void)
{
    start_workers(rewrite_own_file);
    wait_for_all();
}

static void fight_over_names(int worker)
{
    static const char *const names[] = {"/x", "/y", "/x/x", "/x/y", "x", "../y"};
    for (int i = 0; i < 80; i++) {
        const char *name = names[random_below(COUNT(names))];
        int action = random_below(6);
        if (action == 0)
            mkdir(name);
        else if (action == 1)
            link("/y", name);
        else if (action == 2)
            chdir(random_below(2) ? name : "/");
        else if (action == 3 && worker % 2 == 0)
            close(open(name, O_CREATE));
        else
            unlink(name);
    }
}

// The disk is checked afterwards, from outside.
static void the_same_names_are_made_and_removed(void)
{
    start_workers(fight_over_names);
    EXPECT(wait_for_all() == WORKERS);
}

static void pour(int worker)
{
    memset(buffer, worker, sizeof buffer);
    for (int left = sizeof buffer, piece; left > 0; left -= piece) {
        piece = 1 + random_below(left < 5000 ? left : 5000);
        EXPECT(write(4, buffer, piece) == piece);
    }
}

static void a_pipe_with_many_writers_loses_nothing(void)
{
    int ends[2];
    int totals[WORKERS] = {0};
    EXPECT(pipe(ends) == 0 && ends[1] == 4);
    start_workers(pour);
    close(ends[1]);
    for (int count; (count = read(ends[0], buffer, 1 + random_below(3000))) > 0;)
        while (count > 0)
            totals[(int)buffer[--count]]++;
    for (int worker = 0; worker < WORKERS; worker++)
        EXPECT(totals[worker] == sizeof buffer && wait() > 0);
}

static void play_ping_pong(int worker)
{
    int there[2];
    int back[2];
    int ball = worker;
    EXPECT(pipe(there) == 0 && pipe(back) == 0);
    if (must_fork() == 0) {
        close(there[1]);
        while (read(there[0], &ball, sizeof ball) == sizeof ball) {
            ball++;
            write(back[1], &ball, sizeof ball);
        }
        exit();
    }
    for (int i = 0; i < 100; i++)
        EXPECT(write(there[1], &ball, sizeof ball) > 0 && read(back[0], &ball, sizeof ball) > 0);
    EXPECT(ball == worker + 100 && close(there[1]) == 0 && wait() > 0);
}

static void no_wake_up_is_lost(void)
{
    start_workers(play_ping_pong);
    wait_for_all();
}

static void kill_busy_children(int worker)
{
    for (int round = 0; round < 5; round++) {
        int victim = must_fork();
        while (victim == 0) {
            write_file(numbered('k', worker), buffer, 3 * BSIZE);
            unlink(numbered('k', worker));
            burn();
        }
        sleep(random_below(3));
        EXPECT(kill(victim) == 0 && wait() == victim);
    }
    unlink(numbered('k', worker));
}

static void processes_are_killed_in_the_middle_of_disk_work(void)
{
    start_workers(kill_busy_children);
    wait_for_all();
}

int main(void)
{
    static const struct test_case cases[] = {
        CASE(writes_to_one_descriptor_stay_whole),
        CASE(separate_files_do_not_mix),
        CASE(the_same_names_are_made_and_removed),
        CASE(a_pipe_with_many_writers_loses_nothing),
        CASE(no_wake_up_is_lost),
        CASE(processes_are_killed_in_the_middle_of_disk_work),
    };
    run_cases(cases, COUNT(cases));
}
