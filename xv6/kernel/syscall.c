#include "syscall.h"
#include "dispatch.h"
#include "proc.h"

// clang-format off
static int (*const handlers[])(void) = {
    [SYS_fork] = sys_fork,
    [SYS_exit] = sys_exit,
    [SYS_wait] = sys_wait,
    [SYS_pipe] = sys_pipe,
    [SYS_read] = sys_read,
    [SYS_kill] = sys_kill,
    [SYS_exec] = sys_exec,
    [SYS_fstat] = sys_fstat,
    [SYS_chdir] = sys_chdir,
    [SYS_dup] = sys_dup,
    [SYS_getpid] = sys_getpid,
    [SYS_sbrk] = sys_sbrk,
    [SYS_sleep] = sys_sleep,
    [SYS_uptime] = sys_uptime,
    [SYS_open] = sys_open,
    [SYS_write] = sys_write,
    [SYS_mknod] = sys_mknod,
    [SYS_unlink] = sys_unlink,
    [SYS_link] = sys_link,
    [SYS_mkdir] = sys_mkdir,
    [SYS_close] = sys_close,
    // solution: begin
    [SYS_wait2] = sys_wait2,
    [SYS_nice] = sys_nice,
    // solution: end
};
// clang-format on

int syscall_dispatch(uint32_t number)
{
    return number < COUNT(handlers) && handlers[number] != NULL ? handlers[number]() : -1;
}

// The process's own address space is active, and only the process can change it. So an address that
// passes a check can be used directly until the call returns.
static bool is_usable(uintptr_t address, uintptr_t size)
{
    return space_holds(&current_process()->space, address, size);
}

bool user_word(uintptr_t address, uintptr_t *value)
{
    if (!is_usable(address, sizeof *value))
        return false;
    *value = *(const uintptr_t *)address;
    return true;
}

const char *user_string(uintptr_t address)
{
    for (uintptr_t at = address; is_usable(at, 1); at++)
        if (*(const char *)at == '\0')
            return (const char *)address;
    return NULL;
}

bool word_argument(int position, uintptr_t *value)
{
    return frame_argument(current_process()->frame, position, value);
}

bool integer_argument(int position, int *value)
{
    uintptr_t word;
    if (!word_argument(position, &word))
        return false;
    *value = (int)word;
    return true;
}

void *pointer_argument(int position, int size)
{
    uintptr_t address;
    bool valid = word_argument(position, &address) && size >= 0 && is_usable(address, size);
    return valid ? (void *)address : NULL;
}

const char *string_argument(int position)
{
    uintptr_t address;
    return word_argument(position, &address) ? user_string(address) : NULL;
}
