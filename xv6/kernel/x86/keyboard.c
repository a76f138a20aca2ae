// The controller sends scan codes of set 1: a key's number when it goes down, and that number plus
// RELEASED when it comes up. Keys that were added later send EXTENDED first.
#include "keyboard.h"
#include "../arch.h"
#include "../keys.h"
#include "apic.h"
#include "traps.h"

enum {
    DATA_PORT = 0x60,
    STATUS_PORT = 0x64,
    HAS_INPUT = 0x01,
    INTERRUPT_LINE = 1,
};

enum scan_code {
    CONTROL_KEY = 0x1D,
    LEFT_SHIFT = 0x2A,
    RIGHT_SHIFT = 0x36,
    CAPS_LOCK = 0x3A,
    UP = 0x48,
    LEFT = 0x4B,
    RIGHT = 0x4D,
    DOWN = 0x50,
    RELEASED = 0x80,
    EXTENDED = 0xE0,
};

// By scan code, with zero for a key that types nothing.
static const char plain[] = "\0\0"
                            "1234567890-=\b\tqwertyuiop[]\n\0asdfghjkl;'`\0\\zxcvbnm,./\0*\0 ";
static const char shifted[] = "\0\0"
                              "!@#$%^&*()_+\b\tQWERTYUIOP{}\n\0ASDFGHJKL:\"~\0|ZXCVBNM<>?\0*\0 ";

static bool held[RELEASED];
static bool caps_lock;

static int character_of(uint8_t code)
{
    if (code >= sizeof plain || plain[code] == '\0')
        return NO_KEY;

    bool is_letter = plain[code] >= 'a' && plain[code] <= 'z';
    if (is_letter && held[CONTROL_KEY])
        return CONTROL(shifted[code]);
    bool shift = held[LEFT_SHIFT] || held[RIGHT_SHIFT];
    return shift != (is_letter && caps_lock) ? shifted[code] : plain[code];
}

static int decode(uint8_t byte)
{
    static bool after_prefix;
    bool extended = after_prefix;
    after_prefix = byte == EXTENDED;

    // Keyboards wrap some extended keys in shift codes that nobody pressed.
    uint8_t code = byte & ~RELEASED;
    if (after_prefix || (extended && (code == LEFT_SHIFT || code == RIGHT_SHIFT)))
        return NO_KEY;

    held[code] = !(byte & RELEASED);
    switch (byte) {
    case CAPS_LOCK:
        caps_lock = !caps_lock;
        return NO_KEY;
    case LEFT:
        return KEY_LEFT;
    case RIGHT:
        return KEY_RIGHT;
    case UP:
        return KEY_UP;
    case DOWN:
        return KEY_DOWN;
    default:
        return character_of(byte);
    }
}

void keyboard_setup(void)
{
    apic_route(INTERRUPT_LINE, T_KEYBOARD);
    while (keyboard_get() != NO_KEY)
        continue; // a byte left waiting would block the next interrupt
}

int keyboard_get(void)
{
    int key = NO_KEY;
    while (key == NO_KEY && (port_read(STATUS_PORT) & HAS_INPUT))
        key = decode(port_read(DATA_PORT));
    return key;
}
