#include "line.h"
#include "keys.h"

// line->behind is how many characters lie to the right of the cursor.

static void show_tail(struct line *line, const struct display *display)
{
    for (int i = line->length - line->behind; i < line->length; i++)
        display->put(line->text[i]);
    display->put(' ');
    for (int i = 0; i <= line->behind; i++)
        display->back();
}

static void step_right(struct line *line, const struct display *display)
{
    display->put(line->text[line->length - line->behind--]);
}

void line_edit(struct line *line, int key, const struct display *display)
{
    int at = line->length - line->behind;
    if (key == KEY_LEFT && at > 0) {
        line->behind++;
        display->back();
    } else if (key == KEY_RIGHT && line->behind > 0) {
        step_right(line, display);
    } else if ((key == '\b' || key == KEY_DELETE) && at > 0) {
        for (int i = at; i < line->length; i++)
            line->text[i - 1] = line->text[i];
        line->length--;
        display->back();
        show_tail(line, display);
    } else if (key == CONTROL('U')) {
        while (line->behind > 0)
            step_right(line, display);
        while (line->length > 0)
            line_edit(line, '\b', display);
    } else if (key >= ' ' && key < KEY_DELETE && line->length < LINE_CAPACITY) {
        for (int i = line->length++; i > at; i--)
            line->text[i] = line->text[i - 1];
        line->text[at] = key;
        display->put(key);
        if (line->behind > 0)
            show_tail(line, display);
    }
}

int line_take(struct line *line, char text[LINE_CAPACITY], const struct display *display)
{
    while (line->behind > 0)
        step_right(line, display);
    int length = line->length;
    memmove(text, line->text, length);
    line->length = 0;
    return length;
}
