// printf gathers its text and writes it in one call, so that other processes cannot tear a line.
#include "printf.h"
#include "../../lib/format.h"
#include "user.h"

struct output {
    int fd;
    uint length;
    char text[256];
};

static void flush(struct output *output)
{
    if (output->length > 0)
        write(output->fd, output->text, output->length);
    output->length = 0;
}

static void append(char character, void *context)
{
    struct output *output = context;
    if (output->length == sizeof output->text)
        flush(output);
    output->text[output->length++] = character;
}

void printf_values(int fd, const char *pattern, __builtin_va_list values)
{
    struct output output;
    output.fd = fd;
    output.length = 0;

    format_into(append, &output, pattern, values);
    flush(&output);
}

// It is weak so that a program may bring its own.
__attribute__((weak)) void printf(int fd, const char *pattern, ...)
{
    __builtin_va_list values;
    __builtin_va_start(values, pattern);
    printf_values(fd, pattern, values);
    __builtin_va_end(values);
}
