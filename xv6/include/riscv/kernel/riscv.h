#pragma once

#include <memlayout.h>

#define PGSIZE PAGE_SIZE
