#include "file.h"
#include "console.h"
#include "inode.h"
#include "pipe.h"
#include "spinlock.h"
#include "volume.h"

static struct spinlock file_lock; // for the counts of references
static struct file files[NFILE];

struct file *file_allocate(void)
{
    lock(&file_lock);
    struct file *file = files;
    while (file < files + NFILE && file->references > 0)
        file++;
    if (file < files + NFILE)
        *file = (struct file){.references = 1};
    else
        file = NULL;
    unlock(&file_lock);
    return file;
}

struct file *file_share(struct file *file)
{
    lock(&file_lock);
    file->references++;
    unlock(&file_lock);
    return file;
}

void file_close(struct file *file)
{
    // Work from a copy, since another process may take the slot as soon as it is free.
    lock(&file_lock);
    file->references--;
    struct file closed = *file;
    unlock(&file_lock);

    if (closed.references > 0)
        return;
    if (closed.pipe != NULL)
        pipe_close(closed.pipe, closed.writable);
    if (closed.inode != NULL)
        inode_release(closed.inode);
}

// An open inode's type and device numbers never change, so they can be read at any time.
static bool is_device(const struct file *file)
{
    return file->inode->fields.type == T_DEV;
}

static bool is_console(const struct file *file)
{
    return file->inode->fields.major == CONSOLE_MAJOR;
}

int file_read(struct file *file, char *to, int size)
{
    if (!file->readable)
        return -1;
    if (file->pipe != NULL)
        return pipe_read(file->pipe, to, size);
    if (is_device(file))
        return is_console(file) ? console_read(to, size) : -1;

    if (!volume_begin_unless_killed())
        return -1;
    uint32_t count = inode_read(file->inode, file->offset, to, size);
    file->offset += count;
    volume_end();
    return count;
}

// One transaction. Returns 0 if the disk or the file is full, or the caller has been killed.
static uint32_t write_piece(struct file *file, const char *from, uint32_t size)
{
    if (!volume_begin_unless_killed())
        return 0;
    if (file->appends || file->offset > file->inode->fields.size)
        file->offset = file->inode->fields.size;
    uint32_t count = inode_write(file->inode, file->offset, from, size);
    file->offset += count;
    volume_end();
    return count;
}

int file_write(struct file *file, const char *from, int size)
{
    if (!file->writable)
        return -1;
    if (file->pipe != NULL)
        return pipe_write(file->pipe, from, size);
    if (is_device(file))
        return is_console(file) ? console_write(from, size) : -1;

    int done = 0;
    while (done < size) {
        uint32_t count = write_piece(file, from + done, smaller(size - done, LONGEST_WRITE));
        if (count == 0)
            return done > 0 ? done : -1;
        done += count;
    }
    return done;
}

int file_stat(const struct file *file, struct stat *status)
{
    if (file->inode == NULL)
        return -1;
    volume_begin();
    const struct dinode *fields = &file->inode->fields;
    *status = (struct stat){
        .type = fields->type,
        .dev = 1,
        .ino = file->inode->number,
        .nlink = fields->nlink,
        .size = fields->size,
    };
    volume_end();
    return 0;
}
