// The disk writes a block whole or not at all, but a file operation changes several. So changes
// gather in memory, and a commit writes them twice: first to the log, and then to their own blocks.
// In between it writes the log's header, one block that lists where they belong. If the power goes
// before that write, nothing has changed. If it goes after, the next boot finishes the work.
#include "log.h"
#include "block.h"
#include "disk.h"
#include "fs.h"
#include "print.h"

enum {
    // Enough for the longest write on any disk: 17 blocks of data and an indirect block, each
    // marked in a different block of the bitmap, and the inode.
    LARGEST_CAPACITY = 40
};

static struct {
    uint32_t count;
    uint32_t homes[BSIZE / 4 - 1];
} header;

static char copies[LARGEST_CAPACITY][BSIZE];
static uint32_t capacity; // the most blocks that one transaction may change
static uint32_t header_block;

static void *find_copy(uint32_t block)
{
    for (uint32_t i = 0; i < header.count; i++)
        if (header.homes[i] == block)
            return copies[i];
    return NULL;
}

// Writes the copies to their own blocks, and empties the log. Doing this twice does no harm, so a
// loss of power may interrupt it.
static void apply_log(void)
{
    for (uint32_t i = 0; i < header.count; i++)
        block_write(header.homes[i], copies[i]);
    header.count = 0;
    disk_write(header_block, 1, &header);
}

void log_recover(uint32_t log_start, uint32_t log_size)
{
    capacity = smaller(log_size - 1, LARGEST_CAPACITY);
    header_block = log_start;
    disk_read(header_block, 1, &header);
    if (header.count > capacity)
        panic("the disk's log is damaged");
    if (header.count > 0) {
        disk_read(header_block + 1, header.count, copies);
        apply_log();
    }
}

uint32_t log_room(void)
{
    return capacity - header.count;
}

const void *log_read(uint32_t block)
{
    const void *copy = find_copy(block);
    return copy != NULL ? copy : block_read(block);
}

void *log_change(uint32_t block)
{
    void *copy = find_copy(block);
    if (copy != NULL)
        return copy;
    if (log_room() == 0)
        panic("a transaction has outgrown the log");
    header.homes[header.count] = block;
    return memmove(copies[header.count++], block_read(block), BSIZE);
}

void log_commit(void)
{
    if (header.count == 0)
        return;
    disk_write(header_block + 1, header.count, copies);
    disk_write(header_block, 1, &header);
    apply_log();
}
