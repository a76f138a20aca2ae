// Every trap comes through here, to build a struct trap_frame and call trap().
//
// The processor saves no register and changes no stack. So tp is first exchanged with sscratch,
// which gives the code somewhere to put two more, and then a stack is chosen: the process's for a
// trap from user mode, the present one for an interrupt of the kernel, and a spare one for a fault
// of the kernel, whose own stack may have overflowed. Every page table maps the kernel, so the
// active one stays.
#include "csr.h"
#include "hart.h"

// Offsets in struct trap_frame.
#define FRAME_PC     (0 * 8)
#define FRAME_SP     (2 * 8)
#define FRAME_TP     (4 * 8)
#define FRAME_T0     (5 * 8)
#define FRAME_STATUS (32 * 8)
#define FRAME_CAUSE  (33 * 8)
#define FRAME_SIZE   (34 * 8)

// Loads or stores every register but sp, tp and t0.
.macro plain_registers operation
    .irp n, 1,3,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31
    \operation x\n, \n * 8(sp)
    .endr
.endm

.text
    .balign 4
.globl trap_entry
trap_entry:
    csrrw tp, sscratch, tp
    sd sp, HART_SAVED_SP(tp)
    sd t0, HART_SAVED_T0(tp)
    csrr t0, sstatus
    andi t0, t0, STATUS_SPP
    ld sp, HART_TRAP_STACK(tp)
    beqz t0, save_registers
    csrr t0, scause
    ld sp, HART_SAVED_SP(tp)
    bltz t0, save_registers
    ld sp, HART_FAULT_STACK(tp)

save_registers:
    csrrw t0, sscratch, tp // before the stack is touched, which may fault
    addi sp, sp, -FRAME_SIZE
    sd t0, FRAME_TP(sp)
    plain_registers sd
    ld t0, HART_SAVED_SP(tp)
    sd t0, FRAME_SP(sp)
    ld t0, HART_SAVED_T0(tp)
    sd t0, FRAME_T0(sp)
    csrr t0, sstatus
    sd t0, FRAME_STATUS(sp)
    csrr t0, scause
    sd t0, FRAME_CAUSE(sp)

    // A system call goes on after its ecall.
    csrr t1, sepc
    li t2, SCAUSE_SYSCALL
    bne t0, t2, 1f
    addi t1, t1, 4
1:  sd t1, FRAME_PC(sp)

    mv a0, sp
    call trap
    mv a0, sp

// trap_return(frame) carries on from a frame, whether or not it came through here.
.globl trap_return
trap_return:
    ld t0, FRAME_STATUS(a0)
    csrw sstatus, t0 // which turns interrupts off
    mv sp, a0
    ld t1, FRAME_PC(sp)
    csrw sepc, t1

    // The kernel's tp stays as it is, since a process may have moved to another CPU meanwhile.
    andi t0, t0, STATUS_SPP
    bnez t0, 1f
    ld tp, FRAME_TP(sp)
1:  plain_registers ld
    ld t0, FRAME_T0(sp)
    ld sp, FRAME_SP(sp)
    sret
