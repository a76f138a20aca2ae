# Solutions with one mistake each.

- name: handout
  from: handout
  scores: 0
  loses: [""]
  causes: ~

# A child starts with one ticket instead of its parent's.
- name: child-gets-one-ticket
  loses: [lottery.inherited]
  causes: [not-inherited]
  edits:
    - file: kernel/proc.c
      find: "    process->tickets = parent != NULL ? parent->tickets : 1;\n"
      with: "    process->tickets = 1;\n"

# The first process starts with ten tickets.
- name: first-process-has-ten
  loses: [tickets.reported]
  causes: [wrong-default]
  edits:
    - file: kernel/proc.c
      find: "parent->tickets : 1"
      with: "parent->tickets : 10"

# settickets accepts 0.
- name: zero-accepted
  loses: [tickets.returns, lottery.change]
  causes: [bad-tickets-accepted]
  edits:
    - file: kernel/sysproc.c
      find: "tickets < 1"
      with: "tickets < 0"

# settickets compares as unsigned, so negative numbers are accepted.
- name: negative-accepted
  loses: [tickets.returns, lottery.change]
  causes: [bad-tickets-accepted]
  edits:
    - file: kernel/sysproc.c
      find: "tickets < 1"
      with: "(uint32_t)tickets < 1"

# A refused settickets returns -1 but leaves the caller with one ticket.
- name: refusal-resets-tickets
  loses: [lottery.change]
  causes: [refused-tickets-kept]
  edits:
    - file: kernel/sysproc.c
      find: " || tickets < 1"
      with: ""
    - file: kernel/sysproc.c
      find: |2
            current_process()->tickets = tickets;
            unlock(&process_lock);
            return 0;
      with: |2
            current_process()->tickets = tickets < 1 ? 1 : tickets;
            unlock(&process_lock);
            return tickets < 1 ? -1 : 0;

# settickets returns the new number of tickets instead of 0.
- name: returns-ticket-count
  loses: [tickets.returns]
  causes: [wrong-return-value]
  edits:
    - file: kernel/sysproc.c
      find: |2
            current_process()->tickets = tickets;
            unlock(&process_lock);
            return 0;
      with: |2
            current_process()->tickets = tickets;
            unlock(&process_lock);
            return tickets;

# exec puts the process back to one ticket.
- name: exec-resets-tickets
  loses: [tickets.exec]
  causes: [exec-resets-tickets]
  edits:
    - file: kernel/exec.c
      find: "    trace(TRACE_EXEC, self, 0);\n"
      with: |2
            self->tickets = 1;
            trace(TRACE_EXEC, self, 0);

# The search uses >=, so the first runnable process gains a ticket and the last loses one.
- name: boundary-off-by-one
  loses: [lottery.small]
  causes: [draw-off-by-one]
  edits:
    - file: kernel/policy.c
      find: "if (sum > winner)"
      with: "if (process->state == RUNNABLE && sum >= winner)"

# Sleepers' tickets are in the draw, and their wins go to the first runnable process.
- name: sleepers-in-the-draw
  loses: [lottery.]
  causes: [sleepers-in-the-draw]
  edits:
    - file: kernel/policy.c
      find: "        total += tickets_in_draw(process);\n"
      with: "        total += process->state == SLEEPING ? (uint32_t)process->tickets : tickets_in_draw(process);\n"
    - file: kernel/policy.c
      find: "    return NULL;\n"
      with: |2
            FOR_EACH_PROCESS (process) {
                if (process->state == RUNNABLE)
                    return process;
            }
            return NULL;

# Zombies' tickets stay in the total, and the surplus goes to the last runnable process.
- name: zombies-in-the-total
  loses: [lottery.sleepers]
  causes: [sleepers-in-the-draw]
  edits:
    - file: kernel/policy.c
      find: "        total += tickets_in_draw(process);\n"
      with: "        total += process->state == ZOMBIE ? (uint32_t)process->tickets : tickets_in_draw(process);\n"
    - file: kernel/policy.c
      find: "    uint64_t sum = 0;\n"
      with: |2
            uint64_t sum = 0;
            struct proc *last = NULL;
    - file: kernel/policy.c
      find: "        if (sum > winner)\n"
      with: |2
                if (process->state == RUNNABLE)
                    last = process;
                if (sum > winner)
    - file: kernel/policy.c
      find: "    return NULL;\n"
      with: "    return last;\n"

# The generator is reseeded from the clock for each draw, so the winners follow a regular pattern.
- name: reseeded-from-the-clock
  loses: [lottery.random]
  causes: [not-random]
  edits:
    - file: kernel/policy.c
      find: "#include \"policy.h\"\n"
      with: |2
        #include "policy.h"
        #include "clock.h"
    - file: kernel/policy.c
      find: |2
        // Marsaglia's xorshift, which goes through every number but zero.
        static uint32_t random_number(void)
        {
            static uint32_t state = 0x9e3779b9;
            state ^= state << 13;
            state ^= state >> 17;
            state ^= state << 5;
            return state;
        }
      with: |2
        static uint32_t random_number(void)
        {
            uint32_t seed = ticks;
            return seed * 1103515245 + 12345;
        }

