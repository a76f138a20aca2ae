// System calls about descriptors and names.
#include "directory.h"
#include "dispatch.h"
#include "fcntl.h"
#include "file.h"
#include "path.h"
#include "pipe.h"
#include "proc.h"
#include "volume.h"

// Where the process keeps the file that its first argument names, or NULL if that is not open.
static struct file **descriptor_argument(void)
{
    int fd;
    struct file **files = current_process()->files;
    bool is_open = integer_argument(0, &fd) && fd >= 0 && fd < NOFILE && files[fd] != NULL;
    return is_open ? &files[fd] : NULL;
}

// Gives a reference to the lowest free descriptor. Returns -1, and closes the file, if none is.
static int install(struct file *file)
{
    if (file == NULL)
        return -1;
    struct file **files = current_process()->files;
    for (int fd = 0; fd < NOFILE; fd++) {
        if (files[fd] == NULL) {
            files[fd] = file;
            return fd;
        }
    }
    file_close(file);
    return -1;
}

// Closes what install returned, which may be -1.
static void uninstall(int fd)
{
    struct file **files = current_process()->files;
    if (fd >= 0) {
        file_close(files[fd]);
        files[fd] = NULL;
    }
}

static struct inode *open_inode(const char *path, int flags)
{
    struct inode *inode = path_open(path);
    if (inode == NULL)
        return flags & O_CREATE ? path_create(path, T_FILE) : NULL;

    if (inode->fields.type == T_DIR && flags != O_RDONLY) {
        inode_close(inode);
        return NULL;
    }
    if (inode->fields.type == T_FILE && (flags & O_TRUNC) && (flags & (O_WRONLY | O_RDWR)))
        inode_truncate(inode);
    return inode;
}

int sys_open(void)
{
    const char *path = string_argument(0);
    int flags;
    if (path == NULL || !integer_argument(1, &flags))
        return -1;

    // The descriptor comes first, so that an open that must fail creates nothing.
    struct file *file = file_allocate();
    int fd = install(file);
    if (fd < 0)
        return -1;
    file->readable = !(flags & O_WRONLY);
    file->writable = flags & (O_WRONLY | O_RDWR);
    file->appends = flags & O_APPEND;

    if (volume_begin_unless_killed()) {
        file->inode = open_inode(path, flags);
        volume_end();
    }
    if (file->inode != NULL)
        return fd;
    uninstall(fd);
    return -1;
}

int sys_close(void)
{
    struct file **file = descriptor_argument();
    if (file == NULL)
        return -1;
    uninstall(file - current_process()->files);
    return 0;
}

// The buffer and size that read and write take.
static char *buffer_argument(int *size)
{
    return integer_argument(2, size) ? pointer_argument(1, *size) : NULL;
}

int sys_read(void)
{
    int size;
    struct file **file = descriptor_argument();
    char *buffer = buffer_argument(&size);
    return file != NULL && buffer != NULL ? file_read(*file, buffer, size) : -1;
}

int sys_write(void)
{
    int size;
    struct file **file = descriptor_argument();
    const char *buffer = buffer_argument(&size);
    return file != NULL && buffer != NULL ? file_write(*file, buffer, size) : -1;
}

int sys_fstat(void)
{
    struct file **file = descriptor_argument();
    struct stat *status = pointer_argument(1, sizeof *status);
    return file != NULL && status != NULL ? file_stat(*file, status) : -1;
}

int sys_dup(void)
{
    struct file **file = descriptor_argument();
    return file != NULL ? install(file_share(*file)) : -1;
}

int sys_pipe(void)
{
    int *ends = pointer_argument(0, 2 * sizeof *ends);
    if (ends == NULL)
        return -1;

    struct file *reader = file_allocate();
    struct file *writer = file_allocate();
    int reading = install(reader);
    int writing = install(writer);
    struct pipe *pipe = reading >= 0 && writing >= 0 ? pipe_create() : NULL;
    if (pipe == NULL) {
        uninstall(reading);
        uninstall(writing);
        return -1;
    }

    reader->pipe = pipe;
    reader->readable = true;
    writer->pipe = pipe;
    writer->writable = true;
    ends[0] = reading;
    ends[1] = writing;
    return 0;
}

int sys_chdir(void)
{
    const char *path = string_argument(0);
    if (path == NULL)
        return -1;

    struct proc *self = current_process();
    volume_begin();
    struct inode *target = path_open(path);
    bool is_directory = target != NULL && target->fields.type == T_DIR;
    inode_close(is_directory ? self->working_directory : target);
    if (is_directory)
        self->working_directory = target;
    volume_end();
    return is_directory ? 0 : -1;
}

static int create(const char *path, short type, short major, short minor)
{
    if (path == NULL)
        return -1;

    if (!volume_begin_unless_killed())
        return -1;
    struct inode *inode = path_create(path, type);
    if (inode != NULL) {
        inode->fields.major = major;
        inode->fields.minor = minor;
        inode_save(inode);
        inode_close(inode);
    }
    volume_end();
    return inode != NULL ? 0 : -1;
}

int sys_mkdir(void)
{
    return create(string_argument(0), T_DIR, 0, 0);
}

int sys_mknod(void)
{
    int major;
    int minor;
    if (!integer_argument(1, &major) || !integer_argument(2, &minor))
        return -1;
    return create(string_argument(0), T_DEV, major, minor);
}

int sys_link(void)
{
    const char *existing = string_argument(0);
    const char *path = string_argument(1);
    if (existing == NULL || path == NULL)
        return -1;

    char name[DIRSIZ + 1];
    if (!volume_begin_unless_killed())
        return -1;
    struct inode *inode = path_open(existing);
    struct inode *parent = path_open_parent(path, name);
    bool linked = inode != NULL && parent != NULL && inode->fields.type != T_DIR &&
                  directory_link(parent, name, inode);
    inode_close(parent);
    inode_close(inode);
    volume_end();
    return linked ? 0 : -1;
}

int sys_unlink(void)
{
    const char *path = string_argument(0);
    if (path == NULL)
        return -1;

    char name[DIRSIZ + 1];
    if (!volume_begin_unless_killed())
        return -1;
    struct inode *parent = path_open_parent(path, name);
    bool unlinked = parent != NULL && directory_unlink(parent, name);
    inode_close(parent);
    volume_end();
    return unlinked ? 0 : -1;
}
