// Reports what getpinfo() says. The argument picks the case, from process_info.h.
#include "calls.h"

#define RUNNING_TIME ticks
#include "process_info.h"

static void probe(int argc, char **argv)
{
    run_case(argv[argc - 1]);
}
