// The macro that usys.S makes each system call with. The number goes in a7, and the kernel reads
// the arguments from the registers in which the caller left them.
.macro stub name, number
.globl \name
.type \name, @function
\name:
    li a7, \number
    ecall
    ret
.endm
