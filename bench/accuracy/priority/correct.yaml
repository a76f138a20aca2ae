# Solutions that differ from ours only as the task sheet allows.

- name: solution
  scores: 100

# Among equals, the one that was chosen longest ago runs, by a stamp taken at each choice.
- name: least-recently-run
  scores: 100
  edits:
    - file: kernel/policy.c
      find: " The search starts after the slot that ran last, so equals take turns."
      with: " Equals take turns."
    - file: kernel/proc.h
      find: "    int priority;\n"
      with: |2
            int priority;
            uint64_t last_turn;
    - file: kernel/policy.c
      find: |2
            static int last = NPROC - 1;

            struct proc *best = NULL;
            for (int step = 1; step <= NPROC; step++) {
                struct proc *process = &processes[(last + step) % NPROC];
                if (process->state != RUNNABLE)
                    continue;
                if (best == NULL || process->priority < best->priority)
                    best = process;
            }
            if (best != NULL)
                last = best - processes;
            return best;
      with: |2
            static uint64_t turns;

            struct proc *best = NULL;
            FOR_EACH_PROCESS (process) {
                if (process->state != RUNNABLE)
                    continue;
                if (best == NULL || process->priority < best->priority ||
                    (process->priority == best->priority && process->last_turn < best->last_turn))
                    best = process;
            }
            if (best != NULL)
                best->last_turn = ++turns;
            return best;

# Runnable processes wait in one linked list, sorted by priority and then by arrival.
- name: sorted-ready-list
  scores: 100
  edits:
    - file: kernel/policy.h
      find: "#include \"proc.h\"\n"
      with: |2
        #include "proc.h"

        // The process has just become RUNNABLE.
        void policy_add(struct proc *process);
    - file: kernel/scheduler.c
      find: "    process->state = RUNNABLE;\n"
      with: |2
            process->state = RUNNABLE;
            policy_add(process);
    - file: kernel/proc.h
      find: "    int priority;\n"
      with: |2
            int priority;
            struct proc *next_ready;
    - file: kernel/policy.c
      with: |2
        // One list of the runnable processes, best first. A newcomer goes behind its equals.
        #include "policy.h"

        static struct proc *ready;

        void policy_add(struct proc *process)
        {
            struct proc **link = &ready;
            while (*link != NULL && (*link)->priority <= process->priority)
                link = &(*link)->next_ready;
            process->next_ready = *link;
            *link = process;
        }

        struct proc *policy_next(void)
        {
            struct proc *first = ready;
            if (first != NULL)
                ready = first->next_ready;
            return first;
        }

        bool policy_must_yield(const struct proc *running)
        {
            return ready != NULL && ready->priority <= running->priority;
        }

# Every tick and every valid setpriority goes back to the scheduler, which may choose the same process.
- name: always-yield
  scores: 100
  edits:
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
    - file: kernel/sysproc.c
      find: |2
            if (priority > old)
                scheduler_preempt();
      with: "    scheduler_preempt();\n"

# Each priority has its own cursor, which goes backwards round the table.
- name: cursor-per-level-backwards
  scores: 100
  edits:
    - file: kernel/policy.c
      find: " The search starts after the slot that ran last, so equals take turns."
      with: " Equals take turns."
    - file: kernel/policy.c
      find: |2
            static int last = NPROC - 1;

            struct proc *best = NULL;
            for (int step = 1; step <= NPROC; step++) {
                struct proc *process = &processes[(last + step) % NPROC];
                if (process->state != RUNNABLE)
                    continue;
                if (best == NULL || process->priority < best->priority)
                    best = process;
            }
            if (best != NULL)
                last = best - processes;
            return best;
      with: |2
            static int cursor[WORST_PRIORITY + 1];

            int level = WORST_PRIORITY;
            FOR_EACH_PROCESS (process) {
                if (process->state == RUNNABLE && process->priority < level)
                    level = process->priority;
            }
            for (int step = 1; step <= NPROC; step++) {
                int slot = (cursor[level] + NPROC - step) % NPROC;
                if (processes[slot].state == RUNNABLE && processes[slot].priority == level) {
                    cursor[level] = slot;
                    return &processes[slot];
                }
            }
            return NULL;

