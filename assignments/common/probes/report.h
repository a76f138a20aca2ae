// How trusted code inside a student's system reports to the grader.
//
// It uses no header of the student's, and is linked against the student's own system-call stubs.
// A fact is one line, written in one call: @@name=value@checksum. The checksum starts from a secret
// that differs for each kernel, so neither stray output nor canned text can pass for a fact.
#pragma once

#ifdef __riscv
#include "riscv.h"
#else
#include "x86.h"
#endif

int fork(void);
int pipe(int *ends);
int read(int fd, void *buffer, int size);
int write(int fd, const void *buffer, int size);
int close(int fd);
int dup(int fd);
int kill(int pid);
int exec(const char *path, char **argv);
int open(const char *path, int flags);
int mknod(const char *path, short major, short minor);
int getpid(void);
char *sbrk(int change);
int uptime(void);

#ifndef REPORT_WRITE
#define REPORT_WRITE write
#endif

// The grader overwrites this in the linked program, with a string for each setting.
static volatile char settings[1024] = "@@settings@@";

enum setting {
    SECRET,
    INSTALLED_AS,
    ARGUMENTS,
};

static inline char *setting(enum setting which)
{
    volatile char *text = settings;
    for (unsigned skipped = 0; skipped < which; text++)
        skipped += *text == '\0';
    __asm__("" : "+r"(text)); // the compiler must not assume that it knows the contents
    return (char *)text;
}

// The alignment moves all of a program's zeroed variables off the pages of its code. An emulator
// has to examine each write to such a page, in case it changes the code.
static struct {
    int length;
    char text[240];
} report __attribute__((aligned(4096)));

static inline void add_character(char character)
{
    if (report.length < (int)sizeof report.text - 10)
        report.text[report.length++] = character >= ' ' && character <= '~' ? character : '?';
}

static inline void add_text(const char *text)
{
    while (*text != '\0')
        add_character(*text++);
}

static inline void add_number(int number)
{
    unsigned magnitude = number < 0 ? -(unsigned)number : (unsigned)number, place = 1;
    if (number < 0)
        add_character('-');
    while (magnitude / place >= 10)
        place *= 10;
    for (; place > 0; place /= 10)
        add_character('0' + magnitude / place % 10);
}

// Adds a number and a space.
static inline void add_field(int number)
{
    add_number(number);
    add_character(' ');
}

static inline void begin_fact(const char *name)
{
    report.length = 0;
    add_text("@@");
    add_text(name);
    add_character('=');
}

static inline void end_fact(void)
{
    unsigned sum = 2166136261u; // FNV-1a
    for (const char *secret = setting(SECRET); *secret != '\0'; secret++)
        sum = (sum ^ *secret) * 16777619;
    for (int i = 2; i < report.length; i++)
        sum = (sum ^ report.text[i]) * 16777619;

    report.text[report.length++] = '@';
    for (int shift = 28; shift >= 0; shift -= 4)
        report.text[report.length++] = "0123456789abcdef"[sum >> shift & 15];
    report.text[report.length++] = '\n';
    REPORT_WRITE(2, report.text, report.length);
}

static inline void fact(const char *name, int value)
{
    begin_fact(name);
    add_number(value);
    end_fact();
}

static inline void text_fact(const char *name, const char *value)
{
    begin_fact(name);
    add_text(value);
    end_fact();
}

// Reads the digits at *text, and moves past them.
static inline int take_number(const char **text)
{
    int number = 0;
    while (**text >= '0' && **text <= '9')
        number = number * 10 + *(*text)++ - '0';
    return number;
}
