// A pipe is a ring buffer with a queue of readers and a queue of writers. Whoever reads or writes
// also moves the bytes of those who sleep in the queues, in order of arrival, straight to or from
// their memory. So nobody can be overtaken, and nobody waits for another sleeper to get a CPU.
#include "pipe.h"
#include "page.h"
#include "scheduler.h"
#include "waiter.h"

enum {
    CAPACITY = 2048
};

struct pipe {
    struct spinlock lock;
    bool no_reader;
    bool no_writer;
    struct wait_queue readers;
    struct wait_queue writers;
    uint32_t in;  // bytes ever written
    uint32_t out; // bytes ever read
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
    wake_all(writing_end ? &pipe->readers : &pipe->writers);
    bool unused = pipe->no_reader && pipe->no_writer;
    unlock(&pipe->lock);
    if (unused)
        page_free(pipe);
}

// Takes as much from the writer as there is room for. It is served when it has nothing left.
static void fill(struct pipe *pipe, struct waiter *writer)
{
    while (writer->count < writer->size && pipe->in - pipe->out < CAPACITY) {
        uint32_t at = pipe->in % CAPACITY;
        uint32_t room = smaller(CAPACITY - (pipe->in - pipe->out), CAPACITY - at);
        uint32_t piece = smaller(writer->size - writer->count, room);
        space_read(&writer->process->space, writer->buffer + writer->count, &pipe->bytes[at],
                   piece);
        writer->count += piece;
        pipe->in += piece;
    }
    if (writer->count == writer->size)
        waiter_serve(&pipe->writers, writer);
}

// Serves the reader with as much as there is.
static void drain(struct pipe *pipe, struct waiter *reader)
{
    while (reader->count < reader->size && pipe->out != pipe->in) {
        uint32_t at = pipe->out % CAPACITY;
        uint32_t ready = smaller(pipe->in - pipe->out, CAPACITY - at);
        uint32_t piece = smaller(reader->size - reader->count, ready);
        space_write(&reader->process->space, reader->buffer + reader->count, &pipe->bytes[at],
                    piece);
        reader->count += piece;
        pipe->out += piece;
    }
    waiter_serve(&pipe->readers, reader);
}

// Moves all the bytes that can be moved, and wakes the queues in which a sleeper was served.
static void transfer(struct pipe *pipe, const struct waiter *caller)
{
    bool wake_readers = false;
    bool wake_writers = false;
    for (;;) {
        struct waiter *writer = waiter_first_alive(&pipe->writers);
        struct waiter *reader = waiter_first_alive(&pipe->readers);
        if (writer != NULL && !pipe->no_reader && pipe->in - pipe->out < CAPACITY) {
            fill(pipe, writer);
            wake_writers |= writer->served && writer != caller;
        } else if (reader != NULL && pipe->out != pipe->in) {
            drain(pipe, reader);
            wake_readers |= reader != caller;
        } else {
            break;
        }
    }
    if (wake_readers)
        wake_all(&pipe->readers);
    if (wake_writers)
        wake_all(&pipe->writers);
}

// Waits in the queue until the caller is served or killed, or the other end is closed.
static void await_service(struct pipe *pipe, struct wait_queue *queue, struct waiter *caller,
                          const bool *other_end_closed)
{
    lock(&pipe->lock);
    waiter_join(queue, caller);
    transfer(pipe, caller);
    while (!caller->served && !*other_end_closed && !caller->process->killed)
        sleep_unless_killed(queue, &pipe->lock);
    waiter_leave(queue, caller);
    unlock(&pipe->lock);
}

int pipe_read(struct pipe *pipe, char *to, int size)
{
    struct waiter reader = {.process = current_process(), .buffer = (uintptr_t)to, .size = size};
    if (size > 0)
        await_service(pipe, &pipe->readers, &reader, &pipe->no_writer);
    return reader.process->killed ? -1 : reader.count;
}

int pipe_write(struct pipe *pipe, const char *from, int size)
{
    struct waiter writer = {.process = current_process(), .buffer = (uintptr_t)from, .size = size};
    if (size > 0)
        await_service(pipe, &pipe->writers, &writer, &pipe->no_reader);
    return writer.count == size ? size : -1;
}
