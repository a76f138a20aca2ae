// For C and assembly.
#pragma once

#define TRAMPOLINE 0x7000 // a free page below 1 MB, where the other CPUs wake
