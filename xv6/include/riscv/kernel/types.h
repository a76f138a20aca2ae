// The headers in this folder have the names by which programs for MIT's RISC-V xv6 include them.
#ifndef KERNEL_TYPES_H
#define KERNEL_TYPES_H

#include <types.h>

typedef unsigned char uint8;
typedef unsigned short uint16;
typedef unsigned int uint32;
typedef unsigned long uint64;

#endif
