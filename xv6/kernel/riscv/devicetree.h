// What the kernel needs from QEMU's description of the machine.
#pragma once

#include "../base.h"

struct board {
    int cpus;
    uint64_t memory_size;
    char command_line[128]; // the kernel's name, and then the words of QEMU's -append
};

void devicetree_read(const void *tree, struct board *board);
