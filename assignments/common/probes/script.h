// The scripts that the grader gives some probes: a row of letters, each with a number.
#pragma once

#include "declared.h"

enum action {
    SPIN = 's',  // run in so many more ticks
    SLEEP = 'z', // for so many ticks
    WAIT = 'b',  // block until woken
    WAKE = 'w',  // wake that process
    CALL = 'n',  // make that one of the rubric's system calls
    FORK = 'f',  // start that process
    EXIT = 'e',  // become a zombie
    REAP = 'r',  // wait() for a child to exit
    BEGIN = 'g', // the parent lets its children block, and starts to watch
    // These come before a call, with its argument.
    POSITIVE = 'a',
    NEGATIVE = 'm',
    // These are only logged.
    RUNNING = 't',
    FORKED = 'F',
    REAPED = 'R',
    FINISHED = 'x',
};

struct step {
    enum action action;
    int number, argument;
};

// Reads the step at *script, and moves past it.
static inline struct step take_step(const char **script)
{
    struct step step = {0};
    if (**script == POSITIVE || **script == NEGATIVE) {
        int sign = *(*script)++ == POSITIVE ? 1 : -1;
        step.argument = sign * take_number(script);
    }
    step.action = *(*script)++;
    step.number = take_number(script);
    return step;
}

// Gives up if the student's library lacks a call that one of the scripts makes.
static inline void require_calls(int count, char **scripts)
{
    for (int i = 0; i < count; i++) {
        for (const char *next = scripts[i]; *next != '\0';) {
            struct step step = take_step(&next);
            if (step.action == CALL)
                require_call(step.number);
        }
    }
}

// Makes the calls at the start of a script, and returns the rest of it.
static inline const char *make_first_calls(const char *script)
{
    while (*script == POSITIVE || *script == NEGATIVE || *script == CALL) {
        struct step step = take_step(&script);
        make_call(step.number, step.argument);
    }
    return script;
}
