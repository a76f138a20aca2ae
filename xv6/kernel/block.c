// A direct-mapped cache. A disk command costs more than the bytes that it moves, so blocks are read
// in runs of neighbours. Each run has just one place in the cache, so there is nothing to search.
#include "block.h"
#include "disk.h"
#include "fs.h"

enum {
    RUN_LENGTH = 16,
    RUNS = 32,
};

static struct run {
    uint32_t first;
    uint32_t count;
    char blocks[RUN_LENGTH][BSIZE];
} runs[RUNS];

static uint32_t blocks_on_disk;

static struct run *place_for(uint32_t block)
{
    return &runs[block / RUN_LENGTH % RUNS];
}

static bool holds(const struct run *run, uint32_t block)
{
    return block - run->first < run->count;
}

void block_setup(uint32_t disk_size)
{
    blocks_on_disk = disk_size;
}

const void *block_read(uint32_t block)
{
    struct run *run = place_for(block);
    if (!holds(run, block)) {
        run->first = block - block % RUN_LENGTH;
        run->count = smaller(RUN_LENGTH, blocks_on_disk - run->first);
        disk_read(run->first, run->count, run->blocks);
    }
    return run->blocks[block - run->first];
}

void block_write(uint32_t block, const void *contents)
{
    struct run *run = place_for(block);
    if (holds(run, block))
        memmove(run->blocks[block - run->first], contents, BSIZE);
    disk_write(block, 1, contents);
}
