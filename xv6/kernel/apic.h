// The interrupt controllers: a local APIC in each CPU, and one I/O APIC for the devices.
#pragma once

#include "base.h"

// Readies the calling CPU's controller.
void apic_setup(void);

// Sends a device's interrupt line to the first CPU.
void apic_route(int line, uint8_t vector);

// Ends the interrupt that is being handled.
void apic_acknowledge(void);

// These three need interrupts off.
void apic_interrupt_cpu(uint8_t apic_id, uint8_t vector);
void apic_interrupt_others(uint8_t vector);
void apic_start_cpu(uint8_t apic_id, uint32_t real_mode_address);

// Raises T_TICK after so many nanoseconds, once or again and again.
void apic_timer_start(uint32_t nanoseconds, bool repeat);

// Stops a timer that runs once, and holds back its tick. Returns what apic_timer_resume needs.
uint32_t apic_timer_pause(void);
void apic_timer_resume(uint32_t remaining);
