# Solutions that differ from ours only as the task sheet allows.

- name: solution
  scores: 100

# Too many tickets are taken as 32, and getpinfo reports only zeros for a free slot.
- name: clamp-and-clear
  scores: 100
  edits:
    - file: kernel/sysproc.c
      find: |2
         || tickets > MOST_TICKETS)
                return -1;
      with: |2
        )
                return -1;
            if (tickets > MOST_TICKETS)
                tickets = MOST_TICKETS;
    - file: kernel/sysproc.c
      find: "    for (int slot = 0; slot < NPROC; slot++) {\n"
      with: |2
            memset(table, 0, sizeof *table);
            for (int slot = 0; slot < NPROC; slot++) {
    - file: kernel/sysproc.c
      find: "        table->inuse[slot] ="
      with: |2-
                if (process->state == UNUSED)
                    continue;
                table->inuse[slot] =

# Pass, global pass and running time all grow when a process is chosen, not on the tick.
- name: all-counted-when-chosen
  scores: 100
  edits:
    - file: kernel/clock.c
      find: "    stride_tick();\n"
      with: ""
    - file: kernel/scheduler.c
      find: "    process->state = RUNNING;\n"
      with: |2
            process->state = RUNNING;
            stride_tick();

# The pass grows when a process is chosen; the global pass and running time grow on ticks.
- name: pass-paid-when-chosen
  scores: 100
  edits:
    - file: kernel/stride.c
      find: "            process->pass += process->stride;\n"
      with: ""
    - file: kernel/scheduler.c
      find: "    process->state = RUNNING;\n"
      with: |2
            process->state = RUNNING;
            process->pass += process->stride;

# Runnable processes are kept in a sorted linked list, whose head runs next.
- name: sorted-ready-list
  scores: 100
  edits:
    - file: kernel/proc.h
      find: "    int tickets;\n"
      with: |2
            int tickets;
            struct proc *next_ready;
    - file: kernel/stride.h
      find: "void stride_tick(void);\n"
      with: |2
        void stride_tick(void);
        void stride_enqueue(struct proc *process);
    - file: kernel/scheduler.c
      find: "    process->state = RUNNABLE;\n"
      with: |2
            process->state = RUNNABLE;
        #ifdef SCHEDULER_STRIDE
            stride_enqueue(process);
        #endif
    - file: kernel/stride.c
      find: "struct proc *policy_next(void)\n"
      with: |2
        static struct proc *ready;

        void stride_enqueue(struct proc *process)
        {
            struct proc **link = &ready;
            while (*link != NULL && comes_before(*link, process))
                link = &(*link)->next_ready;
            process->next_ready = *link;
            *link = process;
        }

        struct proc *policy_next(void)
    - file: kernel/stride.c
      find: |2
            struct proc *first = NULL;
            FOR_EACH_PROCESS (process) {
                if (process->state == RUNNABLE && (first == NULL || comes_before(process, first)))
                    first = process;
            }
            return first;
      with: |2
            struct proc *first = ready;
            if (first != NULL)
                ready = first->next_ready;
            return first;

# The ticket total is kept up to date at each event instead of being summed on each tick.
- name: running-ticket-total
  scores: 100
  edits:
    - file: kernel/stride.c
      find: "static uint32_t global_pass;\n"
      with: |2
        static uint32_t global_pass;
        static int active_tickets;
    - file: kernel/stride.c
      find: "    process->tickets = DEFAULT_TICKETS;\n"
      with: |2
            process->tickets = DEFAULT_TICKETS;
            active_tickets += DEFAULT_TICKETS;
    - file: kernel/stride.c
      find: |2
            int tickets = 0, running = 0;
            FOR_EACH_PROCESS (process) {
                if (process->state == RUNNING || process->state == RUNNABLE)
                    tickets += process->tickets;
                if (process->state == RUNNING) {
                    process->pass += process->stride;
                    process->rtime++;
                    running++;
                }
            }
            if (tickets > 0)
                global_pass += running * (STRIDE_OF_ONE / tickets);
      with: |2
            FOR_EACH_PROCESS (process) {
                if (process->state == RUNNING) {
                    process->pass += process->stride;
                    process->rtime++;
                    global_pass += STRIDE_OF_ONE / active_tickets;
                }
            }
        }

        void stride_end(struct proc *process)
        {
            active_tickets -= process->tickets;
    - file: kernel/stride.c
      find: "    process->remain = distance(process);\n"
      with: |2
            process->remain = distance(process);
            active_tickets -= process->tickets;
    - file: kernel/stride.c
      find: "    process->pass = global_pass + process->remain;\n"
      with: |2
            process->pass = global_pass + process->remain;
            active_tickets += process->tickets;
    - file: kernel/stride.c
      find: "    process->tickets = tickets;\n"
      with: |2
            active_tickets += tickets - process->tickets;
            process->tickets = tickets;
    - file: kernel/stride.h
      find: "void stride_tick(void);\n"
      with: |2
        void stride_tick(void);
        void stride_end(struct proc *process);
    - file: kernel/proc.c
      find: "    self->state = ZOMBIE;\n"
      with: |2
            stride_end(self);
            self->state = ZOMBIE;

# The running process is charged in the preemption path, and stays on if it is still first.
- name: no-needless-switch
  scores: 100
  edits:
    - file: kernel/stride.c
      find: |2
                    process->pass += process->stride;
                    process->rtime++;
      with: ""
    - file: kernel/scheduler.c
      find: "    if (policy_must_yield(self)) {\n"
      with: |2
            self->pass += self->stride;
            self->rtime++;
            if (policy_must_yield(self)) {
    - file: kernel/stride.c
      find: |2
            (void)running;
            return true;
      with: |2
            const struct proc *rival = policy_next();
            return rival != NULL && comes_before(rival, running);

# The global pass and running time grow when a process is chosen; its pass grows on ticks.
- name: global-and-rtime-when-chosen
  scores: 100
  edits:
    - file: kernel/stride.c
      find: |2
            int tickets = 0, running = 0;
            FOR_EACH_PROCESS (process) {
                if (process->state == RUNNING || process->state == RUNNABLE)
                    tickets += process->tickets;
                if (process->state == RUNNING) {
                    process->pass += process->stride;
                    process->rtime++;
                    running++;
                }
            }
            if (tickets > 0)
                global_pass += running * (STRIDE_OF_ONE / tickets);
      with: |2
            FOR_EACH_PROCESS (process) {
                if (process->state == RUNNING)
                    process->pass += process->stride;
            }
        }

        void stride_chosen(struct proc *chosen)
        {
            int tickets = chosen->tickets;
            FOR_EACH_PROCESS (process) {
                if (process != chosen && process->state == RUNNABLE)
                    tickets += process->tickets;
            }
            global_pass += STRIDE_OF_ONE / tickets;
            chosen->rtime++;
    - file: kernel/stride.h
      find: "void stride_tick(void);\n"
      with: |2
        void stride_tick(void);
        void stride_chosen(struct proc *chosen);
    - file: kernel/scheduler.c
      find: "    process->state = RUNNING;\n"
      with: |2
            process->state = RUNNING;
            stride_chosen(process);
