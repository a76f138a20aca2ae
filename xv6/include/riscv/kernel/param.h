#pragma once

#include <param.h>

// Programs size their buffers and loops by these. This kernel allows at least as much of each.
#define MAXPATH     128 // bytes in a path
#define MAXOPBLOCKS 10  // blocks that one file operation changes
#define NINODE      50  // inodes in use at once
