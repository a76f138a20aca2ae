# Solutions with one mistake each.

- name: handout
  from: handout
  scores: 0
  loses: [""]
  causes: ~

# A child gets its parent's tickets instead of 8.
- name: tickets-inherited
  loses: [tickets.set, stride.newcomer]
  causes: [inherited]
  edits:
    - file: kernel/proc.c
      find: "    stride_begin(process);\n"
      with: |2
            stride_begin(process);
            if (parent != NULL)
                stride_set_tickets(process, parent->tickets);

# A ticket count below 1 is taken as 1 instead of 8.
- name: low-tickets-become-one
  loses: [tickets.range]
  causes: [default-not-restored]
  edits:
    - file: kernel/sysproc.c
      find: "tickets < 1 ? DEFAULT_TICKETS : tickets"
      with: "tickets < 1 ? 1 : tickets"

# settickets refuses exactly 32.
- name: thirty-two-refused
  loses: [tickets.range, stride.shares, stride.change]
  causes: [wrong-ticket-limit]
  edits:
    - file: kernel/sysproc.c
      find: " || tickets > MOST_TICKETS"
      with: " || tickets >= MOST_TICKETS"

# settickets accepts counts above 32 as they are.
- name: no-ticket-limit
  loses: [tickets.range]
  causes: [wrong-ticket-limit]
  edits:
    - file: kernel/sysproc.c
      find: " || tickets > MOST_TICKETS"
      with: ""

# settickets stores the tickets but leaves the old stride in place.
- name: stride-not-updated
  loses: [pinfo.passes, stride.order, stride.shares, stride.newcomer, stride.sleeper, stride.change]
  causes: [setting-ignored]
  edits:
    - file: kernel/stride.c
      find: "    process->stride = stride;\n"
      with: ""

# The stride is rounded to the nearest number instead of down.
- name: stride-rounded-to-nearest
  loses: [pinfo.passes]
  causes: [wrong-stride]
  edits:
    - file: kernel/stride.c
      find: "int stride = STRIDE_OF_ONE / tickets;"
      with: "int stride = (STRIDE_OF_ONE + tickets / 2) / tickets;"

# A new process starts at pass 0 instead of the global pass.
- name: new-pass-zero
  loses: [pinfo.passes, stride.order, stride.newcomer, stride.sleeper, stride.change]
  causes: [newcomer-unchanged]
  edits:
    - file: kernel/stride.c
      find: "    process->pass = global_pass;\n"
      with: "    process->pass = 0;\n"

# A child starts at its parent's pass instead of the global pass.
- name: pass-from-parent
  loses: [stride.newcomer]
  causes: [newcomer-at-minimum]
  edits:
    - file: kernel/proc.c
      find: "    stride_begin(process);\n"
      with: |2
            stride_begin(process);
            if (parent != NULL)
                process->pass = parent->pass;

# A woken process keeps its old pass, and so catches up on all that it slept through.
- name: wake-keeps-old-pass
  loses: [stride.newcomer, stride.sleeper]
  causes: [sleeper-unchanged]
  edits:
    - file: kernel/scheduler.c
      find: "    stride_rejoin(sleeper);\n"
      with: ""

# A woken process starts at the global pass, ignoring its saved remain.
- name: wake-drops-remain
  loses: [stride.sleeper]
  causes: [sleeper-at-global]
  edits:
    - file: kernel/stride.c
      find: "global_pass + process->remain;"
      with: "global_pass;"

# remain is saved as the global pass minus the pass.
- name: remain-sign-flipped
  loses: [stride.sleeper]
  causes: [distance-negated]
  edits:
    - file: kernel/stride.c
      find: "process->remain = distance(process);"
      with: "process->remain = -distance(process);"

# A negative remain is saved as 0.
- name: negative-remain-lost
  loses: [stride.sleeper]
  causes: [sleeper-at-global]
  edits:
    - file: kernel/stride.c
      find: "process->remain = distance(process);"
      with: "process->remain = distance(process) > 0 ? distance(process) : 0;"

# Wake-ups on a channel, as for pipes, do not restore the distance from the global pass.
- name: pipe-wake-skips-rejoin
  loses: [stride.newcomer, stride.sleeper]
  causes: [sleeper-unchanged]
  edits:
    - file: kernel/scheduler.c
      find: |2
        process->channel == channel)
                    wake(process);
      with: |2
        process->channel == channel) {
                    trace(TRACE_WAKE, process, 0);
                    make_runnable(process);
                }

