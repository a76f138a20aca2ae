// Interrupt vectors. The processor's own exceptions take 0 to 31.
#pragma once

#define T_PAGE_FAULT 14
#define T_TICK       32 // alone in its group of 16, so that it can be held back by itself
#define T_KEYBOARD   48
#define T_SERIAL     49
#define T_DISK       50
#define T_ATTENTION  51 // from another CPU: stop halting and look around
#define T_SPURIOUS   63
#define T_SYSCALL    64
