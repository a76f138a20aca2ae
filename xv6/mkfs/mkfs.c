// mkfs IMAGE FILE...: makes a disk whose root holds the files, each without a leading underscore.
// It runs on the host, which must be little-endian.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fs.h"
#include "stat.h"

enum {
    BLOCKS = 4096,
    INODES = 256,
    LOG_BLOCKS = 64,
    LOG_START = 2,
    INODE_START = LOG_START + LOG_BLOCKS,
    BITMAP_START = INODE_START + INODES * sizeof(struct dinode) / BSIZE,
    DATA_START = BITMAP_START + (BLOCKS + BSIZE * 8 - 1) / (BSIZE * 8),
};

static union {
    uchar bytes[BSIZE];
    uint numbers[NINDIRECT];
    struct superblock superblock;
    struct dinode inodes[BSIZE / sizeof(struct dinode)];
} disk[BLOCKS];

static struct dirent root[INODES + 1];
static uint root_entries, next_block = DATA_START;

static _Noreturn void fail(const char *subject, const char *problem)
{
    fprintf(stderr, "mkfs: %s: %s\n", subject, problem);
    exit(EXIT_FAILURE);
}

static uint allocate(const char *subject)
{
    if (next_block == BLOCKS)
        fail(subject, "the disk is full; take something out of UPROGS");
    return next_block++;
}

static void store(uint number, short type, const void *contents, uint size, const char *subject)
{
    uint in_block = BSIZE / sizeof(struct dinode);
    struct dinode *inode = &disk[INODE_START + number / in_block].inodes[number % in_block];
    *inode = (struct dinode){.type = type, .nlink = 1, .size = size};

    for (uint index = 0, offset = 0; offset < size; index++, offset += BSIZE) {
        if (index == NDIRECT)
            inode->addrs[NDIRECT] = allocate(subject);
        uint block = allocate(subject);
        if (index < NDIRECT)
            inode->addrs[index] = block;
        else
            disk[inode->addrs[NDIRECT]].numbers[index - NDIRECT] = block;
        memcpy(&disk[block], (const char *)contents + offset,
               size - offset < BSIZE ? size - offset : BSIZE);
    }
}

static void add_name(const char *name, uint number)
{
    if (strlen(name) > DIRSIZ)
        fail(name, "a name has at most 14 bytes; rename it");
    for (uint i = 0; i < root_entries; i++)
        if (strncmp(root[i].name, name, DIRSIZ) == 0)
            fail(name, "two files have this name; rename one");
    root[root_entries].inum = number;
    memcpy(root[root_entries++].name, name, strlen(name));
}

static void add_file(const char *path, uint number)
{
    static char contents[MAXFILE * BSIZE + 1];
    FILE *file = fopen(path, "rb");
    if (file == NULL)
        fail(path, "cannot be opened");
    size_t size = fread(contents, 1, sizeof contents, file);
    if (ferror(file))
        fail(path, "cannot be read");
    fclose(file);
    if (size == sizeof contents) {
        char problem[80];
        sprintf(problem, "a file holds at most %zu bytes; make it smaller", size - 1);
        fail(path, problem);
    }
    if (number == INODES)
        fail(path, "the disk has no more inodes; take something out of UPROGS");

    const char *slash = strrchr(path, '/'), *name = slash != NULL ? slash + 1 : path;
    add_name(name + (name[0] == '_'), number);
    store(number, T_FILE, contents, size, path);
}

int main(int argc, char **argv)
{
    if (argc < 2)
        fail("usage", "mkfs IMAGE FILE...");

    disk[1].superblock = (struct superblock){
        .size = BLOCKS,
        .nblocks = BLOCKS - DATA_START,
        .ninodes = INODES,
        .nlog = LOG_BLOCKS,
        .logstart = LOG_START,
        .inodestart = INODE_START,
        .bmapstart = BITMAP_START,
    };
    if (FSMAGIC != 0)
        disk[1].numbers[0] = FSMAGIC;
    add_name(".", ROOTINO);
    add_name("..", ROOTINO);
    for (int i = 2; i < argc; i++)
        add_file(argv[i], ROOTINO + i - 1);
    store(ROOTINO, T_DIR, root, root_entries * sizeof root[0], "the root directory");
    for (uint block = 0; block < next_block; block++)
        disk[BITMAP_START + block / (BSIZE * 8)].bytes[block / 8 % BSIZE] |= 1 << block % 8;

    FILE *image = fopen(argv[1], "wb");
    if (image == NULL || fwrite(disk, sizeof disk, 1, image) != 1 || fclose(image) != 0)
        fail(argv[1], "cannot be written");
    return EXIT_SUCCESS;
}
