// The shell. It parses each line itself, and forks for everything but its built-in commands.
// Those change the shell itself, such as its working directory, which a child could not do.
#include "sh_parser.h"
#include "user.h"

static void run(const struct command *command);

// solution: begin
// Directories, each ended by a colon. A forked shell gets a copy, so pipelines and lists have it.
static char search_path[LONGEST_LINE];

static void export(char **words)
{
    if (words[1] == 0 || strcmp(words[1], "PATH") != 0) {
        printf(2, "usage: export PATH DIRECTORY:DIRECTORY:...\n");
        return;
    }

    char *end = search_path;
    for (char **word = words + 2; *word != 0; word++) {
        end += strlen(strcpy(end, *word));
        *end++ = ':';
    }
    *end = '\0';
}

// Returns only if no directory has the program.
static void exec_from_path(char **words)
{
    static char candidate[2 * LONGEST_LINE];
    if (strchr(words[0], '/') != 0)
        return;

    for (char *directory = search_path, *colon; (colon = strchr(directory, ':')) != 0;) {
        int length = colon - directory;
        if (length > 0) {
            memmove(candidate, directory, length);
            candidate[length] = '/';
            strcpy(candidate + length + 1, words[0]);
            exec(candidate, words);
        }
        directory = colon + 1;
    }
}

// solution: end
// Returns only if there is no such program.
static void exec_program(char **words)
{
    exec(words[0], words);
    // solution: begin
    exec_from_path(words);
    // solution: end
    printf(2, "%s: Command not found.\n", words[0]);
}

static void change_directory(char **words)
{
    const char *path = words[1] != 0 ? words[1] : "/";
    if (chdir(path) < 0)
        printf(2, "cd: cannot enter %s\n", path);
}

// Runs the command if it is one that changes the shell itself, and says whether it was.
static int run_built_in(const struct command *command)
{
    if (command->kind != WORDS || command->words[0] == 0)
        return 0;
    if (strcmp(command->words[0], "cd") == 0) {
        change_directory(command->words);
        return 1;
    }
    // solution: begin
    if (strcmp(command->words[0], "export") == 0) {
        export(command->words);
        return 1;
    }
    // solution: end
    return 0;
}

static int fork_or_complain(void)
{
    int pid = fork();
    if (pid < 0)
        printf(2, "sh: cannot fork\n");
    return pid;
}

static void redirect(const struct redirection *redirection)
{
    for (; redirection != 0; redirection = redirection->next) {
        close(redirection->fd);
        if (open(redirection->path, redirection->flags) < 0) {
            printf(2, "sh: cannot open %s\n", redirection->path);
            exit();
        }
    }
}

// Forks a shell for each side of a pipe, and returns that side in each. The parent waits and exits.
static const struct command *split_pipe(const struct command *command)
{
    int ends[2];
    if (pipe(ends) < 0) {
        printf(2, "sh: cannot make a pipe\n");
        exit();
    }

    int fd = fork_or_complain() == 0 ? 1 : fork_or_complain() == 0 ? 0 : -1;
    if (fd >= 0) {
        close(fd);
        dup(ends[fd]);
    }
    close(ends[0]);
    close(ends[1]);
    if (fd >= 0)
        return fd == 1 ? command->left : command->right;

    while (wait() >= 0)
        continue;
    exit();
}

// Turns a forked shell into the command.
static _Noreturn void become(const struct command *command)
{
    // Its parent exits at once, which leaves a job for init to wait for.
    if (command->kind == BACKGROUND) {
        if (fork_or_complain() != 0)
            exit();
        command = command->left;
    }
    while (command->kind == PIPE)
        command = split_pipe(command);

    redirect(command->redirections);
    if (command->kind == GROUP)
        run(command->left);
    else if (command->words[0] != 0 && !run_built_in(command))
        exec_program(command->words);
    exit();
}

// Runs a list, and returns when its commands have finished.
static void run(const struct command *command)
{
    while (command != 0) {
        const struct command *item = command->kind == SEQUENCE ? command->left : command;
        if (!run_built_in(item)) {
            if (fork_or_complain() == 0)
                become(item);
            wait();
        }
        command = command->kind == SEQUENCE ? command->right : 0;
    }
}

int main(void)
{
    static char line[LONGEST_LINE];
    for (;;) {
        printf(2, "$ ");
        if (gets(line, sizeof line)[0] == '\0')
            exit();

        const char *error;
        run(parse_line(line, &error));
        if (error != 0)
            printf(2, "sh: syntax error: %s\n", error);
    }
}
