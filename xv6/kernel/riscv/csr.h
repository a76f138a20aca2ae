// The control and status registers, as the RISC-V privileged specification names them.
#pragma once

// In sstatus and mstatus.
#define STATUS_SIE   (1 << 1)  // interrupts are on
#define STATUS_SPIE  (1 << 5)  // they were on before the trap
#define STATUS_SPP   (1 << 8)  // the trap came from supervisor mode
#define STATUS_MPP_S (1 << 11) // mret goes to supervisor mode
#define STATUS_FS    (3 << 13) // the floating-point registers may be used
#define STATUS_SUM   (1 << 18) // the kernel may use a program's pages

// In sie, sip, mie, mip and mideleg.
#define SUPERVISOR_SOFTWARE (1 << 1)
#define MACHINE_SOFTWARE    (1 << 3)
#define SUPERVISOR_EXTERNAL (1 << 9)

// In scause. An interrupt has the top bit set.
#define SCAUSE_SYSCALL  8
#define SCAUSE_SOFTWARE (1ul << 63 | 1)
#define SCAUSE_EXTERNAL (1ul << 63 | 9)

#define CSR_WRITE(name, value) __asm__ volatile("csrw " #name ", %0" : : "rK"(value) : "memory")
#define CSR_SET(name, bits)    __asm__ volatile("csrs " #name ", %0" : : "rK"(bits) : "memory")
#define CSR_CLEAR(name, bits)  __asm__ volatile("csrc " #name ", %0" : : "rK"(bits) : "memory")
