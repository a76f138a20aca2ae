// What the in-guest tests share. A program lists its cases, and prints a verdict on each.
#pragma once

#include "types.h"
#include "fcntl.h"
#include "fs.h"
#include "memlayout.h"
#include "param.h"
#include "stat.h"
#include "user.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

// A failure in any process spoils the output, and so the test.
#define EXPECT(condition)                                                                          \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            printf(2, "FAILED in %s, line %d: %s\n", __func__, __LINE__, #condition);              \
            exit();                                                                                \
        }                                                                                          \
    } while (0)

struct test_case {
    const char *name;
    void (*run)(void);
};

// clang-format off
#define CASE(function) {#function, function}
// clang-format on

// Runs each case in a process of its own, and then says how many there were.
static inline _Noreturn void run_cases(const struct test_case *cases, int count)
{
    for (int i = 0; i < count; i++) {
        if (fork() == 0) {
            cases[i].run();
            printf(1, "ok %s\n", cases[i].name);
            exit();
        }
        wait();
    }
    printf(1, "%d cases\n", count);
    exit();
}

static inline int must_fork(void)
{
    int pid = fork();
    EXPECT(pid >= 0);
    return pid;
}

static inline int wait_for_all(void)
{
    int count = 0;
    while (wait() >= 0)
        count++;
    return count;
}

// A name such as "f17". It lasts until the next call.
static inline char *numbered(char letter, int number)
{
    static char name[5];
    name[0] = letter;
    name[1] = '0' + number / 100;
    name[2] = '0' + number / 10 % 10;
    name[3] = '0' + number % 10;
    return name;
}

static inline void write_file(const char *path, const void *contents, int size)
{
    int fd = open(path, O_CREATE | O_WRONLY | O_TRUNC);
    EXPECT(fd >= 0 && write(fd, contents, size) == size && close(fd) == 0);
}

static inline int read_file(const char *path, void *contents, int size)
{
    int fd = open(path, O_RDONLY);
    int count = read(fd, contents, size);
    close(fd);
    return count;
}

static inline int is_filled(const char *bytes, char value, int size)
{
    while (size > 0 && bytes[size - 1] == value)
        size--;
    return size == 0;
}

// Follows a very long path, which holds the volume's mutex for tens of virtual ticks.
static inline void hold_volume(void)
{
    int length = 5000;
    char *path = sbrk(length + 1);
    for (int i = 0; i < length; i += 5)
        strcpy(path + i, "/z/..");
    EXPECT(mkdir("/z") == 0 && chdir(path) == 0 && unlink("/z") == 0);
}
