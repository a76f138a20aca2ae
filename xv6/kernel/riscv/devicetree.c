// A flattened device tree is a list of big-endian words, in which tokens open and close nodes and
// give their properties. One pass over it is enough, because a node's properties come before its
// children: each belongs to the node that was opened last.
#include "devicetree.h"

// Words of the header.
enum {
    STRUCTURE_OFFSET = 2,
    NAMES_OFFSET = 3,
};

enum token {
    BEGIN_NODE = 1, // its name follows
    PROPERTY = 3,   // its size, the offset of its name, and its value follow
    END = 9,
};

static uint32_t big_endian(const uint32_t *word)
{
    const uint8_t *bytes = (const uint8_t *)word;
    return (uint32_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

static uint32_t words_for(uint32_t size)
{
    return (size + 3) / 4;
}

// A node's name may go on with "@" and an address.
static bool is_named(const char *node, const char *name)
{
    while (*name != '\0' && *node == *name)
        node++, name++;
    return *name == '\0' && (*node == '\0' || *node == '@');
}

static void read_property(const char *node, const char *name, const uint32_t *value, uint32_t size,
                          struct board *board)
{
    // The address and then the size, in two words each.
    if (is_named(node, "memory") && strcmp(name, "reg") == 0)
        board->memory_size = (uint64_t)big_endian(value + 2) << 32 | big_endian(value + 3);

    if (is_named(node, "chosen") && strcmp(name, "bootargs") == 0) {
        uint32_t used = strlen(board->command_line);
        memmove(board->command_line + used, value,
                smaller(size, sizeof board->command_line - used - 1));
    }
}

void devicetree_read(const void *tree, struct board *board)
{
    const uint32_t *header = tree;
    const uint32_t *next = header + big_endian(header + STRUCTURE_OFFSET) / 4;
    const char *names = (const char *)tree + big_endian(header + NAMES_OFFSET);
    const char *node = "";

    *board = (struct board){.command_line = "kernel "};
    for (uint32_t token; (token = big_endian(next++)) != END;) {
        if (token == BEGIN_NODE) {
            node = (const char *)next;
            next += words_for(strlen(node) + 1);
            board->cpus += is_named(node, "cpu");
        } else if (token == PROPERTY) {
            uint32_t size = big_endian(next);
            read_property(node, names + big_endian(next + 1), next + 2, size, board);
            next += 2 + words_for(size);
        }
    }
}
