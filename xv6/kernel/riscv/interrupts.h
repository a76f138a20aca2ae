// The two kinds of interrupt: from a device, and from another CPU.
#pragma once

#include "../arch.h"

// Sends the devices' interrupts to the first CPU.
void interrupts_setup(void);

// Each acknowledges one interrupt, and says what it was for.
enum trap_cause interrupts_accept_from_device(void);
enum trap_cause interrupts_accept_from_cpu(void);
