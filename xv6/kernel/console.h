// The console device: lines typed on the keyboard or the serial port, and output to both displays.
#pragma once

#include "base.h"

#define CONSOLE_MAJOR 1

void console_setup(void);

// The keyboard or the serial port has something.
void console_interrupt(void);

// Waits for a finished line and returns at most that. Returns 0 for Ctrl-D, and -1 if killed.
int console_read(char *buffer, int size);

// Stops part of the way, and returns -1, if killed.
int console_write(const char *buffer, int size);
