// One mutex covers the whole file system. That gives up overlapping disk work, and in return the
// log holds one transaction at a time, and inodes, directories and the cache need no locks and so
// no lock order.
#include "volume.h"
#include "block.h"
#include "disk.h"
#include "inode.h"
#include "log.h"
#include "mutex.h"
#include "print.h"

enum {
    BITS_IN_BLOCK = BSIZE * 8
};

struct superblock superblock;

static struct mutex volume_mutex;
static uint32_t first_maybe_free; // every block before it is in use

void volume_mount(void)
{
    static char block[BSIZE];

    disk_setup();
    disk_read(1, 1, block);
    memmove(&superblock, block, sizeof superblock);
    if (superblock.logstart < 2 || superblock.nlog < SMALLEST_LOG ||
        superblock.bmapstart >= superblock.size || superblock.ninodes > MOST_INODES)
        panic("the disk does not hold a file system that this kernel can use");

    block_setup(superblock.size);
    log_recover(superblock.logstart, superblock.nlog);
    first_maybe_free = superblock.size - superblock.nblocks;
    inode_reclaim_nameless();
}

void volume_begin(void)
{
    mutex_lock(&volume_mutex);
}

bool volume_begin_unless_killed(void)
{
    volume_begin();
    if (!current_process()->killed)
        return true;
    volume_end();
    return false;
}

void volume_end(void)
{
    log_commit();
    mutex_unlock(&volume_mutex);
}

static bool is_used(uint32_t block)
{
    const uint8_t *bits = log_read(superblock.bmapstart + block / BITS_IN_BLOCK);
    return bits[block % BITS_IN_BLOCK / 8] & 1 << block % 8;
}

static void flip(uint32_t block)
{
    uint8_t *bits = log_change(superblock.bmapstart + block / BITS_IN_BLOCK);
    bits[block % BITS_IN_BLOCK / 8] ^= 1 << block % 8;
}

uint32_t volume_allocate(void)
{
    while (first_maybe_free < superblock.size) {
        uint32_t block = first_maybe_free++;
        if (!is_used(block)) {
            flip(block);
            memset(log_change(block), 0, BSIZE);
            return block;
        }
    }
    return 0;
}

void volume_free(uint32_t block)
{
    if (!is_used(block))
        panic("block %d was freed twice", block);
    flip(block);
    first_maybe_free = smaller(first_maybe_free, block);
}
