// The console's output: the serial line and the text screen, kept in step.
#pragma once

#include "base.h"

// Whatever is put between these two appears in one piece. They hold a spinlock that is last in the
// lock order: take no other in between.
void terminal_begin(void);
void terminal_end(void);

void terminal_put(char character);

// Shows a typed character in exactly one cell.
void terminal_echo(char character);

// Moves the cursor one cell back, to the row above if need be, and erases nothing.
void terminal_back(void);

// For a panic: from now on the calling CPU needs no lock, and any other that prints stops.
void terminal_seize(void);
