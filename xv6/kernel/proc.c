// A process is a slot of a fixed table. fork claims a slot as an EMBRYO, fills it in with no lock
// held, and only then makes it RUNNABLE. exit frees all that the process owns except the slot and
// its kernel stack, on which it is still running. It stays a ZOMBIE until its parent's wait frees
// the slot.
#include "proc.h"
#include "clock.h"
#include "cpu.h"
#include "exec.h"
#include "file.h"
#include "inode.h"
#include "print.h"
#include "scheduler.h"
#include "stack.h"
#include "trace.h"
#include "volume.h"

struct proc processes[NPROC];
struct spinlock process_lock;

static struct proc *const init = &processes[0];

struct proc *current_process(void)
{
    bool had_interrupts = interrupts_off();
    struct proc *process = this_cpu()->running;
    if (had_interrupts)
        interrupts_on();
    return process;
}

// Where each process first runs, holding the lock that the scheduler took.
static _Noreturn void begin(void)
{
    struct proc *self = current_process();
    unlock(&process_lock);
    interrupts_on();

    // Reading the disk means sleeping, which takes a process.
    if (self == init) {
        volume_mount();
        self->working_directory = inode_open_root();
        if (!exec("/init", (const char *[]){"init", NULL}))
            panic("cannot run /init");
    }
    proc_exit_if_killed();
    trap_return(self->frame);
}

// Returns the first free slot as an embryo, or NULL if the table is full.
static struct proc *claim_slot(void)
{
    struct proc *claimed = NULL;
    lock(&process_lock);
    FOR_EACH_PROCESS (slot) {
        if (slot->state == UNUSED) {
            claimed = slot;
            *claimed = (struct proc){.state = EMBRYO};
            break;
        }
    }
    unlock(&process_lock);

    if (claimed != NULL) {
        claimed->frame = (struct trap_frame *)stack_top_for_process(claimed - processes) - 1;
        claimed->context = context_for(begin, claimed->frame);
        fpu_save(&claimed->fpu); // a copy of the creator's
        fpu_restore(&claimed->fpu);
    }
    return claimed;
}

// Lets a finished embryo run, and returns its pid.
static int launch(struct proc *process, struct proc *parent)
{
    static int last_pid;

    lock(&process_lock);
    int pid = ++last_pid;
    process->pid = pid;
    process->parent = parent;
    // solution: begin
    process->ctime = ticks;
    // solution: end
    trace(TRACE_CREATE, process, process - processes);
    make_runnable(process);
    unlock(&process_lock);
    return pid;
}

void proc_start_init(void)
{
    launch(claim_slot(), NULL);
}

int proc_fork(void)
{
    struct proc *self = current_process();
    struct proc *child = claim_slot();
    if (child == NULL)
        return -1;
    // The copy can take many ticks, in which the caller may be killed.
    if (!space_copy(&child->space, &self->space) || self->killed) {
        space_destroy(&child->space);
        lock(&process_lock);
        child->state = UNUSED;
        unlock(&process_lock);
        return -1;
    }

    strcpy(child->name, self->name);
    *child->frame = *self->frame;
    frame_set_result(child->frame, 0);
    child->working_directory = inode_share(self->working_directory);
    for (int fd = 0; fd < NOFILE; fd++)
        if (self->files[fd] != NULL)
            child->files[fd] = file_share(self->files[fd]);
    return launch(child, self);
}

static void release_resources(struct proc *self)
{
    for (int fd = 0; fd < NOFILE; fd++)
        if (self->files[fd] != NULL)
            file_close(self->files[fd]);

    inode_release(self->working_directory);

    struct space space = self->space;
    self->space.table = NULL;
    space_activate(NULL);
    space_destroy(&space);
}

// Needs process_lock. A parent waits on its own address.
static void tell_parent(const struct proc *child)
{
    if (child->parent->state == SLEEPING && child->parent->channel == child->parent)
        wake(child->parent);
}

void proc_exit(void)
{
    struct proc *self = current_process();
    if (self == init)
        panic("init has exited");
    release_resources(self);

    lock(&process_lock);
    FOR_EACH_PROCESS (child) {
        if (child->state != UNUSED && child->parent == self) {
            child->parent = init;
            if (child->state == ZOMBIE)
                tell_parent(child);
        }
    }
    tell_parent(self);
    // solution: begin
    self->etime = ticks;
    // solution: end
    self->state = ZOMBIE;
    trace(TRACE_EXIT, self, 0);
    scheduler_leave();
    panic("the scheduler ran a process that had exited");
}

void proc_exit_if_killed(void)
{
    if (current_process()->killed) {
        interrupts_on();
        proc_exit();
    }
}

// Sleeps until a child of the caller has exited, and returns it. Returns NULL if the caller has no
// children, or is killed. Needs process_lock.
static struct proc *await_zombie(void)
{
    struct proc *self = current_process();
    for (;;) {
        bool has_children = false;
        FOR_EACH_PROCESS (child) {
            if (child->state == UNUSED || child->parent != self)
                continue;
            if (child->state == ZOMBIE)
                return child;
            has_children = true;
        }
        if (!has_children || self->killed)
            return NULL;
        sleep_on(self, &process_lock);
    }
}

// Frees the slot and returns the pid, or -1 for NULL. Needs process_lock.
static int reap(struct proc *zombie)
{
    if (zombie == NULL)
        return -1;
    zombie->state = UNUSED;
    return zombie->pid;
}

int proc_wait(void)
{
    lock(&process_lock);
    struct proc *zombie = await_zombie();
    int pid = zombie != NULL && frame_pass_exit_status(zombie->frame) ? reap(zombie) : -1;
    unlock(&process_lock);
    return pid;
}

// solution: begin
int proc_wait2(int *wtime, int *rtime)
{
    lock(&process_lock);
    struct proc *child = await_zombie();
    if (child != NULL) {
        *wtime = child->etime - child->ctime - child->rtime;
        *rtime = child->rtime;
    }
    int pid = reap(child);
    unlock(&process_lock);
    return pid;
}

int proc_nice(void)
{
    struct proc *self = current_process();
    if (self->priority == LOW)
        return -1;

    lock(&process_lock);
    self->priority++;
    trace(TRACE_NICE, self, self->priority);
    unlock(&process_lock);
    return 0;
}

// solution: end
int proc_kill(int pid)
{
    int result = -1;
    lock(&process_lock);
    FOR_EACH_PROCESS (victim) {
        if (victim->pid != pid || victim->state == UNUSED || victim->state == EMBRYO)
            continue;
        if (victim == init)
            break; // the system cannot do without it
        victim->killed = true;
        if (victim->state == SLEEPING)
            wake(victim);
        result = 0;
    }
    unlock(&process_lock);
    return result;
}

void proc_list(void)
{
    static const char *const states[] = {
        [EMBRYO] = "embryo",     [RUNNABLE] = "runnable", [RUNNING] = "running",
        [SLEEPING] = "sleeping", [ZOMBIE] = "zombie",
    };
    print("\n");
    FOR_EACH_PROCESS (process) {
        if (process->state != UNUSED)
            print("%d %s %s\n", process->pid, states[process->state], process->name);
    }
}
