// Lets one set of programs serve both architectures. A RISC-V handout has no need of this file,
// because its programs and its ../user.h are rewritten in RISC-V's own forms.
//
// exit, wait and printf differ from those in ../user.h, so those three are put out of the way. A
// program for RISC-V has included kernel/types.h by now, and calls the real ones. Any other is
// written with those of ../user.h, and macros turn its calls into calls of the real ones.
#pragma once

#define exit   exit_without_status
#define wait   wait_without_status
#define printf fprintf
#include "../user.h"
#undef exit
#undef wait
#undef printf

int exit(int status) __attribute__((noreturn));
int wait(int *status);
void printf(const char *pattern, ...);

#ifndef KERNEL_TYPES_H
#define exit() exit(0)
#define wait() wait(0)
#define printf fprintf
#endif
