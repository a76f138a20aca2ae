// Linked into a student's own program with ld's --wrap, to report what each of its processes does.
//
// What a process prints is reported under its pid, so lines that others would have torn come whole.
// wait2() hands out figures chosen by the grader, which can then find them in any layout, and which
// no fault of the kernel's can spoil. It returns the children in a shuffled order, as a real kernel
// may. nice() does not reach the kernel. Sleep takes no time, though uptime() shows it.
#define REPORT_WRITE __real_write
int __real_write(int fd, const void *buffer, int size);
#include "report.h"

int __real_fork(void);
int __real_exit(void) __attribute__((noreturn));
int __real_wait(void);
int __real_uptime(void);

enum {
    LONGEST_PIECE = 70,
    MOST_CHILDREN = 64,
};

struct piece {
    int length;
    char text[LONGEST_PIECE];
};

// Output is cut at line ends. Most pieces are nearly the one before, so each is sent as three
// counts (kept from the front, kept from the back, new) and the new text. "!" and a count repeat a
// piece, and "#" and a count do so with its last number one higher each time.
static struct piece pieces[2], *current = &pieces[0], *previous = &pieces[1];
static int repeats, has_open_fact;
static char repeat_kind;

static int is_child, nice_calls, wait2_calls, ticks_skipped;
static int children[MOST_CHILDREN], reaped[MOST_CHILDREN], child_count;

static void begin_event(const char *kind)
{
    // Version 1 did not report exit() or wait2(), and assignments that were copied then still hold
    // it.
    static int has_started;
    if (has_started++ == 0)
        fact("spy_version", 2);

    begin_fact("spy");
    add_field(getpid());
    add_field(__real_uptime() + ticks_skipped);
    add_text(kind);
    add_character(' ');
}

static void close_text(void)
{
    if (has_open_fact)
        end_fact();
    has_open_fact = 0;
}

static void make_room(int size)
{
    if (report.length + size > 200)
        close_text();
    if (!has_open_fact)
        begin_event("text");
    has_open_fact = 1;
}

static void send_repeats(void)
{
    if (repeats > 0) {
        make_room(2);
        add_character(repeat_kind);
        add_character('0' + repeats);
    }
    repeats = 0;
}

static int is_digit(char character)
{
    return character >= '0' && character <= '9';
}

// Whether two pieces of one length, which differ in this range, are as from "19." to "20.".
static int counts_up(int from, int to)
{
    const char *old = previous->text, *new = current->text;
    int follows = is_digit(old[from]) && is_digit(new[from]) && new[from] == old[from] + 1;
    for (int i = from + 1; i < current->length; i++)
        follows &= i < to ? old[i] == '9' && new[i] == '0' : !is_digit(new[i]);
    return follows;
}

static void send_piece(void)
{
    int length = current->length, front = 0, back = 0;
    int shared = length < previous->length ? length : previous->length;
    while (front < shared && current->text[front] == previous->text[front])
        front++;
    while (front + back < shared &&
           current->text[length - 1 - back] == previous->text[previous->length - 1 - back])
        back++;

    char kind = length != previous->length        ? 0
                : front == length                 ? '!'
                : counts_up(front, length - back) ? '#'
                                                  : 0;
    if (kind != repeat_kind || repeats == LONGEST_PIECE)
        send_repeats();
    repeat_kind = kind;
    repeats += kind != 0;
    if (kind == 0) {
        make_room(3 + length - front - back);
        add_character('0' + front);
        add_character('0' + back);
        add_character('0' + length - front - back);
        for (int i = front; i < length - back; i++)
            add_character(current->text[i]);
    }

    struct piece *sent = current;
    current = previous;
    previous = sent;
    current->length = 0;
}

static void flush(void)
{
    if (current->length > 0)
        send_piece();
    send_repeats();
    close_text();
}

static void event(const char *kind, int number)
{
    flush();
    begin_event(kind);
    add_number(number);
    end_fact();
}

int __wrap_write(int fd, const char *buffer, int size)
{
    if (fd != 1 && fd != 2)
        return __real_write(fd, buffer, size);

    for (int i = 0; i < size; i++) {
        char next = buffer[i];
        current->text[current->length++] = next == '\n'                ? '~'
                                           : next < ' ' || next == '~' ? ' '
                                                                       : next;
        if (next == '\n' || current->length == LONGEST_PIECE) {
            send_piece();
            if (!is_child)
                flush();
        }
    }
    return size;
}

int __wrap_fork(void)
{
    flush();
    int pid = __real_fork();
    if (pid == 0) {
        is_child = 1;
        previous->length = nice_calls = child_count = 0;
    } else if (pid > 0) {
        reaped[child_count % MOST_CHILDREN] = 0;
        children[child_count++ % MOST_CHILDREN] = pid;
        event("fork", pid);
    }
    return pid;
}

int __wrap_exit(void)
{
    event("exit", 0);
    __real_exit();
}

// Picks a child that has not been returned yet. Which one has really exited makes no difference to
// the program, as it can learn that in no other way.
static int pick_child(int exited)
{
    static unsigned random = 1;
    int left[MOST_CHILDREN], count = 0;
    for (int i = 0; i < child_count && i < MOST_CHILDREN; i++)
        if (!reaped[i])
            left[count++] = i;
    if (count == 0)
        return exited;

    random = random * 1103515245 + 12345;
    int chosen = left[(random >> 16) % count];
    reaped[chosen] = 1;
    return children[chosen];
}

int __wrap_wait(void)
{
    int pid = __real_wait();
    if (pid >= 0)
        event("wait", pid = pick_child(pid));
    return pid;
}

// The arguments are "wtime,rtime," for each child, in the order of their forks.
int __wrap_wait2(int *wtime, int *rtime)
{
    int pid = __wrap_wait();
    if (wait2_calls++ == 0)
        event("wait2", 0);
    const char *figures = setting(ARGUMENTS);
    for (int i = 0; pid > 0 && i < child_count && *figures != '\0'; i++) {
        int waiting = take_number(&figures);
        figures++;
        int running = take_number(&figures);
        figures++;
        if (children[i % MOST_CHILDREN] == pid && wtime != 0 && rtime != 0) {
            *wtime = waiting;
            *rtime = running;
        }
    }
    return pid;
}

int __wrap_nice(void)
{
    if (nice_calls >= 8)
        return -1;
    event("nice", 0);
    return ++nice_calls <= 2 ? 0 : -1;
}

int __wrap_sleep(int ticks)
{
    flush();
    ticks_skipped += ticks;
    return 0;
}

// A program that sleeps by watching the clock is hurried along too.
int __wrap_uptime(void)
{
    static int looks;
    ticks_skipped += ++looks > 10000;
    return __real_uptime() + ticks_skipped;
}
