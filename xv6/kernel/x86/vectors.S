// Every trap comes through here, to build a struct trap_frame and call trap().
// The processor does not say which vector it took, so each has a stub that pushes its number.
#include "segments.h"
#include "traps.h"

.text
// One stub of 16 bytes for each vector. Some exceptions push an error code; the rest get a zero.
    .balign 16
.globl trap_stubs
trap_stubs:
    .set vector, 0
    .rept T_SYSCALL + 1
    .balign 16
    .if !(vector == 8 || (vector >= 10 && vector <= 14) || vector == 17)
    pushl $0
    .endif
    pushl $vector
    jmp save_registers
    .set vector, vector + 1
    .endr

save_registers:
    pushal
    pushl %ds
    pushl %es
    pushl %fs
    pushl %gs
    movl $KERNEL_DATA, %eax
    movl %eax, %ds
    movl %eax, %es
    cld
    pushl %esp
    call trap
    addl $4, %esp // the argument, which a C function is free to overwrite
    jmp resume

// trap_return(frame) carries on from a frame without having come through it.
.globl trap_return
trap_return:
    movl 4(%esp), %esp
resume:
    popl %gs
    popl %fs
    popl %es
    popl %ds
    popal
    addl $8, %esp // the vector and the error code
    iret
