// System calls, from the kernel's side. include/syscall.h has their numbers.
//
// To add one: give it a number, a stub in user/lib/usys.S and a prototype in include/user.h; then
// write a handler, declare it here, and list it in syscall.c.
#pragma once

#include "base.h"

// Runs the call for the current process, and returns its result.
int syscall_dispatch(uint32_t number);

// A handler fetches its arguments by position. Nothing from a program is trusted, so each of these
// fails, with false or NULL, unless all that it names lies in the program's own memory.
bool integer_argument(int position, int *value);
bool word_argument(int position, uintptr_t *value); // as wide as a pointer
void *pointer_argument(int position, int size);
const char *string_argument(int position);

// The same checks, for addresses that are not themselves arguments.
bool user_word(uintptr_t address, uintptr_t *value);
const char *user_string(uintptr_t address);

// sysproc.c
int sys_fork(void);
int sys_exit(void);
int sys_wait(void);
int sys_kill(void);
int sys_exec(void);
int sys_getpid(void);
int sys_sbrk(void);
int sys_sleep(void);
int sys_uptime(void);
// solution: begin
int sys_wait2(void);
int sys_nice(void);
// solution: end

// sysfile.c
int sys_open(void);
int sys_close(void);
int sys_read(void);
int sys_write(void);
int sys_fstat(void);
int sys_dup(void);
int sys_pipe(void);
int sys_chdir(void);
int sys_mkdir(void);
int sys_mknod(void);
int sys_link(void);
int sys_unlink(void);
