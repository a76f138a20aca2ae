// Processes: how they begin and end. scheduler.h has what happens in between.
#pragma once

#include "arch.h"
#include "space.h"
#include "spinlock.h"

enum process_state {
    UNUSED,
    EMBRYO, // being built by fork
    RUNNABLE,
    RUNNING,
    SLEEPING,
    ZOMBIE, // has exited, and its parent has yet to wait for it
};

// solution: begin
enum priority {
    HIGH,
    MEDIUM,
    LOW,
};

// solution: end
// A new process starts with every field zero.
struct proc {
    // These need process_lock.
    enum process_state state;
    int pid;
    struct proc *parent;
    const volatile void *channel; // what it sleeps on
    uint32_t wake_tick;           // when its sleep on the clock ends
    volatile bool killed;         // it exits when it next enters or leaves the kernel
    // solution: begin
    uint32_t ctime;      // the tick of its creation
    uint32_t etime;      // the tick of its exit
    uint32_t rtime;      // ticks that found it running
    uint32_t turn_ticks; // of those, since it last got a CPU
    uint64_t arrival;    // rises each time that any process becomes runnable
    enum priority priority;
    struct mutex *awaited_mutex; // or NULL
    // solution: end

    // These are the process's own.
    char name[16];
    struct space space;
    struct file *files[NOFILE];
    struct inode *working_directory;
    struct trap_frame *frame; // its user registers, at the top of its kernel stack
    void *context;            // where it carries on in the kernel
    struct fpu_state fpu;
};

extern struct proc processes[NPROC];
extern struct spinlock process_lock;

#define FOR_EACH_PROCESS(each) for (struct proc *each = processes; each < processes + NPROC; each++)

// The caller's process, or NULL in the scheduler.
struct proc *current_process(void);

void proc_start_init(void);

// These do what the system calls of the same names do.
int proc_fork(void);
_Noreturn void proc_exit(void);
int proc_wait(void);
int proc_kill(int pid);
// solution: begin
int proc_wait2(int *wtime, int *rtime);
int proc_nice(void);
// solution: end

// Called on the way from and to user mode, with no lock held.
void proc_exit_if_killed(void);

// Lists the processes on the console. It takes no lock, so it also works when they are stuck.
void proc_list(void);
