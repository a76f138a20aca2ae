// A display can only draw a character or step back, which a screen and a serial terminal can both
// do. So each edit changes the text, draws it again from the cursor to the end, and steps back.
#include "line.h"
#include "keys.h"

// Moving right is done by drawing the text again.
static void move_to(struct line *line, int position, const struct display *display)
{
    for (; line->cursor > position; line->cursor--)
        display->back();
    for (; line->cursor < position; line->cursor++)
        display->put(line->text[line->cursor]);
}

// Draws from the cursor to the end, blanks the cells that the line no longer covers, and leaves
// the cursor at the position.
static void redraw(struct line *line, int freed_cells, int position, const struct display *display)
{
    move_to(line, line->length, display);
    for (int i = 0; i < freed_cells; i++)
        display->put(' ');
    for (int i = 0; i < freed_cells; i++)
        display->back();
    move_to(line, position, display);
}

static void insert(struct line *line, char character, const struct display *display)
{
    char *here = &line->text[line->cursor];
    memmove(here + 1, here, line->length - line->cursor);
    *here = character;
    line->length++;
    redraw(line, 0, line->cursor + 1, display);
}

static void erase(struct line *line, int from, int to, const struct display *display)
{
    move_to(line, from, display);
    memmove(&line->text[from], &line->text[to], line->length - to);
    line->length -= to - from;
    redraw(line, to - from, from, display);
}

void line_edit(struct line *line, int key, const struct display *display)
{
    switch (key) {
    case KEY_LEFT:
        if (line->cursor > 0)
            move_to(line, line->cursor - 1, display);
        break;
    case KEY_RIGHT:
        if (line->cursor < line->length)
            move_to(line, line->cursor + 1, display);
        break;
    case '\b':
    case KEY_DELETE:
        if (line->cursor > 0)
            erase(line, line->cursor - 1, line->cursor, display);
        break;
    case CONTROL('U'):
        erase(line, 0, line->length, display);
        break;
    default:
        if (key > 0 && key <= 0xFF && line->length < LINE_CAPACITY)
            insert(line, key, display);
    }
}

int line_take(struct line *line, char text[LINE_CAPACITY], const struct display *display)
{
    int length = line->length;
    move_to(line, length, display);
    memmove(text, line->text, length);
    line->length = line->cursor = 0;
    return length;
}
