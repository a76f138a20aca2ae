// Address spaces. Only its own process changes one, so none needs a lock.
#pragma once

#include "base.h"

struct space {
    struct page_table *table; // NULL while only the kernel is mapped
    uintptr_t heap_start;
    uintptr_t end; // nothing is mapped at or above the next page boundary
};

// Those that return bool fail when memory runs out. A space must be destroyed even then.
bool space_create(struct space *space);
bool space_copy(struct space *copy, const struct space *original);
void space_destroy(struct space *space);

// Backs the addresses with zeros where nothing is mapped yet, and moves the end up to cover them.
bool space_map(struct space *space, uintptr_t from, uintptr_t to);

// Grows or shrinks the heap of the active space, wholly or not at all.
bool space_move_end(struct space *space, int32_t change);

// Makes it the one that this CPU uses.
void space_activate(const struct space *space);

// A kernel pointer to a program's address, valid as far as the end of its page. NULL if unmapped.
void *space_locate(const struct space *space, uintptr_t address);

// Whether the process itself may use all of these bytes.
bool space_holds(const struct space *space, uintptr_t address, uintptr_t size);

// These copy from and to a space that need not be the active one. It must hold all the bytes.
void space_read(const struct space *space, uintptr_t address, void *to, uint32_t size);
void space_write(const struct space *space, uintptr_t address, const void *from, uint32_t size);
