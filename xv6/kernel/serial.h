// The serial port: a 16550 UART.
#pragma once

#include "base.h"

void serial_setup(void);
void serial_put(char character);
void serial_print(const char *text);

// The next byte that has arrived, or -1.
int serial_get(void);
