// Linked into a student's shell with ld's --wrap, to learn what it prints as its prompt.
//
// It gives the shell a few lines of its own, and reports what the shell has printed each time that
// it starts to read one. With the argument "supply" it only prints "$ " at those moments, for a
// shell that has no prompt.
#define REPORT_WRITE __real_write
int __real_write(int fd, const void *buffer, int size);
#include "report.h"

int __real_read(int fd, void *buffer, int size);
int __real_exec(const char *path, char **argv);

// A prompt may show a counter or the working directory, so both change. The last line names a
// program that exists, since a shell may look for one before it calls exec().
static const char *input = "\n\ncd /prompt.dir\ncd /\n/init\n";

static char printed[80]; // the end of the line that the shell is printing
static int printed_length, within_line;

static int supplies_prompt(void)
{
    return setting(ARGUMENTS)[0] == 's';
}

static void report_prompt(void)
{
    begin_fact("prompt");
    for (int i = 0; i < printed_length; i++) {
        add_character("0123456789abcdef"[printed[i] >> 4 & 15]);
        add_character("0123456789abcdef"[printed[i] & 15]);
    }
    end_fact();
    printed_length = 0;
}

int __wrap_write(int fd, const char *buffer, int size)
{
    for (int i = 0; i < size && (fd == 1 || fd == 2); i++) {
        if (printed_length == sizeof printed) {
            for (int kept = 1; kept < printed_length; kept++)
                ((volatile char *)printed)[kept - 1] = printed[kept];
            printed_length--;
        }
        printed[printed_length++] = buffer[i];
        if (buffer[i] == '\n')
            printed_length = 0;
    }
    return __real_write(fd, buffer, size);
}

int __wrap_read(int fd, char *buffer, int size)
{
    if (fd != 0 || size <= 0)
        return __real_read(fd, buffer, size);

    int count = 0;
    if (supplies_prompt()) {
        if (!within_line)
            __real_write(2, "$ ", 2);
        count = __real_read(fd, buffer, size);
    } else if (*input == '\0') {
        fact("end", 0);
        return __real_read(fd, buffer, size);
    } else {
        if (!within_line)
            report_prompt();
        do
            buffer[count++] = *input;
        while (*input++ != '\n' && count < size);
    }
    within_line = count > 0 && buffer[count - 1] != '\n';
    return count;
}

int __wrap_exec(const char *path, char **argv)
{
    if (supplies_prompt())
        return __real_exec(path, argv);
    text_fact("exec", path);
    return -1;
}
