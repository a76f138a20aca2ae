// A key is a byte of text, or one of these.
#pragma once

#define CONTROL(letter) ((letter) - '@')

enum {
    NO_KEY = -1,
    KEY_DELETE = 0x7F, // what most terminals send for backspace
    KEY_LEFT = 0x100,
    KEY_RIGHT,
    KEY_UP,
    KEY_DOWN,
};
