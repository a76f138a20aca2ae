// Support for a harness: a program on the host that types commands and reads their output. It is
// off unless the kernel's command line ends with one of these words:
//
//   harness    Send markers on the serial line that say when a program waits for input, so that
//              the harness need not recognise prompts.
//   lockstep   Also stop the clock while waiting for the disk or for input. Both take the host's
//              time, which would otherwise make each run differ. For one CPU only.
#pragma once

#include "spinlock.h"

// The byte that the harness sends when it has nothing to type, and wants time to pass.
#define HOST_NO_INPUT '\0'

void host_setup(const char *command_line);
bool host_in_lockstep(void);

// Waits until an interrupt handler sets the flag, under the lock, and calls wake_all on it.
void host_await(volatile bool *flag, struct spinlock *held);

// The console calls these with its lock held, and the first three with the terminal's too.
void host_on_reader(const char *name); // a program is about to wait for a line
void host_on_line(void);               // a line is complete
void host_on_output(void);             // what follows is output, and not the echo of typing
void host_on_no_input(void);

// In lockstep, the kernel waits for input when it has nothing else to do, and otherwise once a
// second. Call these with interrupts off and no lock. host_on_idle returns whether a line came.
bool host_on_idle(void);
void host_on_tick(void);
