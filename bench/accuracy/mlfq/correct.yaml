# Solutions that differ from ours only as the task sheet allows.

- name: solution
  scores: 100

# Each level is a linked list, and a boost appends the lower lists to the top one.
- name: linked-queues
  scores: 100
  edits:
    - file: kernel/proc.h
      find: "    uint32_t rtime;   // ticks that found it running\n"
      with: |2
            uint32_t rtime;   // ticks that found it running
            struct proc *next_ready;
    - file: kernel/policy.h
      find: "void mlfq_tick(void);\n"
      with: |2
        void mlfq_tick(void);

        void mlfq_enqueue(struct proc *process);
    - file: kernel/scheduler.c
      find: "    process->arrival = ++arrivals;\n"
      with: |2
            process->arrival = ++arrivals;
        #ifdef SCHEDULER_MLFQ
            mlfq_enqueue(process);
        #endif
    - file: kernel/policy_mlfq.c
      find: "void mlfq_tick(void)\n"
      with: |2
        static struct proc *queues[BOTTOM + 1];

        static void append(int level, struct proc *chain)
        {
            struct proc **link = &queues[level];
            while (*link != NULL)
                link = &(*link)->next_ready;
            *link = chain;
        }

        void mlfq_enqueue(struct proc *process)
        {
            process->next_ready = NULL;
            append(process->level, process);
        }

        void mlfq_tick(void)
    - file: kernel/policy_mlfq.c
      find: |2
                if (ticks % BOOST_PERIOD == 0 && process->state != UNUSED && process->state != ZOMBIE)
                    end_slice(process, 0);
            }
      with: |2
                if (ticks % BOOST_PERIOD == 0 && process->state != UNUSED && process->state != ZOMBIE)
                    end_slice(process, 0);
            }
            if (ticks % BOOST_PERIOD == 0) {
                for (int level = 1; level <= BOTTOM; level++) {
                    append(0, queues[level]);
                    queues[level] = NULL;
                }
            }
    - file: kernel/policy_mlfq.c
      find: |2
        static bool comes_before(const struct proc *one, const struct proc *other)
        {
            if (one->level != other->level)
                return one->level < other->level;
            return one->arrival < other->arrival;
        }

        struct proc *policy_next(void)
        {
            struct proc *first = NULL;
            FOR_EACH_PROCESS (process) {
                if (process->state == RUNNABLE && (first == NULL || comes_before(process, first)))
                    first = process;
            }
            return first;
        }
      with: |2
        struct proc *policy_next(void)
        {
            for (int level = 0; level <= BOTTOM; level++) {
                struct proc *first = queues[level];
                if (first != NULL) {
                    queues[level] = first->next_ready;
                    return first;
                }
            }
            return NULL;
        }
    - file: kernel/policy_mlfq.c
      find: |2
            const struct proc *rival = policy_next();
            return running->slice_used == 0 || (rival != NULL && rival->level < running->level);
      with: |2
            for (int level = 0; level < running->level; level++)
                if (queues[level] != NULL)
                    return true;
            return running->slice_used == 0;

# After blocking or giving way, a process gets only the rest of its old slice.
- name: rest-of-slice
  scores: 100
  edits:
    - file: kernel/scheduler.c
      find: "    process->slice_used = 0;\n"
      with: ""

# A process that gives way stays in front with the rest of its slice; a sleeper gets a whole one.
- name: gives-way-in-front
  scores: 100
  edits:
    - file: kernel/scheduler.c
      find: "    process->slice_used = 0;\n"
      with: ""
    - file: kernel/scheduler.c
      find: |2
            process->state = RUNNABLE;
            process->arrival = ++arrivals;
      with: |2
            if (process->state != RUNNING || process->slice_used == 0) {
                process->arrival = ++arrivals;
                process->slice_used = 0;
            }
            process->state = RUNNABLE;

# wtime is a counter of the ticks that found the process runnable, so sleep is left out.
- name: wtime-without-sleep
  scores: 100
  edits:
    - file: kernel/proc.h
      find: |2
            uint32_t ctime;   // the tick of its creation
            uint32_t etime;   // the tick of its exit
      with: "    uint32_t wtime;   // ticks that found it runnable\n"
    - file: kernel/proc.c
      find: "    process->ctime = ticks;\n"
      with: ""
    - file: kernel/proc.c
      find: "    self->etime = ticks;\n"
      with: ""
    - file: kernel/proc.c
      find: "child->etime - child->ctime - child->rtime"
      with: "child->wtime"
    - file: kernel/clock.c
      find: |2
                if (process->state == RUNNING)
                    process->rtime++;
      with: |2
                if (process->state == RUNNING)
                    process->rtime++;
                if (process->state == RUNNABLE)
                    process->wtime++;

# Boosts come from a countdown that first ends at tick 17, and queue processes in table order.
- name: countdown-boost-by-slot
  scores: 100
  edits:
    - file: kernel/policy_mlfq.c
      find: |2
        void mlfq_tick(void)
        {
      with: "void mlfq_tick(void)\n{\n    static int until_boost = 17;\n    bool boost = --until_boost == 0;\n    if (boost)\n        until_boost = BOOST_PERIOD;\n\n"
    - file: kernel/policy_mlfq.c
      find: |2
                if (ticks % BOOST_PERIOD == 0 && process->state != UNUSED && process->state != ZOMBIE)
                    end_slice(process, 0);
      with: |2
                if (boost && process->state != UNUSED && process->state != ZOMBIE) {
                    end_slice(process, 0);
                    if (process->state == RUNNABLE)
                        make_runnable(process);
                }
    - file: kernel/policy_mlfq.c
      find: "#include \"policy.h\"\n"
      with: |2
        #include "policy.h"
        #include "scheduler.h"

# FCFS compares creation ticks with ties to the later slot, and rtime is counted on preemption.
- name: fcfs-by-creation-tick
  scores: 100
  edits:
    - file: kernel/policy_fcfs.c
      find: "process->pid < oldest->pid"
      with: "process->ctime <= oldest->ctime"
    - file: kernel/policy_fcfs.c
      find: " Pids are given out in order, so the lowest was created first."
      with: " Within a tick, the later slot wins."
    - file: kernel/clock.c
      find: |2
                if (process->state == RUNNING)
                    process->rtime++;
      with: ""
    - file: kernel/scheduler.c
      find: "    if (policy_must_yield(self)) {\n"
      with: |2
            self->rtime++;
            if (policy_must_yield(self)) {

# Under MLFQ a process gives way as soon as its system call has made work for a higher level.
- name: gives-way-at-once
  scores: 100
  edits:
    - file: kernel/scheduler.h
      find: "void scheduler_preempt(void);\n"
      with: |2
        void scheduler_preempt(void);

        // Gives up the CPU if a higher level has work.
        void scheduler_give_way(void);
    - file: kernel/scheduler.c
      find: "void make_runnable(struct proc *process)\n"
      with: |2
        void scheduler_give_way(void)
        {
        #ifdef SCHEDULER_MLFQ
            struct proc *self = current_process();
            lock(&process_lock);
            const struct proc *rival = policy_next();
            if (rival != NULL && rival->level < self->level) {
                trace(TRACE_PREEMPT, self, 0);
                make_runnable(self);
                scheduler_leave();
            }
            unlock(&process_lock);
        #endif
        }

        void make_runnable(struct proc *process)
    - file: kernel/trap.c
      find: "syscall_dispatch(frame_call_number(frame)));\n"
      with: |2
        syscall_dispatch(frame_call_number(frame)));
            scheduler_give_way();
