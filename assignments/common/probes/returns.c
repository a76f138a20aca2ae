// Makes one call with each of some numbers, and reports what it returned: "returns set 1 -2".
//
// Those between the words "fork" and "exit" are made by a new child.
#include "declared.h"

static void probe(int argc, char **argv)
{
    int call = find_call(argv[1]), results[2];
    must_pipe(results);
    for (int at = 2; at < argc; at++) {
        const char *word = argv[at];
        if (same(word, "exit")) {
            exit();
        } else if (!same(word, "fork")) {
            int sign = *word == '-' ? (word++, -1) : 1;
            int result = make_call(call, sign * take_number(&word));
            write(results[1], &result, sizeof result);
        } else if (must_fork() != 0) {
            wait();
            while (at < argc && !same(argv[at], "exit"))
                at++;
        }
    }

    close(results[1]);
    begin_fact("returned");
    for (int result, count = 0; read(results[0], &result, sizeof result) > 0; count++) {
        add_text(count > 0 ? ", " : "");
        add_number(result);
    }
    end_fact();
}
