#pragma once

#include "../types.h"

#define T_DIR    1
#define T_FILE   2
#define T_DEVICE 3
#define T_DEV    T_DEVICE

struct stat {
    int dev;            // the disk that holds it
    uint ino;           // its inode number
    short type;         // T_DIR, T_FILE or T_DEVICE
    short nlink;        // how many names it has
    unsigned long size; // in bytes
};
