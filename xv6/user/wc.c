// wc [FILE]...: counts lines, words and bytes.
#include "lib/inputs.h"

static void count(int fd, const char *name)
{
    static char buffer[2048];
    int lines = 0;
    int words = 0;
    int bytes = 0;
    int after_space = 1;
    int size;
    while ((size = read(fd, buffer, sizeof buffer)) > 0) {
        bytes += size;
        for (const char *next = buffer; next < buffer + size; next++) {
            int is_space = *next == ' ' || (*next >= '\t' && *next <= '\r');
            lines += *next == '\n';
            words += after_space && !is_space;
            after_space = is_space;
        }
    }
    if (size < 0)
        printf(2, "wc: cannot read %s\n", name);
    else
        printf(1, "%d %d %d%s%s\n", lines, words, bytes, *name != '\0' ? " " : "", name);
}

int main(int argc, char **argv)
{
    for_each_input("wc", argv + (argc > 0), count);
    exit();
}
