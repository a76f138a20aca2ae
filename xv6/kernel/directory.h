// Directories: files that map names to inodes. For use inside volume_begin.
// Names are at most DIRSIZ long. Link counts are kept here.
#pragma once

#include "inode.h"

// Returns a new reference to what the name means, or NULL.
struct inode *directory_find(struct inode *directory, const char *name);

// Fails if the name is taken, or there is no room.
bool directory_link(struct inode *directory, const char *name, struct inode *inode);

// Makes a new file, device or directory, and returns a reference to it, or NULL.
struct inode *directory_create(struct inode *directory, const char *name, short type);

// Fails for ".", "..", a name that is not there, and a directory that is not empty.
bool directory_unlink(struct inode *directory, const char *name);