# The random number is below 1024, so tickets past the first 1024 never win.
- name: ten-bit-random
  loses: [lottery.]
  causes: [random-range-too-small]
  edits:
    - file: kernel/policy.c
      find: "    return state;\n"
      with: "    return state >> 22;\n"
    - file: kernel/policy.c
      find: |2
            // The total can need more than 32 bits, so it is scaled in two halves.
            uint64_t fraction = random_number();
            uint64_t winner = (total >> 32) * fraction + ((uint32_t)total * fraction >> 32);
      with: |2
            if (total == 0)
                return NULL;
            uint64_t winner = total >> 32 ? random_number() : random_number() % (uint32_t)total;

# The lottery is held only on every second tick.
- name: two-tick-quantum
  loses: [lottery.random]
  causes: [draws-too-rarely]
  edits:
    - file: kernel/policy.c
      find: "#include \"policy.h\"\n"
      with: |2
        #include "policy.h"
        #include "clock.h"
    - file: kernel/policy.c
      find: "    return true;\n"
      with: "    return ticks % 2 == 0;\n"

# The last winner is left out of the next draw whenever another process is runnable.
- name: preempted-sits-out
  loses: [lottery.]
  causes: [winner-sits-out]
  edits:
    - file: kernel/policy.c
      find: "static uint32_t tickets_in_draw("
      with: |2-
        static struct proc *previous;

        static uint32_t tickets_in_draw(
    - file: kernel/policy.c
      find: "return process->state == RUNNABLE ?"
      with: "return process->state == RUNNABLE && process != previous ?"
    - file: kernel/policy.c
      find: "            return process;\n"
      with: "            return previous = process;\n"
    - file: kernel/policy.c
      find: "    return NULL;\n"
      with: "    return previous != NULL && previous->state == RUNNABLE ? previous : NULL;\n"

# A process that has just woken runs next without having to win a draw.
- name: woken-skips-the-draw
  loses: [lottery.waker]
  causes: [woken-skips-the-draw]
  edits:
    - file: kernel/proc.h
      find: "    int tickets;\n"
      with: |2
            int tickets;
            bool just_woke;
    - file: kernel/scheduler.c
      find: "    trace(TRACE_WAKE, sleeper, 0);\n"
      with: |2
            trace(TRACE_WAKE, sleeper, 0);
            sleeper->just_woke = true;
    - file: kernel/policy.c
      find: |2
        struct proc *policy_next(void)
        {
      with: "struct proc *policy_next(void)\n{\n    FOR_EACH_PROCESS (process) {\n        if (process->state == RUNNABLE && process->just_woke) {\n            process->just_woke = false;\n            return process;\n        }\n    }\n\n"

# A new process keeps the tick count of its slot's previous owner.
- name: ticks-survive-slot-reuse
  loses: [pinfo.reuse]
  causes: [running-time-not-reset]
  edits:
    - file: kernel/proc.c
      find: "            *claimed = (struct proc){.state = EMBRYO};\n"
      with: |2
                    uint32_t rtime = slot->rtime;
                    *claimed = (struct proc){.state = EMBRYO, .rtime = rtime};

# A child starts with its parent's tick count.
- name: ticks-inherited
  loses: [pinfo.reuse]
  causes: [running-time-not-reset]
  edits:
    - file: kernel/proc.c
      find: "    strcpy(child->name, self->name);\n"
      with: |2
            strcpy(child->name, self->name);
            child->rtime = self->rtime;

# Ticks are counted for runnable processes as well as for the running one.
- name: waiting-counts-as-running
  loses: [pinfo.time]
  causes: [running-time-too-high]
  edits:
    - file: kernel/clock.c
      find: "process->state == RUNNING"
      with: "process->state == RUNNING || process->state == RUNNABLE"

# inuse is judged by the pid, so a slot stays in use after its process has been reaped.
- name: reaped-slots-in-use
  loses: [pinfo.slots]
  causes: [wrong-slots-in-use]
  edits:
    - file: kernel/sysproc.c
      find: "process->state != UNUSED;"
      with: "process->pid != 0;"

# getpinfo skips free slots, so they keep whatever was in the caller's struct.
- name: free-slots-not-written
  loses: [pinfo.slots]
  causes: [free-slots-unset]
  edits:
    - file: kernel/sysproc.c
      find: "        const struct proc *process = &processes[slot];\n"
      with: |2
                const struct proc *process = &processes[slot];
                if (process->state == UNUSED)
                    continue;

# getpinfo checks only as many bytes as a pointer has, so a struct that runs off the end passes.
- name: checks-size-of-pointer
  loses: [pinfo.pointers]
  causes: [pointer-unchecked]
  edits:
    - file: kernel/sysproc.c
      find: "pointer_argument(0, sizeof *table)"
      with: "pointer_argument(0, sizeof(struct pstat *))"

# getpinfo returns 0 for a null or invalid pointer.
- name: bad-pointer-returns-zero
  loses: [pinfo.pointers]
  causes: [pointer-unchecked]
  edits:
    - file: kernel/sysproc.c
      find: |2
            if (table == NULL)
                return -1;
      with: |2
            if (table == NULL)
                return 0;

# struct pstat has pid before tickets.
- name: arrays-out-of-order
  loses: [tickets.reported, pinfo.slots, pinfo.time]
  causes: [processes-not-listed]
  edits:
    - file: include/pstat.h
      find: |2
            int tickets[NPROC];
            int pid[NPROC];
      with: |2
            int pid[NPROC];
            int tickets[NPROC];
