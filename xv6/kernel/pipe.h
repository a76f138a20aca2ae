// Pipes. Each has one end for reading and one for writing, and is freed when both are closed.
#pragma once

#include "base.h"

// Returns NULL when memory has run out.
struct pipe *pipe_create(void);
void pipe_close(struct pipe *pipe, bool writing_end);

// Waits for some bytes. Returns 0 once the pipe is empty and has no writer, and -1 if killed.
int pipe_read(struct pipe *pipe, char *to, int size);

// Waits until all is written. Returns -1 if the pipe has no reader, or if killed.
int pipe_write(struct pipe *pipe, const char *from, int size);
