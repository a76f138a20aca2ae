// What a program can call.
#pragma once

#include "types.h"

struct stat;

// System calls. Each returns -1 when it fails.
int fork(void);
int exit(void) __attribute__((noreturn));
int wait(void);
int pipe(int *ends);
int read(int fd, void *buffer, int size);
int kill(int pid);
int exec(const char *path, char **argv);
int fstat(int fd, struct stat *status);
int chdir(const char *path);
int dup(int fd);
int getpid(void);
char *sbrk(int change);
int sleep(int ticks);
int uptime(void);
int open(const char *path, int flags);
int write(int fd, const void *buffer, int size);
int mknod(const char *path, short major, short minor);
int unlink(const char *path);
int link(const char *existing, const char *path);
int mkdir(const char *path);
int close(int fd);
// solution: begin
int wait2(int *wtime, int *rtime);
int nice(void);
// solution: end

// The library.
void printf(int fd, const char *pattern, ...);
char *gets(char *buffer, int size);
int stat(const char *path, struct stat *status);
void *malloc(uint size);
void free(void *memory);
int atoi(const char *text);
char *strcpy(char *to, const char *from);
int strcmp(const char *left, const char *right);
char *strchr(const char *text, char wanted);
uint strlen(const char *text);
void *memset(void *to, int byte, uint size);
void *memmove(void *to, const void *from, int size);
