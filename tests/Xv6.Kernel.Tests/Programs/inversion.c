// Priority inversion, for GRT and 3Q on one CPU in virtual time. The policy prefers this process to
// a spinner, and the spinner to a process that holds the volume's mutex.
#include "expect.h"
#include "work.h"

enum {
    SPINNER_AGE = 300 // ticks of sleep, which give it a low ratio under GRT
};

static void wait_behind_holder(int spinner_level, int holder_level)
{
    int before = uptime();
    hold_volume();
    int held_for = uptime() - before;
    sleep(3 * SPINNER_AGE); // this process needs a lower ratio still

    int spinner = must_fork();
    if (spinner == 0) {
        for (int i = 0; i < spinner_level; i++)
            nice();
        sleep(SPINNER_AGE + 6);
        spin(5 * held_for);
        exit();
    }
    sleep(SPINNER_AGE);
    if (must_fork() == 0) {
        for (int i = 0; i < holder_level; i++)
            nice();
        hold_volume();
        exit();
    }
    sleep(9);

    before = uptime();
    EXPECT(open("README", O_RDONLY) >= 0);
    int waited = uptime() - before;
    kill(spinner);
    wait_for_all();
    EXPECT(waited > held_for / 2 && waited < 2 * held_for);
}

static void a_low_holder_goes_before_a_medium_spinner(void)
{
    wait_behind_holder(1, 2);
}

static void a_medium_waiter_lends_its_turns_too(void)
{
    int spinner = must_fork();
    if (spinner == 0) {
        nice();
        sleep(6);
        spin(1000);
        exit();
    }
    if (must_fork() == 0) {
        nice();
        nice();
        hold_volume();
        exit();
    }
    nice();
    sleep(9);

    int before = uptime();
    EXPECT(open("README", O_RDONLY) >= 0);
    int waited = uptime() - before;
    kill(spinner);
    wait_for_all();
    EXPECT(waited > 0 && waited < 500);
}

static void a_holder_with_a_high_ratio_goes_before_a_spinner_with_a_low_one(void)
{
    wait_behind_holder(0, 0);
}

int main(void)
{
    static const struct test_case cases[] = {
        CASE(a_low_holder_goes_before_a_medium_spinner),
        CASE(a_medium_waiter_lends_its_turns_too),
        CASE(a_holder_with_a_high_ratio_goes_before_a_spinner_with_a_low_one),
    };
    run_cases(cases, COUNT(cases));
}
