// An inode has two counts: its names on the disk (nlink), and its references in memory. It is freed
// when both are zero, so a file that is open outlives its last name. Files have no holes: every
// block below the size is allocated, the first NDIRECT directly and the rest through one indirect
// block.
#include "inode.h"
#include "log.h"
#include "print.h"
#include "volume.h"

enum {
    INODES_IN_BLOCK = BSIZE / sizeof(struct dinode),

    // The most that adding or removing one block of a file changes: that block, the indirect
    // block, a block of the bitmap for each of the two, and the inode.
    LOG_ROOM_FOR_A_BLOCK = 5,
};

// Each inode has a place of its own, so opening one cannot fail.
static struct inode inodes[MOST_INODES];

static uint32_t home_block(uint32_t number)
{
    return superblock.inodestart + number / INODES_IN_BLOCK;
}

static const struct dinode *on_disk(uint32_t number)
{
    return (const struct dinode *)log_read(home_block(number)) + number % INODES_IN_BLOCK;
}

void inode_save(const struct inode *inode)
{
    struct dinode *neighbours = log_change(home_block(inode->number));
    neighbours[inode->number % INODES_IN_BLOCK] = inode->fields;
}

struct inode *inode_open(uint32_t number)
{
    if (number >= superblock.ninodes)
        panic("the disk names inode %d, which it does not have", number);
    struct inode *inode = &inodes[number];
    if (inode->references == 0) {
        inode->number = number;
        inode->fields = *on_disk(number);
    }
    return inode_share(inode);
}

struct inode *inode_open_root(void)
{
    volume_begin();
    struct inode *root = inode_open(ROOTINO);
    volume_end();
    return root;
}

struct inode *inode_share(struct inode *inode)
{
    __sync_add_and_fetch(&inode->references, 1);
    return inode;
}

struct inode *inode_create(short type)
{
    for (uint32_t number = ROOTINO; number < superblock.ninodes; number++) {
        if (on_disk(number)->type == 0) {
            struct inode *inode = inode_open(number);
            inode->fields = (struct dinode){.type = type};
            inode_save(inode);
            return inode;
        }
    }
    return NULL;
}

void inode_close(struct inode *inode)
{
    if (inode == NULL || __sync_sub_and_fetch(&inode->references, 1) > 0)
        return;
    if (inode->fields.nlink == 0) {
        inode_truncate(inode);
        inode->fields.type = 0;
        inode_save(inode);
    }
}

// Only the last reference needs the volume. So most processes exit without waiting for the disk.
void inode_release(struct inode *inode)
{
    int references = __atomic_load_n(&inode->references, __ATOMIC_RELAXED);
    if (references > 1 &&
        __sync_bool_compare_and_swap(&inode->references, references, references - 1))
        return;
    volume_begin();
    inode_close(inode);
    volume_end();
}

void inode_reclaim_nameless(void)
{
    for (uint32_t number = ROOTINO; number < superblock.ninodes; number++) {
        if (on_disk(number)->type != 0 && on_disk(number)->nlink == 0) {
            volume_begin();
            inode_close(inode_open(number));
            volume_end();
        }
    }
}

// The disk block that holds the file's block of this index, or 0.
static uint32_t find_block(const struct inode *inode, uint32_t index)
{
    if (index < NDIRECT)
        return inode->fields.addrs[index];
    uint32_t table = inode->fields.addrs[NDIRECT];
    return table != 0 ? ((const uint32_t *)log_read(table))[index - NDIRECT] : 0;
}

// Gives the file a block at this index. Returns 0, and changes nothing, if the disk is full.
static uint32_t add_block(struct inode *inode, uint32_t index)
{
    uint32_t block = volume_allocate();
    uint32_t *table = &inode->fields.addrs[NDIRECT];
    if (block == 0)
        return 0;
    if (index < NDIRECT)
        return inode->fields.addrs[index] = block;
    if (*table == 0 && (*table = volume_allocate()) == 0) {
        volume_free(block);
        return 0;
    }
    return ((uint32_t *)log_change(*table))[index - NDIRECT] = block;
}

static void remove_last_block(struct inode *inode)
{
    uint32_t index = (inode->fields.size - 1) / BSIZE;
    uint32_t *table = &inode->fields.addrs[NDIRECT];
    volume_free(find_block(inode, index));
    if (index < NDIRECT) {
        inode->fields.addrs[index] = 0;
    } else if (index > NDIRECT) {
        ((uint32_t *)log_change(*table))[index - NDIRECT] = 0;
    } else {
        volume_free(*table);
        *table = 0;
    }
    inode->fields.size = index * BSIZE;
    inode_save(inode);
}

// On a large disk, a file can be spread over more blocks of the bitmap than the log holds. So the
// file shrinks from its end, and is a valid, shorter file at each commit.
void inode_truncate(struct inode *inode)
{
    while (inode->fields.size > 0) {
        if (log_room() < LOG_ROOM_FOR_A_BLOCK)
            log_commit();
        remove_last_block(inode);
    }
}

uint32_t inode_read(struct inode *inode, uint32_t offset, void *to, uint32_t size)
{
    size = offset < inode->fields.size ? smaller(size, inode->fields.size - offset) : 0;
    for (uint32_t done = 0, piece; done < size; done += piece, offset += piece) {
        const char *contents = log_read(find_block(inode, offset / BSIZE));
        piece = smaller(size - done, BSIZE - offset % BSIZE);
        memmove((char *)to + done, contents + offset % BSIZE, piece);
    }
    return size;
}

uint32_t inode_write(struct inode *inode, uint32_t offset, const void *from, uint32_t size)
{
    uint32_t done = 0;
    while (done < size && offset / BSIZE < MAXFILE && log_room() >= LOG_ROOM_FOR_A_BLOCK) {
        uint32_t block = find_block(inode, offset / BSIZE);
        if (block == 0 && (block = add_block(inode, offset / BSIZE)) == 0)
            break;
        uint32_t piece = smaller(size - done, BSIZE - offset % BSIZE);
        memmove((char *)log_change(block) + offset % BSIZE, (const char *)from + done, piece);
        done += piece;
        offset += piece;
    }
    if (offset > inode->fields.size) {
        inode->fields.size = offset;
        inode_save(inode);
    }
    return done;
}
