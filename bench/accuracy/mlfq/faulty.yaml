# Solutions with one mistake each.

- name: handout
  from: handout
  scores: 0
  loses: [""]
  causes: ~

# waitx stores the running time in wtime and the waiting time in rtime.
- name: times-swapped
  loses: [waitx.running, waitx.sleeping, waitx.reuse]
  causes: [times-swapped]
  edits:
    - file: kernel/sysproc.c
      find: "proc_waitx(wtime, rtime)"
      with: "proc_waitx(rtime, wtime)"

# wtime runs until the child is reaped, not until it exits.
- name: zombie-time-counts
  loses: [waitx.waiting, waitx.zombie, waitx.killed]
  causes: [zombie-time-counted]
  edits:
    - file: kernel/proc.c
      find: "child->etime - child->ctime - child->rtime"
      with: "ticks - child->ctime - child->rtime"

# wtime is the whole lifetime, with the running time left in.
- name: wtime-includes-running
  loses: [waitx.waiting, waitx.zombie, waitx.reuse]
  causes: [turnaround-as-wtime]
  edits:
    - file: kernel/proc.c
      find: "child->etime - child->ctime - child->rtime"
      with: "child->etime - child->ctime"

# rtime also grows while a process sleeps.
- name: rtime-counts-sleep
  loses: [waitx.sleeping, waitx.history]
  causes: [sleep-counted-as-running]
  edits:
    - file: kernel/clock.c
      find: "process->state == RUNNING)"
      with: "process->state == RUNNING || process->state == SLEEPING)"

# rtime counts the times that a process is chosen instead of ticks.
- name: rtime-counts-dispatches
  loses: [waitx.sleeping]
  edits:
    - file: kernel/clock.c
      find: |2
                if (process->state == RUNNING)
                    process->rtime++;
      with: ""
    - file: kernel/scheduler.c
      find: "    process->state = RUNNING;\n"
      with: |2
            process->state = RUNNING;
            process->rtime++;

# A new process keeps the running time of its slot's last owner.
- name: rtime-survives-slot-reuse
  loses: [waitx.reuse]
  causes: [running-time-not-reset]
  edits:
    - file: kernel/proc.c
      find: "{.state = EMBRYO}"
      with: "{.state = EMBRYO, .rtime = slot->rtime}"

# waitx checks its rtime pointer only against null.
- name: second-pointer-unchecked
  loses: [waitx.pointers]
  causes: [pointer-unchecked]
  edits:
    - file: kernel/sysproc.c
      find: "    int *rtime = pointer_argument(1, sizeof(int));\n"
      with: |2
            uintptr_t address;
            int *rtime = word_argument(1, &address) ? (int *)address : NULL;

# waitx leaves the child a zombie, so the next call returns it again.
- name: waitx-does-not-reap
  loses: [waitx.pid]
  causes: [child-not-reaped]
  edits:
    - file: kernel/proc.c
      find: "pid = reap(child);"
      with: "pid = child->pid;"

# Under FCFS an older process that wakes takes the CPU on the next tick.
- name: fcfs-older-preempts
  loses: [fcfs.keeps]
  causes: [still-preempts]
  edits:
    - file: kernel/policy_fcfs.c
      find: |2
            (void)running;
            return false;
      with: |2
            const struct proc *rival = policy_next();
            return rival != NULL && rival->pid < running->pid;

# FCFS runs the first runnable slot, which is wrong once slots are reused.
- name: fcfs-by-slot
  loses: [fcfs.slots]
  causes: [always-first-slot]
  edits:
    - file: kernel/policy_fcfs.c
      find: "(oldest == NULL || process->pid < oldest->pid)"
      with: "oldest == NULL"

# FCFS orders processes by when they last became runnable, not by creation.
- name: fcfs-by-wake-order
  loses: [fcfs.order]
  causes: [arrival-order]
  edits:
    - file: kernel/policy_fcfs.c
      find: "process->pid < oldest->pid"
      with: "process->arrival < oldest->arrival"

# Every slice lasts a tick too long.
- name: slice-one-too-long
  loses: [mlfq.slices, mlfq.queue, mlfq.newcomer, mlfq.preempt, mlfq.blocking]
  causes: [slices-one-tick-long]
  edits:
    - file: kernel/policy_mlfq.c
      find: ">= slices["
      with: "> slices["

# The slice at level 3 is 12 ticks instead of 16.
- name: bottom-slice-twelve
  loses: [mlfq.bottom]
  causes: [wrong-slices]
  edits:
    - file: kernel/policy_mlfq.c
      find: "{1, 4, 8, 16}"
      with: "{1, 4, 8, 12}"

# A process that uses up its slice at level 3 goes to level 0.
- name: bottom-wraps-to-top
  loses: [mlfq.bottom]
  edits:
    - file: kernel/policy_mlfq.c
      find: "process->level < BOTTOM ? process->level + 1 : BOTTOM"
      with: "(process->level + 1) % (BOTTOM + 1)"

# The running process finishes its slice even when a higher level gets work.
- name: no-giving-way
  loses: [mlfq.newcomer, mlfq.preempt, mlfq.blocking]
  causes: [no-preemption-by-higher]
  edits:
    - file: kernel/policy_mlfq.c
      find: |2
            const struct proc *rival = policy_next();
            return running->slice_used == 0 || (rival != NULL && rival->level < running->level);
      with: "    return running->slice_used == 0;\n"

