// Where a program starts. The stack holds a dummy return address, argc and argv. What main returns
// is the program's exit status.
.text
.globl _start
_start:
    ld a0, 8(sp)
    ld a1, 16(sp)
    andi sp, sp, -16
    call main
    call exit
