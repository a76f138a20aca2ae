// The 80x25 text screen. terminal.c holds the lock.
#pragma once

#include "base.h"

void screen_setup(void);

// These change a copy in ordinary memory.
void screen_put(char character);
void screen_back(void);
int screen_column(void);

// Makes the screen match the copy.
void screen_show(void);
