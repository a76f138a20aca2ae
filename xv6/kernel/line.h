// The line that is being typed. This module touches no device: keys go in, and drawing comes out.
#pragma once

#include "base.h"

#define LINE_CAPACITY 1022

// Where a line is drawn.
struct display {
    void (*put)(char character); // overwrites the cell at the cursor, and moves past it
    void (*back)(void);          // moves the cursor back one cell, and erases nothing
};

// All zeros is an empty line.
struct line {
    char text[LINE_CAPACITY];
    int length;
    // solution: begin
    int cursor; // from 0 to length
    // solution: end
};

// Applies a key from keys.h to the line, and to its picture on the display.
void line_edit(struct line *line, int key, const struct display *display);

// Copies the text out, returns its length, and starts afresh. The display's cursor ends up after
// it.
int line_take(struct line *line, char text[LINE_CAPACITY], const struct display *display);
