#pragma once

#include "types.h"

#define T_DIR  1
#define T_FILE 2
#define T_DEV  3

struct stat {
    short type;  // T_DIR, T_FILE or T_DEV
    int dev;     // the disk that holds it
    uint ino;    // its inode number
    short nlink; // how many names it has
    uint size;   // in bytes
};
