// Turns the bytes that a terminal sends into keys. It touches no device.
#pragma once

#include "base.h"

enum escape_state {
    IN_TEXT,
    AFTER_ESCAPE,
    AT_SEQUENCE_START, // after ESC [ or ESC O
    IN_SEQUENCE,
    IN_STRING, // such as ESC ] and a title, until BEL or the next ESC
};

// Returns the key that the byte completes, or NO_KEY. Sequences other than the arrows are dropped.
int escape_decode(enum escape_state *state, uint8_t byte);
