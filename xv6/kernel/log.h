// The write-ahead log, which makes a group of changes reach the disk together or not at all.
// Its caller is inside volume_begin.
#pragma once

#include "base.h"

// The most blocks that one transaction may change.
#define LOG_CAPACITY 29

// Finishes whatever a loss of power cut short.
void log_recover(uint32_t log_start);

// The block as the transaction has left it so far. It stays in place until the next call.
const void *log_read(uint32_t block);

// The transaction's own copy of the block, to be changed. It stays in place until the commit.
void *log_change(uint32_t block);

void log_commit(void);
