// System calls about processes, memory and time.
#include "clock.h"
#include "dispatch.h"
#include "exec.h"
#include "proc.h"

int sys_fork(void)
{
    return proc_fork();
}

int sys_exit(void)
{
    proc_exit();
}

int sys_wait(void)
{
    return proc_wait();
}

// solution: begin
int sys_wait2(void)
{
    int *wtime = pointer_argument(0, sizeof(int));
    int *rtime = pointer_argument(1, sizeof(int));
    if (wtime == NULL || rtime == NULL)
        return -1;
    return proc_wait2(wtime, rtime);
}

int sys_nice(void)
{
    return proc_nice();
}

// solution: end
int sys_kill(void)
{
    int pid;
    return integer_argument(0, &pid) ? proc_kill(pid) : -1;
}

int sys_exec(void)
{
    const char *path = string_argument(0);
    const char *arguments[MAXARG + 1];
    uintptr_t list;
    if (path == NULL || !word_argument(1, &list))
        return -1;

    for (uint32_t i = 0; i < COUNT(arguments); i++) {
        uintptr_t address;
        if (!user_word(list + i * sizeof address, &address))
            break;
        if (address == 0) {
            arguments[i] = NULL;
            return exec(path, arguments) ? 0 : -1;
        }
        if ((arguments[i] = user_string(address)) == NULL)
            break;
    }
    return -1;
}

int sys_getpid(void)
{
    return current_process()->pid;
}

int sys_sbrk(void)
{
    struct space *space = &current_process()->space;
    int old_end = space->end; // it is at most KERNBASE, so it fits the result
    int change;
    return integer_argument(0, &change) && space_move_end(space, change) ? old_end : -1;
}

int sys_sleep(void)
{
    int duration;
    return integer_argument(0, &duration) && duration >= 0 && clock_sleep(duration) ? 0 : -1;
}

int sys_uptime(void)
{
    return ticks;
}
