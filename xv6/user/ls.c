// ls [PATH]...: prints the name, type, inode number and size of each file.
#include "fs.h"
#include "lib/inputs.h"
#include "memlayout.h"
#include "stat.h"

static void describe(const char *name, const struct stat *status)
{
    printf(1, "%-14s %d %d %d\n", name, status->type, status->ino, status->size);
}

static void list(int fd, const char *path)
{
    struct stat status;
    fstat(fd, &status);
    if (status.type != T_DIR) {
        describe(path, &status);
        return;
    }

    static char full[PAGE_SIZE + DIRSIZ + 2]; // exec allows no longer path
    char *name = full + strlen(strcpy(full, path));
    *name++ = '/';
    name[DIRSIZ] = '\0';

    struct dirent entry;
    while (read(fd, &entry, sizeof entry) == sizeof entry) {
        if (entry.inum == 0)
            continue;
        memmove(name, entry.name, DIRSIZ);
        if (stat(full, &status) == 0)
            describe(name, &status);
        else
            printf(2, "ls: cannot examine %s\n", full);
    }
}

int main(int argc, char **argv)
{
    for_each_input("ls", argc > 1 ? argv + 1 : (char *[]){".", 0}, list);
    exit();
}
