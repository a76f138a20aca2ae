// The format of the disk:
//
//   | unused | superblock | log | inodes | bitmap of used blocks | data |
#pragma once

#include "../types.h"

#define FSMAGIC   0x10203040
#define BSIZE     1024
#define ROOTINO   1
#define NDIRECT   12
#define NINDIRECT (BSIZE / sizeof(uint))
#define MAXFILE   (NDIRECT + NINDIRECT) // in blocks
#define DIRSIZ    14

// Block 1.
struct superblock {
    uint magic;   // FSMAGIC
    uint size;    // blocks on the disk
    uint nblocks; // of which for data
    uint ninodes;
    uint nlog; // blocks in the log
    uint logstart;
    uint inodestart;
    uint bmapstart;
};

struct dinode {
    short type;  // as in stat.h, or 0 when free
    short major; // which device a T_DEVICE is
    short minor;
    short nlink; // the entries that name it, "." aside
    uint size;
    uint addrs[NDIRECT + 1]; // its blocks; the last holds the numbers of NINDIRECT more
};

// A directory is a file of these. A name that fills the field has no terminator.
struct dirent {
    ushort inum; // 0 when free
    char name[DIRSIZ];
};
