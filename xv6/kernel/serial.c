#include "serial.h"
#include "apic.h"
#include "traps.h"
#include "x86.h"

enum port {
    DATA = 0x3F8,
    INTERRUPT_ENABLE,
    FIFO_CONTROL,
    LINE_CONTROL,
    MODEM_CONTROL,
    LINE_STATUS,
};

enum {
    INTERRUPT_LINE = 4,
    HAS_INPUT = 0x01,
    CAN_SEND = 0x20,
};

// The FIFO stays off. Turning it on would throw away a byte that was typed early.
void serial_setup(void)
{
    port_write(LINE_CONTROL, 0x80); // the first two ports now set the speed:
    port_write(DATA, 1);            // 115,200 bits a second
    port_write(INTERRUPT_ENABLE, 0);
    port_write(LINE_CONTROL, 0x03);  // 8 bits, no parity
    port_write(MODEM_CONTROL, 0x0B); // ready, with the interrupt line connected
    apic_route(INTERRUPT_LINE, T_SERIAL);
    port_write(INTERRUPT_ENABLE, HAS_INPUT);
}

void serial_put(char character)
{
    while (!(port_read(LINE_STATUS) & CAN_SEND))
        spin_hint();
    port_write(DATA, character);
}

void serial_print(const char *text)
{
    while (*text != '\0')
        serial_put(*text++);
}

int serial_get(void)
{
    return port_read(LINE_STATUS) & HAS_INPUT ? port_read(DATA) : -1;
}
