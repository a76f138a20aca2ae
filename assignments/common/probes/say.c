// Reports which copy of itself ran, with what arguments, and whether in the root directory.
#include "probe.h"

static void probe(int argc, char **argv)
{
    text_fact("ran", setting(INSTALLED_AS));
    begin_fact("arguments");
    for (int i = 1; i < argc; i++) {
        add_text(i > 1 ? " " : "");
        add_text(argv[i]);
    }
    end_fact();
    text_fact("in_root", open("init", 0) >= 0 ? "yes" : "no");
}
