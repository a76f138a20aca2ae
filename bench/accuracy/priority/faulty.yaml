# Solutions with one mistake each.

- name: handout
  from: handout
  scores: 0
  loses: [""]
  causes: ~

# A child takes its parent's priority instead of 50.
- name: child-inherits
  loses: [priority.child]
  causes: [inherited]
  edits:
    - file: kernel/proc.c
      find: "    process->priority = DEFAULT_PRIORITY;\n"
      with: "    process->priority = parent != NULL ? parent->priority : DEFAULT_PRIORITY;\n"

# A new process has priority 60.
- name: default-sixty
  loses: [call.old, priority.yield, priority.child]
  causes: [wrong-default]
  edits:
    - file: include/param.h
      find: "DEFAULT_PRIORITY 50"
      with: "DEFAULT_PRIORITY 60"

# The default is set only in a fresh slot, so a reused slot keeps its last owner's priority.
- name: stale-slot-priority
  loses: [priority.child]
  causes: [priority-kept-in-slot]
  edits:
    - file: kernel/proc.c
      find: "    process->priority = DEFAULT_PRIORITY;\n"
      with: ""
    - file: kernel/proc.c
      find: "            *claimed = (struct proc){.state = EMBRYO};\n"
      with: |2
                    int priority = slot->pid == 0 ? DEFAULT_PRIORITY : slot->priority;
                    *claimed = (struct proc){.state = EMBRYO, .priority = priority};

# setpriority returns the new priority instead of the old one.
- name: returns-new-priority
  loses: [call.old]
  causes: [returns-new-priority]
  edits:
    - file: kernel/sysproc.c
      find: "    return old;\n"
      with: "    return priority;\n"

# setpriority refuses 0.
- name: zero-refused
  loses: [call.range, priority.ends]
  causes: [range-ends-refused]
  edits:
    - file: kernel/sysproc.c
      find: "priority < BEST_PRIORITY"
      with: "priority <= BEST_PRIORITY"

# setpriority refuses 200.
- name: two-hundred-refused
  loses: [call.range, priority.ends]
  causes: [range-ends-refused]
  edits:
    - file: kernel/sysproc.c
      find: "priority > WORST_PRIORITY"
      with: "priority >= WORST_PRIORITY"

# setpriority has no lower bound.
- name: negative-accepted
  loses: [call.range]
  causes: [range-unchecked]
  edits:
    - file: kernel/sysproc.c
      find: " || priority < BEST_PRIORITY"
      with: ""

# A number out of range returns -1, but has been stored by then.
- name: stored-before-check
  loses: [call.range]
  causes: [range-unchecked]
  edits:
    - file: kernel/sysproc.c
      find: " || priority < BEST_PRIORITY || priority > WORST_PRIORITY"
      with: ""
    - file: kernel/sysproc.c
      find: |2
            if (priority > old)
                scheduler_preempt();
      with: |2
            if (priority < BEST_PRIORITY || priority > WORST_PRIORITY)
                return -1;
            if (priority > old)
                scheduler_preempt();

# The priority is kept in a signed byte, so 128 to 200 turn negative.
- name: signed-byte
  loses: [call.old, priority.ends]
  causes: [priority-overflows]
  edits:
    - file: kernel/proc.h
      find: "    int priority;\n"
      with: "    signed char priority;\n"

# The scheduler treats the highest number as the best.
- name: highest-number-wins
  loses: [priority.best, priority.wakeup, priority.change]
  causes: [priority-reversed]
  edits:
    - file: kernel/policy.c
      find: "process->priority < best->priority"
      with: "process->priority > best->priority"
    - file: kernel/policy.c
      find: "rival->priority <= running->priority"
      with: "rival->priority >= running->priority"
    - file: kernel/sysproc.c
      find: "priority > old"
      with: "priority < old"

# setpriority gives way when the number falls, so a process that lowers itself runs on until the tick.
- name: yield-test-backwards
  loses: [priority.yield]
  causes: [no-yield-on-lowering]
  edits:
    - file: kernel/sysproc.c
      find: "priority > old"
      with: "priority < old"

# setpriority gives way only if the new number is above 50, instead of above the old one.
- name: yield-only-past-default
  loses: [priority.yield]
  causes: [no-yield-on-lowering]
  edits:
    - file: kernel/sysproc.c
      find: "priority > old"
      with: "priority > DEFAULT_PRIORITY"

# Only a strictly better process preempts, so equals do not take turns.
- name: equals-never-preempt
  loses: [priority.equals]
  causes: [equals-take-no-turns]
  edits:
    - file: kernel/policy.c
      find: "rival->priority <= running->priority"
      with: "rival->priority < running->priority"

# The search always starts at slot 0, so the first of several equals keeps the CPU.
- name: scan-from-slot-zero
  loses: [priority.equals]
  causes: [equals-take-no-turns]
  edits:
    - file: kernel/policy.c
      find: |2
            if (best != NULL)
                last = best - processes;
      with: ""

# The cursor moves on by one slot instead of to the chosen one, so equals get uneven turns.
- name: cursor-moves-one-slot
  loses: [priority.equals]
  causes: [equals-take-no-turns]
  edits:
    - file: kernel/policy.c
      find: "last = best - processes;"
      with: "last = (last + 1) % NPROC;"

