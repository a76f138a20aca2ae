// A cache of what is on the disk. Its caller is inside volume_begin.
#pragma once

#include "base.h"

void block_setup(uint32_t disk_size);

// The block's contents, which stay in place until the next call.
const void *block_read(uint32_t block);

// Writes through to the disk.
void block_write(uint32_t block, const void *contents);
