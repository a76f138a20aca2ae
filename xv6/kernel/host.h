// Cooperation with a harness that drives the machine. It is off unless the command line asks:
//
//   harness    Mark the console's state on the serial line, so that prompts need no guessing.
//   lockstep   Also stop the clock while waiting for the disk or the typist. They answer in the
//              host's time, which would otherwise make each run differ. For one CPU only.
#pragma once

#include "spinlock.h"

// A byte on the serial line that says: nothing to type, let time pass.
#define HOST_NUDGE '\0'

void host_setup(const char *command_line);
bool host_in_lockstep(void);

// Waits until an interrupt handler sets the flag, under the lock, and calls wake_all on it.
void host_await(volatile bool *flag, struct spinlock *held);

// The console calls these with its lock held, and the first three with the terminal's too.
void host_on_reader(const char *name); // a program is about to wait for a line
void host_on_line(void);               // a line is complete
void host_on_output(void);             // what follows is no echo
void host_on_nudge(void);

// In lockstep, the typist gets a turn when there is nothing else to do, and else once a second.
// Call with interrupts off and no lock. host_on_idle returns whether there was a turn.
bool host_on_idle(void);
void host_on_tick(void);
