// A terminal sends an arrow key as several bytes, such as ESC [ D, and they may arrive in different
// interrupts. So this is a state machine. It follows the general form of every escape sequence
// (ECMA-48), so that the bytes of one that it does not know are dropped, and not taken as typing.
#include "escape.h"
#include "keys.h"

enum {
    BELL = 0x07,
    ESCAPE = 0x1B,
};

static enum escape_state after_introducer(uint8_t byte)
{
    if (byte == '[' || byte == 'O')
        return AT_SEQUENCE_START;
    if (strchr("]PX^_", byte) != NULL)
        return IN_STRING;
    return byte < '0' ? AFTER_ESCAPE : IN_TEXT;
}

int escape_decode(enum escape_state *state, uint8_t byte)
{
    enum escape_state was = *state;
    *state = IN_TEXT;

    if (byte == ESCAPE) {
        *state = AFTER_ESCAPE;
        return NO_KEY;
    }
    if (was == IN_STRING && byte == BELL)
        return NO_KEY;
    // Enter, and the other controls, work even after a sequence that was cut short.
    if (was == IN_TEXT || byte < ' ' || byte == KEY_DELETE)
        return byte;

    if (was == AFTER_ESCAPE)
        *state = after_introducer(byte);
    else if (was == IN_STRING)
        *state = IN_STRING;
    else if (byte < '@' || (was == AT_SEQUENCE_START && byte == '['))
        *state = IN_SEQUENCE; // a parameter, or a function key of the Linux console
    else if (was == AT_SEQUENCE_START && byte == 'C')
        return KEY_RIGHT;
    else if (was == AT_SEQUENCE_START && byte == 'D')
        return KEY_LEFT;
    return NO_KEY;
}
