// The macro that usys.S makes each system call with. The kernel reads the arguments from the stack,
// where the caller left them.
#include "traps.h"

.macro stub name, number
.globl \name
.type \name, @function
\name:
    movl $(\number), %eax
    int $(T_SYSCALL)
    ret
.endm
