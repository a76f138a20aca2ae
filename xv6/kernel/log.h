// The write-ahead log, which makes a group of changes reach the disk together or not at all.
// Its caller is inside volume_begin.
#pragma once

#include "base.h"

// The fewest blocks, the header included, that a disk's log may have.
#define SMALLEST_LOG 30

// Finishes a commit that a loss of power interrupted.
void log_recover(uint32_t log_start, uint32_t log_size);

// How many more blocks the transaction may change.
uint32_t log_room(void);

// The block as the transaction has left it so far. It stays in place until the next call.
const void *log_read(uint32_t block);

// The transaction's own copy of the block, to be changed. It stays in place until the commit.
void *log_change(uint32_t block);

void log_commit(void);
