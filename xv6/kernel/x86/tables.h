// The descriptor tables: segments, tasks and interrupt gates.
#pragma once

// Makes the caller the CPU of this index, and sends its traps to trap(). Each CPU does this first.
void tables_setup(int index);
