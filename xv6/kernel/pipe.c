#include "pipe.h"
#include "page.h"
#include "scheduler.h"

enum {
    CAPACITY = 2048
};

struct pipe {
    struct spinlock lock;
    bool no_reader, no_writer;
    uint32_t in;  // bytes ever written. Readers sleep on it
    uint32_t out; // bytes ever read. Writers sleep on it
    char bytes[CAPACITY];
};

struct pipe *pipe_create(void)
{
    return page_allocate();
}

void pipe_close(struct pipe *pipe, bool writing_end)
{
    lock(&pipe->lock);
    pipe->no_writer |= writing_end;
    pipe->no_reader |= !writing_end;
    wake_all(writing_end ? &pipe->in : &pipe->out);
    bool unused = pipe->no_reader && pipe->no_writer;
    unlock(&pipe->lock);
    if (unused)
        page_free(pipe);
}

int pipe_read(struct pipe *pipe, char *to, int size)
{
    const struct proc *self = current_process();
    lock(&pipe->lock);
    while (size > 0 && pipe->in == pipe->out && !pipe->no_writer && !self->killed)
        sleep_on(&pipe->in, &pipe->lock);

    int count = 0;
    while (count < size && pipe->out != pipe->in && !self->killed)
        to[count++] = pipe->bytes[pipe->out++ % CAPACITY];
    wake_all(&pipe->out);
    unlock(&pipe->lock);
    return self->killed ? -1 : count;
}

int pipe_write(struct pipe *pipe, const char *from, int size)
{
    const struct proc *self = current_process();
    int count = 0;
    lock(&pipe->lock);
    while (!pipe->no_reader && !self->killed) {
        while (count < size && pipe->in - pipe->out < CAPACITY)
            pipe->bytes[pipe->in++ % CAPACITY] = from[count++];
        wake_all(&pipe->in);
        if (count == size)
            break;
        sleep_on(&pipe->out, &pipe->lock);
    }
    unlock(&pipe->lock);
    return count == size ? size : -1;
}
