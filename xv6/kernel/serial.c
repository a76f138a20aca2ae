#include "serial.h"
#include "arch.h"

enum uart_register {
    DATA,
    INTERRUPT_ENABLE,
    FIFO_CONTROL,
    LINE_CONTROL,
    MODEM_CONTROL,
    LINE_STATUS,
};

enum {
    HAS_INPUT = 0x01,
    CAN_SEND = 0x20,
};

// The FIFO stays off. Turning it on would throw away a byte that was typed early.
void serial_setup(void)
{
    uart_write(LINE_CONTROL, 0x80); // the first two registers now set the speed:
    uart_write(DATA, 1);            // 115,200 bits a second
    uart_write(INTERRUPT_ENABLE, 0);
    uart_write(LINE_CONTROL, 0x03);  // 8 bits, no parity
    uart_write(MODEM_CONTROL, 0x0B); // ready, with the interrupt line connected
    uart_write(INTERRUPT_ENABLE, HAS_INPUT);
}

void serial_put(char character)
{
    while (!(uart_read(LINE_STATUS) & CAN_SEND))
        spin_hint();
    uart_write(DATA, character);
}

void serial_print(const char *text)
{
    while (*text != '\0')
        serial_put(*text++);
}

int serial_get(void)
{
    return uart_read(LINE_STATUS) & HAS_INPUT ? uart_read(DATA) : -1;
}
