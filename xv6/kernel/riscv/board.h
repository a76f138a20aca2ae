// Where QEMU's virt machine has its devices. The kernel sees each at DEVICE_BASE + its address.
#pragma once

#include "memlayout.h"

#define CLOCK_ADDRESS 0x00101000 // a Goldfish real-time clock
#define CLINT_ADDRESS 0x02000000 // a word for each CPU, which raises its software interrupt
#define PLIC_ADDRESS  0x0C000000 // the controller of the devices' interrupts
#define UART_ADDRESS  0x10000000
#define DISK_ADDRESS  0x10001000 // virtio-mmio-bus.0
#define DEBUG_ADDRESS 0x10002000 // virtio-mmio-bus.1, which may hold a virtio console

// The devices' lines into the PLIC.
#define DISK_LINE  1
#define UART_LINE  10
#define CLOCK_LINE 11

#define DEVICE_BYTE(address) (*(volatile uint8_t *)(DEVICE_BASE + (uintptr_t)(address)))
#define DEVICE_WORD(address) (*(volatile uint32_t *)(DEVICE_BASE + (uintptr_t)(address)))
