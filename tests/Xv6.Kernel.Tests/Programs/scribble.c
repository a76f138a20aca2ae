// Changes the disk in every way, for ever. Once it has printed "kept N", the file kN is whole.
#include "expect.h"

static char contents[15 * BSIZE];

int main(void)
{
    // A file that is open but has no name, which the next boot must free.
    write_file("nameless", contents, sizeof contents);
    open("nameless", O_RDONLY);
    unlink("nameless");

    for (int round = 0;; round++) {
        memset(contents, 'a' + round % 26, sizeof contents);
        if (round < 26)
            write_file(numbered('k', round), contents, sizeof contents);
        printf(1, "kept %d\n", round);

        mkdir("d");
        write_file("d/whole", contents, sizeof contents);
        link("d/whole", "alias");
        unlink("d/whole");
        unlink("d");
        unlink("alias");
    }
}
