// What a switch of process keeps: the registers that a function must preserve, and the
// floating-point registers, which only programs use.
#define CONTEXT_SIZE (14 * 8) // as struct saved_context in frame.c

.macro kept_registers operation
    \operation ra, (sp)
    .irp n, 0,1,2,3,4,5,6,7,8,9,10,11
    \operation s\n, (\n + 1) * 8(sp)
    .endr
.endm

.macro float_registers operation
    .irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31
    \operation f\n, \n * 8(a0)
    .endr
.endm

.text
// context_switch(from, to)
.globl context_switch
context_switch:
    addi sp, sp, -CONTEXT_SIZE
    kept_registers sd
    sd sp, (a0)
    mv sp, a1
    kept_registers ld
    addi sp, sp, CONTEXT_SIZE
    ret

// Where a context from context_for begins. It calls s1, with no address to return to.
.globl context_begin
context_begin:
    li ra, 0
    jr s1

// fpu_save(state)
.globl fpu_save
fpu_save:
    float_registers fsd
    frcsr t0
    sd t0, 32 * 8(a0)
    ret

// fpu_restore(state)
.globl fpu_restore
fpu_restore:
    float_registers fld
    ld t0, 32 * 8(a0)
    fscsr t0
    ret
