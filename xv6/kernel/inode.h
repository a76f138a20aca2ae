// Files without their names. Unless it says otherwise, each function is for use inside
// volume_begin.
#pragma once

#include "base.h"
#include "fs.h"

#define MOST_INODES 1024

// The most that one transaction writes to a file.
#define LONGEST_WRITE (16 * BSIZE)

struct inode {
    uint32_t number;
    int references;       // from open files, working directories and calls in progress
    struct dinode fields; // call inode_save after changing them
};

// These return a new reference, which inode_close gives back.
struct inode *inode_open(uint32_t number);
struct inode *inode_create(short type); // with no name yet; NULL if none is free

// These three are for use outside volume_begin.
struct inode *inode_open_root(void);
struct inode *inode_share(struct inode *inode);
void inode_release(struct inode *inode); // as inode_close

// An inode that has no name is freed with its last reference. NULL is ignored.
void inode_close(struct inode *inode);

// Frees the files that were open, with no name left, when the power went. For use outside too.
void inode_reclaim_nameless(void);

void inode_save(const struct inode *inode);

// May commit the transaction part of the way, so call it only when all else is consistent.
void inode_truncate(struct inode *inode);

// Both return how many bytes they moved: fewer at the end of the file, or when the disk or the log
// is full. A write starts at or before the end of the file.
uint32_t inode_read(struct inode *inode, uint32_t offset, void *to, uint32_t size);
uint32_t inode_write(struct inode *inode, uint32_t offset, const void *from, uint32_t size);
