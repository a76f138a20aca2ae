// Runs the program that its arguments name.
#include "probe.h"

static void probe(int argc, char **argv)
{
    if (argc > 1)
        exec(argv[1], argv + 1);
    give_up("exec() could not run the program");
}
