// The disk that holds the file system. Each architecture has its own driver, for use inside
// volume_begin.
#pragma once

#include "base.h"

void disk_setup(void);
void disk_interrupt(void);

// Both wait for the disk. What was written survives a loss of power once disk_write returns.
void disk_read(uint32_t block, uint32_t count, void *to);
void disk_write(uint32_t block, uint32_t count, const void *from);
