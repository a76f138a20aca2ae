#include "path.h"
#include "directory.h"
#include "proc.h"

static const char *skip_slashes(const char *path)
{
    while (*path == '/')
        path++;
    return path;
}

// Stores the first name, and returns the rest of the path.
static const char *take_name(const char *path, char name[DIRSIZ + 1])
{
    int length = 0;
    for (; *path != '/' && *path != '\0'; path++)
        if (length < DIRSIZ)
            name[length++] = *path;
    name[length] = '\0';
    return skip_slashes(path);
}

// Trades a reference to a directory, or NULL, for one to its entry.
static struct inode *descend(struct inode *directory, const char *name)
{
    struct inode *entry = directory != NULL ? directory_find(directory, name) : NULL;
    inode_close(directory);
    return entry;
}

struct inode *path_open_parent(const char *path, char name[DIRSIZ + 1])
{
    if (*path == '\0')
        return NULL;

    struct inode *at =
        *path == '/' ? inode_open(ROOTINO) : inode_share(current_process()->working_directory);
    path = take_name(skip_slashes(path), name);
    while (*path != '\0') {
        at = descend(at, name);
        path = take_name(path, name);
    }
    if (name[0] == '\0')
        strcpy(name, "."); // the path was all slashes
    return at;
}

struct inode *path_open(const char *path)
{
    char name[DIRSIZ + 1];
    return descend(path_open_parent(path, name), name);
}

struct inode *path_create(const char *path, short type)
{
    char name[DIRSIZ + 1];
    struct inode *parent = path_open_parent(path, name);
    struct inode *created = parent != NULL ? directory_create(parent, name, type) : NULL;
    inode_close(parent);
    return created;
}
