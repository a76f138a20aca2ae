// Follows paths, from the root or the working directory. For use inside volume_begin.
// Each returns a new reference, or NULL.
#pragma once

#include "inode.h"

struct inode *path_open(const char *path);

// Opens what holds the path's last name, and stores that name, cut to DIRSIZ.
struct inode *path_open_parent(const char *path, char name[DIRSIZ + 1]);

// Makes something new at the path.
struct inode *path_create(const char *path, short type);
