// Open files: what a descriptor refers to. For use outside volume_begin.
#pragma once

#include "base.h"
#include "stat.h"

struct file {
    int references;
    bool readable;
    bool writable;
    bool appends;
    struct pipe *pipe;   // either this
    struct inode *inode; // or this
    uint32_t offset;     // changes inside volume_begin
};

// Returns a blank file with one reference, or NULL when NFILE are open.
struct file *file_allocate(void);
struct file *file_share(struct file *file);
void file_close(struct file *file);

// These do what the system calls do.
int file_read(struct file *file, char *to, int size);
int file_write(struct file *file, const char *from, int size);
int file_stat(const struct file *file, struct stat *status);
