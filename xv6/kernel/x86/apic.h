// The interrupt controllers: a local APIC in each CPU, and one I/O APIC for the devices.
#pragma once

#include "../base.h"

// By the index of the CPU.
extern uint8_t apic_ids[NCPU];

// Readies the calling CPU's controller.
void apic_setup(void);

// Sends a device's interrupt line to the first CPU.
void apic_route(int line, uint8_t vector);

// Ends the interrupt that is being handled.
void apic_acknowledge(void);

// Needs interrupts off.
void apic_start_cpu(uint8_t apic_id, uint32_t real_mode_address);
