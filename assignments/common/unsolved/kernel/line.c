#include "line.h"
#include "keys.h"

static void erase_last(struct line *line, const struct display *display)
{
    line->length--;
    display->back();
    display->put(' ');
    display->back();
}

void line_edit(struct line *line, int key, const struct display *display)
{
    switch (key) {
    case '\b':
    case KEY_DELETE:
        if (line->length > 0)
            erase_last(line, display);
        break;
    case CONTROL('U'):
        while (line->length > 0)
            erase_last(line, display);
        break;
    default:
        if (key > 0 && key <= 0xFF && line->length < LINE_CAPACITY) {
            line->text[line->length++] = key;
            display->put(key);
        }
    }
}

int line_take(struct line *line, char text[LINE_CAPACITY], const struct display *display)
{
    (void)display;
    int length = line->length;
    memmove(text, line->text, length);
    line->length = 0;
    return length;
}
