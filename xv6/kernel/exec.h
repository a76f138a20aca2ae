#pragma once

#include "base.h"

// Replaces the caller's program with an ELF file, or fails and changes nothing.
// The arguments end with NULL. With their pointers, they must fit in one page.
bool exec(const char *path, const char *const *arguments);