# The running process gives way to a process of its own level before its slice ends.
- name: gives-way-to-equals
  loses: [mlfq.slices, mlfq.queue, mlfq.preempt, mlfq.blocking]
  edits:
    - file: kernel/policy_mlfq.c
      find: "rival->level < running->level"
      with: "rival->level <= running->level"

# A process that gives way to a higher level is moved down a level.
- name: giving-way-demotes
  loses: [mlfq.resume]
  causes: [giving-way-demotes]
  edits:
    - file: kernel/scheduler.c
      find: "        trace(TRACE_PREEMPT, self, 0);\n"
      with: |2
                if (self->slice_used > 0 && self->level < 3)
                    self->level++;
                trace(TRACE_PREEMPT, self, 0);

# A process that blocks comes back at level 0.
- name: wake-at-top
  loses: [mlfq.queue, mlfq.blocking]
  causes: [wakes-higher]
  edits:
    - file: kernel/scheduler.c
      find: "    trace(TRACE_WAKE, sleeper, 0);\n"
      with: |2
            sleeper->level = 0;
            trace(TRACE_WAKE, sleeper, 0);

# A woken process keeps its old place in the queue instead of going to the back.
- name: wake-keeps-place
  loses: [mlfq.queue]
  causes: [no-requeue-on-wake]
  edits:
    - file: kernel/scheduler.c
      find: |2
            process->state = RUNNABLE;
            process->arrival = ++arrivals;
      with: |2
            if (process->state != SLEEPING)
                process->arrival = ++arrivals;
            process->state = RUNNABLE;

# A child starts at its parent's level.
- name: level-inherited
  loses: [mlfq.newcomer]
  causes: [level-inherited]
  edits:
    - file: kernel/proc.c
      find: "    process->parent = parent;\n"
      with: |2
            process->parent = parent;
            process->level = parent != NULL ? parent->level : 0;

# Arrival is stamped with the tick, so arrivals within one tick run in table order.
- name: arrival-by-tick
  loses: [mlfq.queue]
  causes: [queue-ordered-by-tick]
  edits:
    - file: kernel/scheduler.c
      find: "    static uint64_t arrivals;\n"
      with: ""
    - file: kernel/scheduler.c
      find: "++arrivals"
      with: "ticks"
    - file: kernel/scheduler.c
      find: "#include \"scheduler.h\"\n"
      with: |2
        #include "scheduler.h"
        #include "clock.h"

# Within a level the lowest pid runs, whatever the order of arrival.
- name: level-ordered-by-pid
  loses: [mlfq.bottom, mlfq.queue]
  causes: [always-first-slot]
  edits:
    - file: kernel/policy_mlfq.c
      find: "one->arrival < other->arrival"
      with: "one->pid < other->pid"

# The boost leaves sleeping processes at their level.
- name: boost-skips-sleepers
  loses: [mlfq.sleepers]
  causes: [boost-skips-sleepers]
  edits:
    - file: kernel/policy_mlfq.c
      find: "process->state != UNUSED && process->state != ZOMBIE"
      with: "(process->state == RUNNING || process->state == RUNNABLE)"

# The boost misses the process that is running.
- name: boost-skips-running
  loses: [mlfq.boost]
  edits:
    - file: kernel/policy_mlfq.c
      find: "process->state != UNUSED && process->state != ZOMBIE"
      with: "(process->state == SLEEPING || process->state == RUNNABLE)"

# An off-by-one makes the boost come every 49 ticks.
- name: boost-period-49
  loses: [mlfq.boost]
  causes: [wrong-boost-period]
  edits:
    - file: kernel/policy_mlfq.c
      find: "ticks % BOOST_PERIOD"
      with: "ticks % (BOOST_PERIOD + 1)"

# The boost is done when the next process is picked, so it waits for the running slice to end.
- name: boost-waits-for-switch
  loses: [mlfq.boost]
  edits:
    - file: kernel/policy_mlfq.c
      find: |2
                if (ticks % BOOST_PERIOD == 0 && process->state != UNUSED && process->state != ZOMBIE)
                    end_slice(process, 0);
      with: ""
    - file: kernel/policy.h
      find: "void mlfq_tick(void);\n"
      with: |2
        void mlfq_tick(void);
        void mlfq_boost_if_due(void);
    - file: kernel/policy_mlfq.c
      find: "static bool comes_before"
      with: |2-
        void mlfq_boost_if_due(void)
        {
            static uint32_t period;
            if (ticks / BOOST_PERIOD == period)
                return;
            period = ticks / BOOST_PERIOD;
            FOR_EACH_PROCESS (process) {
                if (process->state != UNUSED && process->state != ZOMBIE)
                    end_slice(process, 0);
            }
        }

        static bool comes_before
    - file: kernel/scheduler.c
      find: |2
                while ((next = policy_next()) != NULL)
                    dispatch(cpu, next);
      with: |2
                for (;;) {
        #ifdef SCHEDULER_MLFQ
                    mlfq_boost_if_due();
        #endif
                    if ((next = policy_next()) == NULL)
                        break;
                    dispatch(cpu, next);
                }
