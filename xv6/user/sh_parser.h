// The shell's recursive-descent parser. After the first error it acts as if the line had ended,
// so every function returns without having to check for errors.
#pragma once

#include "fcntl.h"
#include "sh_syntax.h"
#include "user.h"

enum token {
    END = 0,
    WORD = 'w',
    APPEND = 'a', // the others are their own characters
};

enum {
    DEEPEST_NESTING = 16
};

// All that one line can need. It has no more tokens than characters, and "a&" makes three commands.
struct store {
    struct command commands[3 * LONGEST_LINE / 2 + DEEPEST_NESTING];
    struct redirection redirections[LONGEST_LINE / 2 + 1];
    char *words[LONGEST_LINE + 2];
    char text[2 * LONGEST_LINE];
};

struct parser {
    const char *rest;
    const char *error;
    int token;  // the next one
    char *word; // its text, if it is a WORD
    int depth;
    // The first free place in each part of the store.
    struct command *commands;
    struct redirection *redirections;
    char **words;
    char *text;
};

static struct command *parse_list(struct parser *parser);

static void advance(struct parser *parser)
{
    const char *next = parser->rest;
    while (strchr(" \t\r\n", *next))
        next++;

    if (*next == '\0') {
        parser->token = END;
    } else if (next[0] == '>' && next[1] == '>') {
        parser->token = APPEND;
        next += 2;
    } else if (strchr("<>|&;()", *next)) {
        parser->token = *next++;
    } else {
        parser->token = WORD;
        parser->word = parser->text;
        while (*next != '\0' && !strchr(" \t\r\n<>|&;()", *next))
            *parser->text++ = *next++;
        *parser->text++ = '\0';
    }
    parser->rest = next;
}

static void fail(struct parser *parser, const char *error)
{
    if (parser->error == 0)
        parser->error = error;
    parser->rest = "";
    parser->token = END;
}

static int accept(struct parser *parser, int token)
{
    if (parser->token != token)
        return 0;
    advance(parser);
    return 1;
}

static struct command *make(struct parser *parser, int kind, struct command *left,
                            struct command *right)
{
    *parser->commands = (struct command){.kind = kind, .left = left, .right = right};
    return parser->commands++;
}

static int parse_redirection(struct parser *parser, struct command *command)
{
    struct redirection found = {.fd = 1};
    if (accept(parser, '<'))
        found = (struct redirection){.fd = 0, .flags = O_RDONLY};
    else if (accept(parser, '>'))
        found.flags = O_WRONLY | O_CREATE | O_TRUNC;
    else if (accept(parser, APPEND))
        found.flags = O_WRONLY | O_CREATE | O_APPEND;
    else
        return 0;

    found.path = parser->word;
    if (!accept(parser, WORD))
        fail(parser, "a redirection needs a file");

    struct redirection **last = &command->redirections;
    while (*last != 0)
        last = &(*last)->next;
    *last = parser->redirections++;
    **last = found;
    return 1;
}

static struct command *parse_group(struct parser *parser)
{
    if (++parser->depth > DEEPEST_NESTING)
        fail(parser, "too many parentheses");
    struct command *group = make(parser, GROUP, parse_list(parser), 0);
    parser->depth--;
    if (!accept(parser, ')'))
        fail(parser, "( has no )");
    while (parse_redirection(parser, group))
        continue;
    return group;
}

static struct command *parse_command(struct parser *parser)
{
    if (accept(parser, '('))
        return parse_group(parser);

    struct command *command = make(parser, WORDS, 0, 0);
    command->words = parser->words;
    do {
        for (; parser->token == WORD; advance(parser))
            *parser->words++ = parser->word;
    } while (parse_redirection(parser, command));

    if (parser->words == command->words && command->redirections == 0)
        fail(parser, "a command is missing");
    if (parser->words - command->words > MAXARG)
        fail(parser, "too many arguments");
    *parser->words++ = 0;
    return command;
}

static struct command *parse_pipeline(struct parser *parser)
{
    struct command *pipeline = parse_command(parser);
    while (accept(parser, '|'))
        pipeline = make(parser, PIPE, pipeline, parse_command(parser));
    return pipeline;
}

// The chain leans to the right, so that it can be run by a loop.
static struct command *parse_list(struct parser *parser)
{
    struct command *list = 0;
    struct command **last = &list;
    while (parser->token != END && parser->token != ')') {
        struct command *item = parse_pipeline(parser);
        if (accept(parser, '&')) {
            item = make(parser, BACKGROUND, item, 0);
            accept(parser, ';');
        } else if (!accept(parser, ';') && parser->token != END && parser->token != ')') {
            fail(parser, "commands need a ; between them");
        }

        if (*last != 0) {
            *last = make(parser, SEQUENCE, *last, 0);
            last = &(*last)->right;
        }
        *last = item;
    }
    return list;
}

// Returns the line's command, which lasts until the next call. For an empty line it returns 0.
// For a wrong one it also sets *error.
static struct command *parse_line(const char *line, const char **error)
{
    static struct store store;
    struct parser parser = {
        .rest = line,
        .commands = store.commands,
        .redirections = store.redirections,
        .words = store.words,
        .text = store.text,
    };

    advance(&parser);
    struct command *list = parse_list(&parser);
    if (parser.token != END)
        fail(&parser, ") has no (");
    *error = parser.error;
    return parser.error == 0 ? list : 0;
}
