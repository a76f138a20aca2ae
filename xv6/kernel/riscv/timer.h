// The rest of the timer's functions are in arch.h.
#pragma once

#include "../base.h"

// Acknowledges the timer's interrupt, and says whether a tick is due.
bool timer_accept(void);
