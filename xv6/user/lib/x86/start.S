// Where a program starts. The stack holds a dummy return address, argc and argv.
.text
.globl _start
_start:
    addl $4, %esp
    call main
    call exit
