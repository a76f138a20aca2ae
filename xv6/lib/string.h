// Strings and memory, for the kernel and for programs alike.
#pragma once

#include "types.h"

char *strcpy(char *to, const char *from);
int strcmp(const char *left, const char *right);
char *strchr(const char *text, char wanted);
uint strlen(const char *text);
void *memset(void *to, int byte, uint size);
void *memmove(void *to, const void *from, int size);
