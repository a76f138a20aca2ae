#include "directory.h"
#include "stat.h"

enum {
    MOST_LINKS = 0x7FFF
};

static bool read_entry(struct inode *directory, uint32_t offset, struct dirent *entry)
{
    return inode_read(directory, offset, entry, sizeof *entry) == sizeof *entry;
}

static bool write_entry(struct inode *directory, uint32_t offset, const char *name, uint32_t number)
{
    struct dirent entry = {.inum = number};
    memmove(entry.name, name, strlen(name));
    return inode_write(directory, offset, &entry, sizeof entry) == sizeof entry;
}

static bool is_named(const struct dirent *entry, const char *name)
{
    for (int i = 0; i < DIRSIZ; i++) {
        if (entry->name[i] != name[i])
            return false;
        if (name[i] == '\0')
            break;
    }
    return entry->inum != 0;
}

// Returns the name's inode number and sets its offset, or returns 0 and sets the first free offset.
static uint32_t search(struct inode *directory, const char *name, uint32_t *offset)
{
    struct dirent entry;
    *offset = directory->fields.size;
    for (uint32_t at = 0; read_entry(directory, at, &entry); at += sizeof entry) {
        if (is_named(&entry, name)) {
            *offset = at;
            return entry.inum;
        }
        if (entry.inum == 0)
            *offset = smaller(*offset, at);
    }
    return 0;
}

// A directory that was removed can still be a working directory, but no name in it can be used.
static bool is_live_directory(const struct inode *inode)
{
    return inode->fields.type == T_DIR && inode->fields.nlink > 0;
}

static bool is_empty(struct inode *directory)
{
    struct dirent entry;
    for (uint32_t at = 0; read_entry(directory, at, &entry); at += sizeof entry)
        if (entry.inum != 0 && !is_named(&entry, ".") && !is_named(&entry, ".."))
            return false;
    return true;
}

static void count_link(struct inode *inode, int change)
{
    inode->fields.nlink += change;
    inode_save(inode);
}

struct inode *directory_find(struct inode *directory, const char *name)
{
    uint32_t offset;
    uint32_t number = is_live_directory(directory) ? search(directory, name, &offset) : 0;
    return number != 0 ? inode_open(number) : NULL;
}

bool directory_link(struct inode *directory, const char *name, struct inode *inode)
{
    uint32_t offset;
    if (!is_live_directory(directory) || inode->fields.nlink == MOST_LINKS ||
        search(directory, name, &offset) != 0 ||
        !write_entry(directory, offset, name, inode->number))
        return false;
    count_link(inode, +1);
    return true;
}

struct inode *directory_create(struct inode *directory, const char *name, short type)
{
    struct inode *inode = inode_create(type);
    if (inode == NULL)
        return NULL;

    bool ready = type != T_DIR || (write_entry(inode, 0, ".", inode->number) &&
                                   write_entry(inode, inode->fields.size, "..", directory->number));
    if (!ready || !directory_link(directory, name, inode)) {
        inode_close(inode);
        return NULL;
    }
    if (type == T_DIR)
        count_link(directory, +1);
    return inode;
}

bool directory_unlink(struct inode *directory, const char *name)
{
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0 || !is_live_directory(directory))
        return false;
    uint32_t offset;
    uint32_t number = search(directory, name, &offset);
    if (number == 0)
        return false;

    struct inode *inode = inode_open(number);
    bool is_directory = inode->fields.type == T_DIR;
    bool removable = !is_directory || is_empty(inode);
    if (removable) {
        write_entry(directory, offset, "", 0);
        count_link(inode, -1);
        if (is_directory)
            count_link(directory, -1);
    }
    inode_close(inode);
    return removable;
}
