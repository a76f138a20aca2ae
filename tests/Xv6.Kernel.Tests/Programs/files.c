// Files, names and pipes, one process at a time.
#include "expect.h"

enum {
    LARGEST = MAXFILE * BSIZE
};

static char buffer[LARGEST + 1];
static struct stat status;

static void a_file_grows_to_its_limit_in_pieces_of_any_size(void)
{
    static char pattern[sizeof buffer];
    for (uint i = 0; i < sizeof pattern; i++)
        pattern[i] = i % 251;

    int fd = open("big", O_CREATE | O_WRONLY);
    int done = 0;
    for (int piece = 1; done + piece < LARGEST; done += piece, piece = 3 * piece + 2)
        EXPECT(write(fd, pattern + done, piece) == piece);
    EXPECT(write(fd, pattern + done, sizeof pattern - done) == LARGEST - done);
    EXPECT(write(fd, pattern, 1) == -1);

    EXPECT(read_file("big", buffer, sizeof buffer) == LARGEST);
    for (int i = 0; i < LARGEST; i++)
        EXPECT(buffer[i] == pattern[i]);
    EXPECT(unlink("big") == 0);
}

static void the_flags_of_open_are_obeyed(void)
{
    EXPECT(open("f", O_RDONLY) == -1);
    write_file("f", "abcdef", 6);
    EXPECT(write(open("f", O_RDONLY), "x", 1) == -1 && read(open("f", O_WRONLY), buffer, 1) == -1);
    EXPECT(write(open("f", O_CREATE | O_RDWR), "X", 1) == 1);
    EXPECT(write(open("f", O_WRONLY | O_APPEND), "g", 2) == 2);
    EXPECT(read_file("f", buffer, 99) == 8 && strcmp(buffer, "Xbcdefg") == 0);
    EXPECT(fstat(open("f", O_WRONLY | O_TRUNC), &status) == 0 && status.size == 0);
    EXPECT(unlink("f") == 0);
}

static void dup_and_fork_share_an_offset(void)
{
    int fd = open("f", O_CREATE | O_WRONLY);
    EXPECT(fd == 3 && dup(fd) == 4 && write(4, "a", 1) == 1);
    if (must_fork() == 0) {
        write(fd, "b", 1);
        exit();
    }
    wait();
    EXPECT(write(fd, "c", 2) == 2 && close(3) == 0 && dup(4) == 3);
    EXPECT(read_file("f", buffer, 99) == 4 && strcmp(buffer, "abc") == 0 && unlink("f") == 0);
}

static void a_file_lasts_while_it_has_a_name_or_is_open(void)
{
    write_file("first", "text", 5);
    EXPECT(link("first", "second") == 0 && link("first", "second") == -1);
    EXPECT(stat("second", &status) == 0 && status.nlink == 2 && status.type == T_FILE);
    int fd = open("second", O_RDONLY);
    EXPECT(unlink("first") == 0 && unlink("second") == 0 && unlink("second") == -1);
    write_file("first", "more", 5);
    EXPECT(fstat(fd, &status) == 0 && status.nlink == 0);
    EXPECT(read(fd, buffer, 99) == 5 && strcmp(buffer, "text") == 0 && unlink("first") == 0);
}

static void paths_lead_where_they_should(void)
{
    EXPECT(mkdir("a") == 0 && mkdir("a/b/") == 0 && mkdir("a") == -1 && mkdir("x/y") == -1);
    write_file("//a/./b/../b//f", "1", 1);
    EXPECT(chdir("a/b") == 0 && stat("f", &status) == 0 && status.size == 1);
    EXPECT(chdir("f") == -1 && open("f/g", O_CREATE) == -1 && open("", O_RDONLY) == -1);
    EXPECT(chdir("../../../..") == 0 && stat(".", &status) == 0 && status.ino == ROOTINO);
    EXPECT(unlink("a/b/f") == 0 && unlink("a/b") == 0 && unlink("a") == 0);
}

static void directories_cannot_be_damaged(void)
{
    EXPECT(mkdir("a") == 0 && mkdir("a/b") == 0);
    EXPECT(open("a", O_RDWR) == -1 && open("a", O_CREATE) == -1 && link("a", "c") == -1);
    EXPECT(unlink("a") == -1 && unlink("a/b/.") == -1 && unlink("a/b/..") == -1);
    EXPECT(unlink("/") == -1 && mkdir("/") == -1 && link("/README", "a/..") == -1);

    EXPECT(chdir("a/b") == 0 && unlink("/a/b") == 0 && unlink("/a") == 0);
    EXPECT(open("f", O_CREATE) == -1 && mkdir("d") == -1 && link("/README", "l") == -1);
    EXPECT(chdir("..") == -1 && chdir("/") == 0);
}

static void long_names_are_cut(void)
{
    write_file("fourteen-bytes-and-more", "1", 1);
    EXPECT(stat("fourteen-bytes", &status) == 0 && stat("fourteen-byte", &status) == -1);
    EXPECT(mkdir("fourteen-bytes!") == -1 && unlink("fourteen-bytes?") == 0);
}

static void a_device_without_a_driver_does_nothing(void)
{
    EXPECT(mknod("device", 99, 0) == 0 && mknod("device", 1, 0) == -1);
    int fd = open("device", O_RDWR);
    EXPECT(fstat(fd, &status) == 0 && status.type == T_DEV);
    EXPECT(read(fd, buffer, 1) == -1 && write(fd, buffer, 1) == -1 && unlink("device") == 0);
}

static void a_pipe_ends_when_its_other_end_does(void)
{
    int ends[2];
    EXPECT(pipe(ends) == 0 && write(ends[0], "x", 1) == -1 && read(ends[1], buffer, 1) == -1);
    EXPECT(write(ends[1], "abc", 3) == 3 && close(ends[1]) == 0);
    EXPECT(read(ends[0], buffer, 99) == 3 && read(ends[0], buffer, 99) == 0);
    EXPECT(pipe(ends) == 0 && close(ends[0]) == 0 && write(ends[1], "x", 1) == -1);
}

static void reading_nothing_does_not_wait(void)
{
    int ends[2];
    EXPECT(pipe(ends) == 0 && read(ends[0], buffer, 0) == 0 && read(0, buffer, 0) == 0);
}

int main(void)
{
    static const struct test_case cases[] = {
        CASE(a_file_grows_to_its_limit_in_pieces_of_any_size),
        CASE(the_flags_of_open_are_obeyed),
        CASE(dup_and_fork_share_an_offset),
        CASE(a_file_lasts_while_it_has_a_name_or_is_open),
        CASE(paths_lead_where_they_should),
        CASE(directories_cannot_be_damaged),
        CASE(long_names_are_cut),
        CASE(a_device_without_a_driver_does_nothing),
        CASE(a_pipe_ends_when_its_other_end_does),
        CASE(reading_nothing_does_not_wait),
    };
    run_cases(cases, COUNT(cases));
}
