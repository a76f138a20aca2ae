// The shell's language.
//
//   list      pipelines, each ended by ; or & or the end of the list
//   pipeline  commands joined by |
//   command   words, or a list in parentheses, with any number of < FILE, > FILE and >> FILE
#pragma once

#include "param.h"

#define LONGEST_LINE 1024

struct redirection {
    int fd;
    int flags; // for open
    const char *path;
    struct redirection *next;
};

struct command {
    enum {
        WORDS,
        GROUP,      // ( left )
        PIPE,       // left | right
        BACKGROUND, // left &
        SEQUENCE,   // left ; right
    } kind;
    struct command *left;
    struct command *right;
    char **words; // ends with 0
    struct redirection *redirections;
};
