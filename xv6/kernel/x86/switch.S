// context_switch(from, to). The calling convention leaves only four registers to keep.
.text
.globl context_switch
context_switch:
    movl 4(%esp), %ecx
    movl 8(%esp), %eax
    .irp kept, ebp, edi, esi, ebx
    pushl %\kept
    .endr
    movl %esp, (%ecx)
    movl %eax, %esp
    .irp kept, ebx, esi, edi, ebp
    popl %\kept
    .endr
    ret
