#pragma once

#define NPROC  64  // processes
#define NCPU   8   // processors
#define NOFILE 16  // open files in one process
#define NFILE  128 // open files in the system
#define MAXARG 32  // arguments to exec

// solution: begin
#define QUANTA 5 // ticks in a turn
// solution: end
