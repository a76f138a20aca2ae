// The loop that cat, grep and wc share.
#pragma once

#include "fcntl.h"
#include "user.h"

// Visits each file of a list that ends with 0, or standard input, named "", if the list is empty.
static inline void for_each_input(const char *program, char **paths,
                                  void (*visit)(int fd, const char *name))
{
    if (*paths == 0)
        visit(0, "");
    for (; *paths != 0; paths++) {
        int fd = open(*paths, O_RDONLY);
        if (fd < 0) {
            printf(2, "%s: cannot open %s\n", program, *paths);
            continue;
        }
        visit(fd, *paths);
        close(fd);
    }
}