# A tick looks only for equals, so a better process that wakes waits for a lone worse one to block.
- name: better-never-preempts
  loses: [priority.wakeup]
  causes: [no-preemption-by-higher]
  edits:
    - file: kernel/policy.c
      find: "rival->priority <= running->priority"
      with: "rival->priority == running->priority"
    - file: kernel/sysproc.c
      find: |2
            if (priority > old)
                scheduler_preempt();
      with: |2
            if (priority > old) {
                lock(&process_lock);
                make_runnable(self);
                scheduler_leave();
                unlock(&process_lock);
            }

# Equals change over only on every second tick.
- name: two-tick-turns
  loses: [priority.equals]
  causes: [equals-take-no-turns]
  edits:
    - file: kernel/policy.c
      find: "#include \"policy.h\"\n"
      with: |2
        #include "policy.h"
        #include "clock.h"
    - file: kernel/policy.c
      find: "rival->priority <= running->priority"
      with: "rival->priority + (int)(ticks % 2) <= running->priority"

# A process that has waited for 100 ticks gets a turn ahead of better ones.
- name: aging
  loses: [priority.strict]
  causes: [priorities-drift]
  edits:
    - file: kernel/proc.h
      find: "    int priority;\n"
      with: |2
            int priority;
            int waited;
    - file: kernel/clock.c
      find: "    FOR_EACH_PROCESS (process) {\n"
      with: |2
            FOR_EACH_PROCESS (process) {
                process->waited = process->state == RUNNABLE ? process->waited + 1 : 0;
    - file: kernel/scheduler.c
      find: "    process->state = RUNNING;\n"
      with: |2
            process->state = RUNNING;
            process->waited = 0;
    - file: kernel/policy.c
      find: |2
        struct proc *policy_next(void)
        {
      with: |2
        static int rank(const struct proc *process)
        {
            return process->waited >= 100 ? -1 : process->priority;
        }

        struct proc *policy_next(void)
        {
    - file: kernel/policy.c
      find: "process->priority < best->priority"
      with: "rank(process) < rank(best)"
    - file: kernel/policy.c
      find: "rival->priority <= running->priority"
      with: "rank(rival) <= running->priority"

# exec puts the priority back to 50.
- name: exec-resets-priority
  loses: [call.exec]
  causes: [exec-resets-priority]
  edits:
    - file: kernel/exec.c
      find: "    trace(TRACE_EXEC, self, 0);\n"
      with: |2
            self->priority = DEFAULT_PRIORITY;
            trace(TRACE_EXEC, self, 0);

# A process goes back to priority 50 whenever it wakes.
- name: waking-resets-priority
  loses: [priority.best, priority.wakeup, priority.change]
  causes: [priority-lost-on-wake]
  edits:
    - file: kernel/scheduler.c
      find: "    trace(TRACE_WAKE, sleeper, 0);\n"
      with: |2
            trace(TRACE_WAKE, sleeper, 0);
            sleeper->priority = DEFAULT_PRIORITY;

# The search starts from 200 with a strict comparison, so a process at 200 is never chosen.
- name: worst-never-chosen
  loses: [priority.ends]
  causes: [range-end-mishandled]
  edits:
    - file: kernel/policy.c
      find: "best == NULL || process->priority < best->priority"
      with: "process->priority < (best != NULL ? best->priority : WORST_PRIORITY)"

# Priorities are compared in bands of ten, so near neighbours share the CPU.
- name: bands-of-ten
  loses: [priority.ends, priority.change, priority.child, priority.strict]
  edits:
    - file: kernel/policy.c
      find: "process->priority < best->priority"
      with: "process->priority / 10 < best->priority / 10"
    - file: kernel/policy.c
      find: "rival->priority <= running->priority"
      with: "rival->priority / 10 <= running->priority / 10"

# Each tick yields, and the last runner is chosen only if alone, so a worse process gets every other tick.
- name: last-runner-skipped
  loses: [priority.best, priority.wakeup, priority.change]
  edits:
    - file: kernel/policy.c
      find: "step <= NPROC"
      with: "step < NPROC"
    - file: kernel/policy.c
      find: "    if (best != NULL)\n"
      with: |2
            if (best == NULL && processes[last].state == RUNNABLE)
                best = &processes[last];
            if (best != NULL)
    - file: kernel/policy.c
      find: |2
            FOR_EACH_PROCESS (rival) {
                if (rival->state == RUNNABLE && rival->priority <= running->priority)
                    return true;
            }
            return false;
      with: |2
            (void)running;
            return true;

# Sleepers count in finding the best priority, so the CPU idles while a better process sleeps on the clock.
- name: sleepers-set-the-bar
  loses: [priority.sleeper]
  causes: [sleepers-count]
  edits:
    - file: kernel/policy.c
      find: "#include \"policy.h\"\n"
      with: |2
        #include "policy.h"
        #include "clock.h"
    - file: kernel/policy.c
      find: "    if (best != NULL)\n"
      with: |2
            FOR_EACH_PROCESS (sleeper) {
                if (best != NULL && sleeper->state == SLEEPING && sleeper->channel == &ticks &&
                    sleeper->priority < best->priority)
                    return NULL;
            }
            if (best != NULL)
