#include "trace.h"
#include "clock.h"
#include "cpu.h"

enum {
    DEBUG_PORT = 0xE9 // QEMU's -debugcon
};

struct trace_record {
    uint32_t tick;
    uint32_t pid;
    uint8_t event;
    uint8_t cpu;
    uint16_t value;
};

void trace(enum trace_event event, const struct proc *process, uint16_t value)
{
    struct trace_record record = {ticks, process->pid, event, this_cpu()->index, value};
    port_write_bytes(DEBUG_PORT, &record, sizeof record);
    if (event == TRACE_EXEC)
        port_write_bytes(DEBUG_PORT, process->name, sizeof process->name);
}
