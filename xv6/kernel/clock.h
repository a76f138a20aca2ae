// Time, in ticks of a hundredth of a second.
#pragma once

#include "base.h"

// Ticks since boot. It changes under process_lock, and can be read at any time.
extern volatile uint32_t ticks;

void clock_start(void);

// The first CPU's timer has run out.
void clock_tick(void);

// Sleeps for so many ticks. Returns false if the process is killed first.
bool clock_sleep(uint32_t duration);
