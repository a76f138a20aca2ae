#include "trace.h"
#include "clock.h"
#include "cpu.h"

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
    debug_write(&record, sizeof record);
    if (event == TRACE_EXEC)
        debug_write(process->name, sizeof process->name);
}
