// What a probe includes. It defines probe(), and reports with fact() and text_fact().
#pragma once

#include "report.h"

static void probe(int argc, char **argv);

// The student may not have written a call, so REQUIRE it before use. "calls.h" declares those that
// the rubric lists. Declare any other OPTIONAL.
#define OPTIONAL      __attribute__((weak))
#define REQUIRE(call) REQUIRE_NAMED(call, #call)
#define REQUIRE_NAMED(call, name)                                                                  \
    ((call) != 0 ? (void)0 : give_up("programs have no " name "() to call"))

// Ends the probe. The check fails with this reason.
static inline _Noreturn void give_up(const char *reason)
{
    text_fact("error", reason);
    exit();
}

static inline int same(const char *left, const char *right)
{
    while (*left == *right && *left != '\0')
        left++, right++;
    return *left == *right;
}

// Says what comes next, for whoever has to find out why the kernel did not survive it.
static inline void narrate(const char *line)
{
    int length = 0;
    while (line[length] != '\0')
        length++;
    write(2, line, length);
}

// Calls exec() on this same probe, with one argument.
static inline _Noreturn void exec_self(char *argument)
{
    exec(setting(INSTALLED_AS), (char *[]){"probe", argument, 0});
    give_up("exec() could not run the program");
}

// For a probe that runs as init: opens descriptors 0, 1 and 2.
static inline void open_console(void)
{
    mknod("console", 1, 1);
    open("console", 2);
    dup(0);
    dup(0);
}

static inline int must_fork(void)
{
    int pid = fork();
    if (pid < 0)
        give_up("fork() failed");
    return pid;
}

static inline void must_pipe(int *ends)
{
    if (pipe(ends) < 0)
        give_up("pipe() failed");
}

// Uses up about 26,000 instructions. An emulator runs a row of nops in no time, so a fast virtual
// CPU costs the host almost nothing.
static inline void burn_cycles(void)
{
    for (int i = 0; i < 64; i++)
        __asm__ volatile(".rept 400; nop; .endr");
}

// A count that rises with time, far faster than the ticks, and wraps round.
static inline int timestamp(void)
{
    return cycles() >> TIMESTAMP_SHIFT;
}

// Computes until the clock shows another tick than this one, and returns the new tick.
//
// A system call costs an emulator far more than the computing does. So the kernel is not asked
// after a round that took as little time as any has, since no interrupt can have come in it.
static inline int next_tick(int tick)
{
    static unsigned shortest[2]; // of the rounds that did not ask the kernel, and of those that did
    unsigned start = cycles(), length = 0;
    for (int asks = 1, asked = 1;;) {
        if (asks) {
            int now = uptime();
            if (now != tick)
                return now;
            if (length != 0 && (shortest[asked] == 0 || length < shortest[asked]))
                shortest[asked] = length;
        }
        burn_cycles();
        length = (unsigned)cycles() - start;
        start += length;
        asked = asks;
        asks = length - shortest[asked] + shortest[asked] / 2048 > shortest[asked] / 1024;
    }
}

// Computes until it has been running in so many more ticks.
static inline void spin(int ticks)
{
    for (int tick = uptime(); ticks > 0; ticks--)
        tick = next_tick(tick);
}

static void probe_with_settings(void)
{
    static char *words[32] = {"probe"};
    int count = 1;
    for (char *next = setting(ARGUMENTS); *next != '\0' && count < 31;) {
        words[count++] = next;
        while (*next != ' ' && *next != '\0')
            next++;
        if (*next == ' ')
            *next++ = '\0';
    }
    probe(count, words);
}

// A probe that is given no arguments has those of the rubric.
int main(int argc, char **argv)
{
    if (argc > 1)
        probe(argc, argv);
    else
        probe_with_settings();
    exit();
}
