// Video memory is slow, and slower still to read. So the text lives in a ring of rows, scrolling
// turns the ring, and only rows that have changed are written out. A cell holds a character in its
// low byte and its colours in its high byte.
#include "screen.h"
#include "arch.h"

enum {
    COLUMNS = 80,
    ROWS = 25,
    ALL_ROWS = (1 << ROWS) - 1,
    GREY_ON_BLACK = 0x0700,
};

static uint16_t ring[ROWS][COLUMNS];
static int top; // the row of the ring that is first on the screen
static int row; // of the cursor, on the screen
static int column;
static uint32_t changed_rows; // a bit for each

static uint16_t *cells(int screen_row)
{
    return ring[(top + screen_row) % ROWS];
}

static void blank(int screen_row)
{
    uint16_t *cell = cells(screen_row);
    for (int i = 0; i < COLUMNS; i++)
        cell[i] = GREY_ON_BLACK | ' ';
}

static void new_row(void)
{
    column = 0;
    if (row < ROWS - 1) {
        row++;
        return;
    }
    top = (top + 1) % ROWS;
    blank(row);
    changed_rows = ALL_ROWS;
}

void screen_setup(void)
{
    for (int i = 0; i < ROWS; i++)
        blank(i);
    changed_rows = ALL_ROWS;
}

void screen_put(char character)
{
    switch (character) {
    case '\n':
        new_row();
        break;
    case '\r':
        column = 0;
        break;
    case '\b':
        column -= column > 0;
        break;
    case '\t':
        column = smaller((column / 8 + 1) * 8, COLUMNS - 1);
        break;
    default:
        cells(row)[column] = GREY_ON_BLACK | (uint8_t)character;
        changed_rows |= 1 << row;
        if (++column == COLUMNS)
            new_row();
    }
}

void screen_back(void)
{
    if (column > 0) {
        column--;
    } else if (row > 0) {
        row--;
        column = COLUMNS - 1;
    }
}

int screen_column(void)
{
    return column;
}

void screen_show(void)
{
    for (int i = 0; changed_rows != 0; i++) {
        if (changed_rows & 1)
            video_write(i * COLUMNS, cells(i), COLUMNS);
        changed_rows >>= 1;
    }
    video_move_cursor(row * COLUMNS + column);
}
