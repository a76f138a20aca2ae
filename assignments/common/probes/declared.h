// Lets a shared probe make the system calls that a rubric declares, by their place in its list.
#pragma once

#include "calls.h"
#include "probe.h"

#define RETURNS_INT(call) __builtin_types_compatible_p(__typeof__(call), int)
#define RESULT_OF(call)   __builtin_choose_expr(RETURNS_INT(call), call, (call, 0))

// Gives up if the student's library lacks the call.
static inline void require_call(int index)
{
    switch (index) {
#define CASE(number, call, name, arguments)                                                        \
    case number:                                                                                   \
        REQUIRE_NAMED(call, name);                                                                 \
        break;
        FOR_EACH_SIMPLE_CALL(CASE)
#undef CASE
    }
}

// The argument is ignored by a call that takes none. A call that returns nothing gives 0.
static inline int make_call(int index, int argument)
{
    (void)argument;
    switch (index) {
#define CASE(number, call, name, arguments)                                                        \
    case number:                                                                                   \
        return RESULT_OF(call arguments);
        FOR_EACH_SIMPLE_CALL(CASE)
#undef CASE
    }
    return 0;
}

// The index of the call with this name, which the student's library must have.
static inline int find_call(const char *wanted)
{
    (void)wanted;
#define CASE(number, call, name, arguments)                                                        \
    if (same(wanted, name)) {                                                                      \
        REQUIRE_NAMED(call, name);                                                                 \
        return number;                                                                             \
    }
    FOR_EACH_SIMPLE_CALL(CASE)
#undef CASE
    give_up("the rubric names a call that it does not declare");
}
