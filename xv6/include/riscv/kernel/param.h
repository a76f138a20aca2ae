#pragma once

#include <param.h>

// A size for a program's buffers. The kernel itself takes a path of any length.
#define MAXPATH 128
