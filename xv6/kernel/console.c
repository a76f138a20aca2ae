// Keys edit a line. Enter moves the line to a queue, and programs read from the queue.
//
// When several programs wait to read, each new line goes to the one that has waited longest. It may
// ask for less than the line, as the shell does. The other waiters then leave the rest alone until
// it has run, so that it has the first chance to read on.
#include "console.h"
#include "arch.h"
// solution: begin
#include "escape.h"
// solution: end
#include "host.h"
#include "keys.h"
#include "line.h"
#include "scheduler.h"
#include "screen.h"
#include "serial.h"
#include "terminal.h"
#include "waiter.h"

enum {
    END_OF_FILE = CONTROL('D'),
    QUEUE_SIZE = 4096,
    LONGEST_PIECE = 256, // of output, which is written with interrupts off
};

static const struct display display = {terminal_echo, terminal_back};

static struct spinlock console_lock; // for all that follows
static struct line line;
static char queue[QUEUE_SIZE];
static uint32_t queue_in;  // bytes ever added
static uint32_t queue_out; // bytes ever taken
static struct wait_queue readers;
static int served_readers; // those that have yet to run

// Gives the reader at most one line. An end of file that follows text is left for the next read.
static void dequeue(struct waiter *reader)
{
    while (reader->count < reader->size && queue_out != queue_in) {
        char next = queue[queue_out % QUEUE_SIZE];
        if (next == END_OF_FILE) {
            if (reader->count == 0)
                queue_out++;
            break;
        }
        queue_out++;
        space_write(&reader->process->space, reader->buffer + reader->count, &next, 1);
        reader->count++;
        if (next == '\n')
            break;
    }
}

static void serve_first_reader(void)
{
    struct waiter *reader = waiter_first_alive(&readers);
    if (reader != NULL) {
        dequeue(reader);
        waiter_serve(&readers, reader);
        served_readers++;
    }
    wake_all(&readers);
}

static void finish_line(char ending)
{
    static char text[LINE_CAPACITY + 1];

    terminal_begin();
    int length = line_take(&line, text, &display);
    if (ending == '\n')
        terminal_put('\n');
    host_on_line();
    terminal_end();

    text[length++] = ending;
    for (int i = 0; i < length; i++)
        queue[queue_in++ % QUEUE_SIZE] = text[i];
    serve_first_reader();
}

static void handle_key(int key)
{
    switch (key) {
    case '\r':
    case '\n':
        finish_line('\n');
        break;
    case END_OF_FILE:
        finish_line(END_OF_FILE);
        break;
    case CONTROL('P'):
        terminal_begin();
        host_on_output();
        terminal_end();
        proc_list();
        break;
    case HOST_NO_INPUT:
        host_on_no_input();
        break;
    default:
        terminal_begin();
        line_edit(&line, key, &display);
        terminal_end();
    }
}

static int serial_key(void)
{
    int key = NO_KEY;
    int byte;
    while (key == NO_KEY && (byte = serial_get()) >= 0) {
        key = byte;
        // solution: begin
        static enum escape_state state;
        key = escape_decode(&state, byte);
        // solution: end
    }
    return key;
}

// While the queue could not take a whole line, keys are left waiting in their device, not lost.
static void take_keys(void)
{
    while (QUEUE_SIZE - (queue_in - queue_out) > LINE_CAPACITY) {
        int key = keyboard_get();
        if (key == NO_KEY)
            key = serial_key();
        if (key == NO_KEY)
            break;
        handle_key(key);
    }
}

void console_setup(void)
{
    screen_setup();
    serial_setup();
}

void console_interrupt(void)
{
    lock(&console_lock);
    take_keys();
    unlock(&console_lock);
}

// Returns when the reader has been served or killed, or there is input that it may take.
static void await_input(struct waiter *reader)
{
    struct proc *self = reader->process;
    waiter_join(&readers, reader);
    while (!reader->served && !self->killed && (queue_out == queue_in || served_readers > 0)) {
        terminal_begin();
        host_on_reader(self->name);
        terminal_end();
        sleep_unless_killed(&readers, &console_lock);
    }
    waiter_leave(&readers, reader);

    if (reader->served)
        served_readers--;
    if (queue_out != queue_in && served_readers == 0 && readers.first != NULL)
        wake_all(&readers);
}

int console_read(char *buffer, int size)
{
    struct proc *self = current_process();
    struct waiter reader = {.process = self, .buffer = (uintptr_t)buffer, .size = size};
    lock(&console_lock);
    if (queue_out == queue_in)
        take_keys();
    if (size > 0 && queue_out == queue_in)
        await_input(&reader);
    if (!reader.served && !self->killed)
        dequeue(&reader);
    unlock(&console_lock);
    return self->killed ? -1 : reader.count;
}

int console_write(const char *buffer, int size)
{
    const struct proc *self = current_process();
    for (int done = 0; done < size;) {
        if (self->killed)
            return -1;
        terminal_begin();
        for (int end = smaller(size, done + LONGEST_PIECE); done < end; done++)
            terminal_put(buffer[done]);
        terminal_end();
    }
    return size;
}
