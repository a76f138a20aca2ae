// Makes one call with each of some numbers, and reports what it returned: "returns set 1 -2".
//
// The word "exec" runs a fresh copy of this program with the rest, and only that one reports.
#include "declared.h"

static void probe(int argc, char **argv)
{
    int call = find_call(argv[1]);
    begin_fact("returned");
    for (int at = 2; at < argc; at++) {
        const char *word = argv[at];
        if (same(word, "exec")) {
            argv[at] = argv[1];
            argv[at - 1] = argv[0];
            exec(setting(INSTALLED_AS), argv + at - 1);
            give_up("exec() could not run the program");
        }

        int sign = *word == '-' ? -1 : 1;
        word += sign < 0;
        add_text(at > 2 ? ", " : "");
        add_number(make_call(call, sign * take_number(&word)));
    }
    end_fact();
}
