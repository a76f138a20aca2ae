// The file system as a whole: its lock, its transactions and its free blocks.
#pragma once

#include "base.h"
#include "fs.h"

extern struct superblock superblock;

// Reads the superblock, and repairs what a loss of power left behind.
void volume_mount(void);

// All work on inodes, directories and blocks happens between these two. One process is inside at
// a time, and its changes are one transaction. So nothing underneath needs a lock of its own.
void volume_begin(void);
void volume_end(void);

// For work that others would notice: begins nothing, and returns false, if the caller has been
// killed by the time that its turn comes.
bool volume_begin_unless_killed(void);

// Returns a block of zeros, or 0 when the disk is full.
uint32_t volume_allocate(void);
void volume_free(uint32_t block);
