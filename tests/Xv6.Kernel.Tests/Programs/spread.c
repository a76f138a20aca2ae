// Writes a file of 32 blocks in one call, and frees them: by truncating it, then by removing it.
#include "expect.h"

static char contents[32 * BSIZE];

static void write_and_read_back(char value)
{
    memset(contents, value, sizeof contents);
    write_file("spread.out", contents, sizeof contents);
    memset(contents, 0, sizeof contents);
    EXPECT(read_file("spread.out", contents, sizeof contents) == sizeof contents);
    EXPECT(is_filled(contents, value, sizeof contents));
}

static void a_file_is_written_truncated_and_removed(void)
{
    write_and_read_back('a');
    write_and_read_back('b');
    EXPECT(unlink("spread.out") == 0);
}

int main(void)
{
    static const struct test_case cases[] = {
        CASE(a_file_is_written_truncated_and_removed),
    };
    run_cases(cases, COUNT(cases));
}
