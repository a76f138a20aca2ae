// Keys edit a line. Enter moves the line to a queue, and programs read from the queue.
#include "console.h"
// solution: begin
#include "escape.h"
// solution: end
#include "host.h"
#include "keyboard.h"
#include "keys.h"
#include "line.h"
#include "scheduler.h"
#include "screen.h"
#include "serial.h"
#include "terminal.h"

enum {
    END_OF_FILE = CONTROL('D'),
    QUEUE_SIZE = 4096,
    LONGEST_PIECE = 256, // of output, which is written with interrupts off
};

static const struct display display = {terminal_echo, terminal_back};

static struct spinlock console_lock; // for all that follows
static struct line line;
static char queue[QUEUE_SIZE];
static uint32_t queue_in, queue_out; // they only ever rise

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
    wake_all(queue);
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
    case HOST_NUDGE:
        host_on_nudge();
        break;
    default:
        terminal_begin();
        line_edit(&line, key, &display);
        terminal_end();
    }
}

static int serial_key(void)
{
    int key = NO_KEY, byte;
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
    keyboard_setup();
}

void console_interrupt(void)
{
    lock(&console_lock);
    take_keys();
    unlock(&console_lock);
}

// An end of file that follows text is left for the next read.
static int dequeue(char *buffer, int size)
{
    int count = 0;
    while (count < size && queue_out != queue_in) {
        char next = queue[queue_out % QUEUE_SIZE];
        if (next == END_OF_FILE) {
            queue_out += count == 0;
            break;
        }
        queue_out++;
        buffer[count++] = next;
        if (next == '\n')
            break;
    }
    return count;
}

int console_read(char *buffer, int size)
{
    struct proc *self = current_process();
    lock(&console_lock);
    if (queue_out == queue_in)
        take_keys();
    while (size > 0 && queue_out == queue_in && !self->killed) {
        terminal_begin();
        host_on_reader(self->name);
        terminal_end();
        sleep_on(queue, &console_lock);
    }
    int count = self->killed ? -1 : dequeue(buffer, size);
    unlock(&console_lock);
    return count;
}

int console_write(const char *buffer, int size)
{
    for (int done = 0; done < size;) {
        terminal_begin();
        for (int end = smaller(size, done + LONGEST_PIECE); done < end; done++)
            terminal_put(buffer[done]);
        terminal_end();
    }
    return size;
}
