// Commits each offence in a child, which the kernel must kill. The kernel says why.
#include "expect.h"

static int recurse(volatile char *above)
{
    volatile char room[200] = {*above};
    return *above == 0 ? recurse(room) + room[1] : 0;
}

// Returns 0 when there is no such offence.
#ifdef __riscv
static int commit(int offence)
{
    char *page;
    // clang-format off
    switch (offence) {
    case 0: __asm__ volatile("ld t0, (zero)" : : : "t0"); break;
    case 1: *(volatile char *)KERNBASE = 0; break;
    case 2: (void)*(volatile char *)(DEVICE_BASE + 0x10000000); break;
    case 3: ((void (*)(void))KERNBASE)(); break;
    case 4: recurse(""); break;
    case 5: page = sbrk(PAGE_SIZE); *(volatile char *)page = 1; sbrk(-PAGE_SIZE); *(volatile char *)page = 2; break;
    case 6: *(volatile char *)(1ul << 40) = 0; break;
    case 7: __asm__ volatile("unimp"); break;
    case 8: __asm__ volatile("csrci sstatus, 2"); break;
    case 9: __asm__ volatile("wfi"); break;
    case 10: __asm__ volatile("csrw satp, zero"); break;
    case 11: __asm__ volatile("sret"); break;
    case 12: __asm__ volatile("mret"); break;
    case 13: __asm__ volatile("ebreak"); break;
    // The kernel must not rely on the program's tp or sp, in a system call or in a fault.
    case 14: __asm__ volatile("li tp, 8; li sp, 8; li a7, 0; ecall; sd zero, (sp)"); break;
    default: return 0;
    }
    // clang-format on
    return 1;
}
#else
#include "traps.h"

static int commit(int offence)
{
    static const ushort unmasked = 0x340;
    static const int zero;
    char *page;
    // clang-format off
    switch (offence) {
    case 0: __asm__ volatile("movl 0, %%eax" : : : "eax"); break;
    case 1: *(volatile char *)0x80100000 = 0; break;
    case 2: (void)*(volatile uint *)0xFEE00020; break;
    case 3: ((void (*)(void))0x80100000)(); break;
    case 4: recurse(""); break;
    case 5: page = sbrk(PAGE_SIZE); *(volatile char *)page = 1; sbrk(-PAGE_SIZE); *(volatile char *)page = 2; break;
    case 6: __asm__ volatile("divl %0" : : "m"(zero) : "eax", "edx"); break;
    case 7: __asm__ volatile("ud2"); break;
    case 8: __asm__ volatile("cli"); break;
    case 9: __asm__ volatile("hlt"); break;
    case 10: __asm__ volatile("outb %al, $0x64"); break;
    case 11: __asm__ volatile("movl %eax, %cr3"); break;
    case 12: __asm__ volatile("int %0" : : "i"(T_TICK)); break;
    case 13: __asm__ volatile("int $200"); break;
    case 14: __asm__ volatile("int3"); break;
    case 15: __asm__ volatile("sysenter"); break;
    case 16: __asm__ volatile("movl %0, %%ds" : : "r"(0x10)); break;
    case 17: __asm__ volatile("ljmp $0x28, $0"); break;
    // A system call in single-step mode, and a return from a task that never called.
    case 18: __asm__ volatile("pushfl; orl $0x100, (%%esp); popfl; int %0; nop" : : "i"(T_SYSCALL), "a"(0)); break;
    case 19: __asm__ volatile("pushfl; orl $0x4000, (%%esp); popfl; int %0; iret" : : "i"(T_SYSCALL), "a"(0)); break;
    // A floating-point error that is still pending across a switch of process.
    case 20: __asm__ volatile("fldcw %0; fld1; fidivl %1" : : "m"(unmasked), "m"(zero));
        sleep(1);
        __asm__ volatile("fwait");
        break;
    default: return 0;
    }
    // clang-format on
    return 1;
}
#endif

int main(int argc, char **argv)
{
    for (int offence = 0; argc > 1 && offence < atoi(argv[1]); offence++) {
        if (must_fork() == 0) {
            printf(1, commit(offence) ? "got away with %d\n" : "there is no offence %d\n", offence);
            exit();
        }
        wait();
    }
    exit();
}