# A better process takes over at the end of any system call or interrupt, without waiting for the tick.
- name: preempt-on-every-trap
  scores: 100
  edits:
    - file: kernel/trap.c
      find: "void trap(struct trap_frame *frame)\n"
      with: |2
        static void give_way_to_better(void)
        {
            struct proc *self = current_process();
            bool outranked = false;
            lock(&process_lock);
            FOR_EACH_PROCESS (rival) {
                if (rival->state == RUNNABLE && rival->priority < self->priority)
                    outranked = true;
            }
            unlock(&process_lock);
            if (outranked)
                scheduler_preempt();
        }

        void trap(struct trap_frame *frame)
    - file: kernel/trap.c
      find: |2
            if (frame_is_from_user(frame))
                proc_exit_if_killed();
      with: |2
            if (frame_is_from_user(frame)) {
                give_way_to_better();
                proc_exit_if_killed();
            }
    - file: kernel/sysproc.c
      find: |2
            if (priority > old)
                scheduler_preempt();
      with: ""
    - file: kernel/sysproc.c
      find: "#include \"scheduler.h\"\n"
      with: ""

# There are 201 first-in, first-out queues, and setpriority may give way on any change of priority.
- name: queue-per-level
  scores: 100
  edits:
    - file: kernel/policy.h
      find: "#include \"proc.h\"\n"
      with: |2
        #include "proc.h"

        // The process has just become RUNNABLE.
        void policy_add(struct proc *process);
    - file: kernel/scheduler.c
      find: "    process->state = RUNNABLE;\n"
      with: |2
            process->state = RUNNABLE;
            policy_add(process);
    - file: kernel/proc.h
      find: "    int priority;\n"
      with: |2
            int priority;
            struct proc *behind;
    - file: kernel/sysproc.c
      find: "priority > old"
      with: "priority != old"
    - file: kernel/policy.c
      with: |2
        // A queue for each priority.
        #include "policy.h"

        static struct proc *head[WORST_PRIORITY + 1], *tail[WORST_PRIORITY + 1];

        static int best_level(void)
        {
            int level = BEST_PRIORITY;
            while (level <= WORST_PRIORITY && head[level] == NULL)
                level++;
            return level;
        }

        void policy_add(struct proc *process)
        {
            int level = process->priority;
            process->behind = NULL;
            if (head[level] == NULL)
                head[level] = process;
            else
                tail[level]->behind = process;
            tail[level] = process;
        }

        struct proc *policy_next(void)
        {
            int level = best_level();
            if (level > WORST_PRIORITY)
                return NULL;
            struct proc *first = head[level];
            head[level] = first->behind;
            return first;
        }

        bool policy_must_yield(const struct proc *running)
        {
            return best_level() <= running->priority;
        }

# Equals go round in order of pid, the default is set on claiming a slot, and the call has another number.
- name: round-by-pid
  scores: 100
  edits:
    - file: kernel/policy.c
      find: " The search starts after the slot that ran last, so equals take turns."
      with: " Equals take turns."
    - file: kernel/policy.c
      find: |2
            static int last = NPROC - 1;

            struct proc *best = NULL;
            for (int step = 1; step <= NPROC; step++) {
                struct proc *process = &processes[(last + step) % NPROC];
                if (process->state != RUNNABLE)
                    continue;
                if (best == NULL || process->priority < best->priority)
                    best = process;
            }
            if (best != NULL)
                last = best - processes;
            return best;
      with: |2
            static uint32_t after; // pids below this wrap round to the back

            struct proc *best = NULL;
            FOR_EACH_PROCESS (process) {
                if (process->state != RUNNABLE)
                    continue;
                if (best == NULL || process->priority < best->priority ||
                    (process->priority == best->priority && process->pid - after < best->pid - after))
                    best = process;
            }
            if (best != NULL)
                after = best->pid + 1;
            return best;
    - file: kernel/proc.c
      find: "    process->priority = DEFAULT_PRIORITY;\n"
      with: ""
    - file: kernel/proc.c
      find: "{.state = EMBRYO}"
      with: "{.state = EMBRYO, .priority = DEFAULT_PRIORITY}"
    - file: include/syscall.h
      find: "SYS_setpriority 22"
      with: "SYS_setpriority 27"