# The ticket total includes sleeping processes.
- name: total-counts-sleepers
  loses: [pinfo.passes, stride.newcomer, stride.sleeper, stride.change]
  causes: [global-counts-sleepers]
  edits:
    - file: kernel/stride.c
      find: "process->state == RUNNING || process->state == RUNNABLE"
      with: "process->state == RUNNING || process->state == RUNNABLE || process->state == SLEEPING"

# The ticket total leaves out the running process.
- name: total-omits-running
  loses: [pinfo.passes, stride.newcomer, stride.sleeper, stride.change]
  causes: [global-omits-running]
  edits:
    - file: kernel/stride.c
      find: "process->state == RUNNING || process->state == RUNNABLE"
      with: "process->state == RUNNABLE"

# A change of tickets leaves the distance from the global pass unscaled.
- name: no-rescale
  loses: [stride.change]
  causes: [no-rescaling]
  edits:
    - file: kernel/stride.c
      find: "    process->pass = global_pass + distance(process) * stride / process->stride;\n"
      with: ""

# The distance is multiplied by old stride over new stride.
- name: rescale-inverted
  loses: [stride.change]
  causes: [rescaling-inverted]
  edits:
    - file: kernel/stride.c
      find: "* stride / process->stride"
      with: "* process->stride / stride"

# The distance is scaled as an unsigned number, which ruins a negative one.
- name: rescale-unsigned
  loses: [stride.change]
  edits:
    - file: kernel/stride.c
      find: "distance(process) * stride"
      with: "(process->pass - global_pass) * stride"

# The ratio of the strides is truncated to a whole number before it is applied.
- name: rescale-divides-first
  loses: [stride.change]
  causes: [integer-division]
  edits:
    - file: kernel/stride.c
      find: "* stride / process->stride"
      with: "* (stride / process->stride)"

# A tie in pass goes straight to the lower pid, whatever the running times.
- name: tie-ignores-rtime
  loses: [stride.ties]
  causes: [wrong-tie-break]
  edits:
    - file: kernel/stride.c
      find: |2
            if (one->rtime != other->rtime)
                return one->rtime < other->rtime;
      with: ""

# The last tie-break is the table slot instead of the pid.
- name: tie-by-slot
  loses: [stride.pids]
  causes: [ties-by-slot]
  edits:
    - file: kernel/stride.c
      find: "return one->pid < other->pid;"
      with: "return one < other;"

# exec puts a process back to 8 tickets.
- name: exec-resets-tickets
  loses: [tickets.exec]
  causes: [exec-resets-tickets]
  edits:
    - file: kernel/exec.c
      find: "#include \"exec.h\"\n"
      with: |2
        #include "exec.h"
        #include "stride.h"
    - file: kernel/exec.c
      find: "    trace(TRACE_EXEC, self, 0);\n"
      with: |2
            stride_set_tickets(self, DEFAULT_TICKETS);
            trace(TRACE_EXEC, self, 0);

# getpinfo checks only the size of a pointer, not of the whole struct.
- name: getpinfo-checks-pointer-size
  loses: [pinfo.pointers]
  causes: [pointer-unchecked]
  edits:
    - file: kernel/sysproc.c
      find: "sizeof *table"
      with: "sizeof table"

# inuse is taken from the pid, so a slot still looks used after its process is reaped.
- name: inuse-after-reaping
  loses: [pinfo.slots]
  causes: [wrong-slots-in-use]
  edits:
    - file: kernel/sysproc.c
      find: "process->state != UNUSED"
      with: "process->pid != 0"

# rtime also grows while a process is only runnable.
- name: rtime-counts-waiting
  loses: [pinfo.time, stride.ties]
  causes: [running-time-too-high]
  edits:
    - file: kernel/stride.c
      find: "            tickets += process->tickets;\n"
      with: |2
                    tickets += process->tickets;
                if (process->state == RUNNABLE)
                    process->rtime++;

# A new process keeps the running time of its slot's last owner.
- name: rtime-survives-slot-reuse
  loses: [pinfo.reuse]
  causes: [running-time-not-reset]
  edits:
    - file: kernel/proc.c
      find: "{.state = EMBRYO}"
      with: "{.state = EMBRYO, .rtime = slot->rtime}"
