// A serial terminal does not say where its cursor is, and a backspace does not move it up a row. So
// everything goes to screen.c too, whose cursor stands for both.
#include "terminal.h"
#include "cpu.h"
#include "screen.h"
#include "serial.h"
#include "spinlock.h"

static struct spinlock terminal_lock;
static struct cpu *volatile seized_by;

void terminal_begin(void)
{
    if (seized_by == NULL)
        lock(&terminal_lock);
    else if (seized_by != this_cpu())
        halt_forever();
}

void terminal_end(void)
{
    screen_show();
    if (seized_by == NULL)
        unlock(&terminal_lock);
}

void terminal_put(char character)
{
    serial_put(character);
    screen_put(character);
}

void terminal_echo(char character)
{
    terminal_put((uint8_t)character < ' ' ? ' ' : character);

    // Break the serial line where the screen wraps. Then any terminal of 80 columns or more has
    // the same rows as the screen, which terminal_back relies on.
    if (screen_column() == 0)
        serial_print("\r\n");
}

void terminal_back(void)
{
    serial_print(screen_column() > 0 ? "\b" : "\033[A\033[79C");
    screen_back();
}

void terminal_seize(void)
{
    seized_by = this_cpu();
}
