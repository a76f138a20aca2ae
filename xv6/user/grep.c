// grep PATTERN [FILE]...: prints the lines that match. A pattern may use ^, $, . and *.
#include "fs.h"
#include "lib/inputs.h"

enum {
    MOST_ATOMS = 256
};

// The pattern is a row of atoms, each a character or a dot, with or without a star.
static struct {
    char character;
    char repeats;
} atoms[MOST_ATOMS];
static int atom_count;
static int from_start;
static int to_end;

static int compile(const char *pattern)
{
    from_start = *pattern == '^';
    for (pattern += from_start; *pattern != '\0'; pattern++) {
        if (*pattern == '$' && pattern[1] == '\0')
            to_end = 1;
        else if (*pattern == '*' && atom_count > 0)
            atoms[atom_count - 1].repeats = 1;
        else if (atom_count < MOST_ATOMS)
            atoms[atom_count++].character = *pattern;
        else
            return 0;
    }
    return 1;
}

// Follows every way of matching at once, so it never goes back. reached[i] says that the text so
// far can end just before atom i.
static int matches(const char *text, int length)
{
    char reached[MOST_ATOMS + 1];
    memset(reached, 0, atom_count + 1);
    for (int position = 0;; position++) {
        reached[0] |= position == 0 || !from_start;
        for (int i = 0; i < atom_count; i++)
            reached[i + 1] |= reached[i] && atoms[i].repeats;
        if (position == length || (reached[atom_count] && !to_end))
            return reached[atom_count];

        reached[atom_count] = 0;
        for (int i = atom_count - 1; i >= 0; i--) {
            char wanted = atoms[i].character;
            int fits = reached[i] && (wanted == '.' || wanted == text[position]);
            reached[i] = fits && atoms[i].repeats;
            reached[i + 1] |= fits && !atoms[i].repeats;
        }
    }
}

static void print_if_matching(char *line, int length)
{
    line[length] = '\n';
    if (matches(line, length))
        write(1, line, length + 1);
}

static void search(int fd, const char *name)
{
    static char buffer[2048];
    static char line[MAXFILE * BSIZE + 1];
    int length = 0;
    int size;
    while ((size = read(fd, buffer, sizeof buffer)) > 0) {
        for (int i = 0; i < size; i++) {
            if (buffer[i] != '\n')
                line[length++] = buffer[i];
            if (buffer[i] == '\n' || length == sizeof line - 1) {
                print_if_matching(line, length);
                length = 0;
            }
        }
    }
    if (length > 0)
        print_if_matching(line, length);
    if (size < 0)
        printf(2, "grep: cannot read %s\n", name);
}

int main(int argc, char **argv)
{
    if (argc < 2)
        printf(2, "usage: grep PATTERN [FILE]...\n");
    else if (!compile(argv[1]))
        printf(2, "grep: the pattern is too long\n");
    else
        for_each_input("grep", argv + 2, search);
    exit();
}
