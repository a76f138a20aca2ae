// Lets a shared probe make the system calls that a rubric declares, by their place in its list.
#pragma once

#include "calls.h"
#include "probe.h"

// Gives up if the student's library lacks the call.
static inline void require_call(int index)
{
    switch (index) {
#define CASE(number, name, arguments)                                                              \
    case number:                                                                                   \
        REQUIRE(name);                                                                             \
        break;
        FOR_EACH_SIMPLE_CALL(CASE)
#undef CASE
    }
}

// The argument is ignored by a call that takes none.
static inline void make_call(int index, int argument)
{
    (void)argument;
    switch (index) {
#define CASE(number, name, arguments)                                                              \
    case number:                                                                                   \
        name arguments;                                                                            \
        break;
        FOR_EACH_SIMPLE_CALL(CASE)
#undef CASE
    }
}

// The index of the call with this name, which the student's library must have.
static inline int find_call(const char *wanted)
{
    (void)wanted;
#define CASE(number, name, arguments)                                                              \
    if (same(wanted, #name)) {                                                                     \
        REQUIRE(name);                                                                             \
        return number;                                                                             \
    }
    FOR_EACH_SIMPLE_CALL(CASE)
#undef CASE
    give_up("the rubric names a call that it does not declare");
}
