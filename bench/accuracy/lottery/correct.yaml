# Solutions that differ from ours only as the task sheet allows.

- name: solution
  scores: 100

# Ticks counts how often a process is chosen, and the generator is the top half of a 64-bit LCG.
- name: count-wins-lcg
  scores: 100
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
            static uint64_t state = 20240229;
            state = state * 6364136223846793005ULL + 1442695040888963407ULL;
            return state >> 32;
        }

# One pass picks the winner by weighted reservoir sampling, with a hashed counter as the generator.
- name: one-pass-reservoir
  scores: 100
  edits:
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
            static uint32_t counter;
            uint32_t x = counter += 0x9e3779b9;
            x = (x ^ x >> 16) * 0x85ebca6b;
            x = (x ^ x >> 13) * 0xc2b2ae35;
            return x ^ x >> 16;
        }
    - file: kernel/policy.c
      find: |2
            uint64_t total = 0;
            FOR_EACH_PROCESS (process)
                total += tickets_in_draw(process);

            // The total can need more than 32 bits, so it is scaled in two halves.
            uint64_t fraction = random_number();
            uint64_t winner = (total >> 32) * fraction + ((uint32_t)total * fraction >> 32);
            uint64_t sum = 0;
            FOR_EACH_PROCESS (process) {
                sum += tickets_in_draw(process);
                if (sum > winner)
                    return process;
            }
            return NULL;
      with: |2
            struct proc *winner = NULL;
            uint64_t seen = 0;
            FOR_EACH_PROCESS (process) {
                uint32_t held = tickets_in_draw(process);
                if (held == 0)
                    continue;
                seen += held;
                uint64_t fraction = random_number();
                if ((seen >> 32) * fraction + ((uint32_t)seen * fraction >> 32) < held)
                    winner = process;
            }
            return winner;

# Runnable processes sit in an unordered pool with a running total, and the draw uses rejection.
- name: pool-with-running-total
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
    - file: kernel/policy.c
      find: |2
        struct proc *policy_next(void)
        {
      with: |2
        static struct proc *pool[NPROC];
        static int pool_size;
        static uint64_t pool_tickets;

        void policy_add(struct proc *process)
        {
            pool[pool_size++] = process;
            pool_tickets += tickets_in_draw(process);
        }

        struct proc *policy_next(void)
        {
    - file: kernel/policy.c
      find: |2
            uint64_t total = 0;
            FOR_EACH_PROCESS (process)
                total += tickets_in_draw(process);

            // The total can need more than 32 bits, so it is scaled in two halves.
            uint64_t fraction = random_number();
            uint64_t winner = (total >> 32) * fraction + ((uint32_t)total * fraction >> 32);
            uint64_t sum = 0;
            FOR_EACH_PROCESS (process) {
                sum += tickets_in_draw(process);
                if (sum > winner)
                    return process;
            }
            return NULL;
      with: |2
            if (pool_size == 0)
                return NULL;
            uint64_t mask = 0;
            while (mask < pool_tickets - 1)
                mask = mask << 1 | 1;
            uint64_t ticket;
            do {
                ticket = (uint64_t)random_number() << 32;
                ticket = (ticket | random_number()) >> 8 & mask;
            } while (ticket >= pool_tickets);

            int at = 0;
            while (ticket >= tickets_in_draw(pool[at]))
                ticket -= tickets_in_draw(pool[at++]);
            struct proc *winner = pool[at];
            pool[at] = pool[--pool_size];
            pool_tickets -= tickets_in_draw(winner);
            return winner;

# A binary search of prefix sums finds the winner, who is charged the elapsed ticks on leaving the CPU.
- name: prefix-sums-charge-after
  scores: 100
  edits:
    - file: kernel/policy.c
      find: |2
            uint64_t total = 0;
            FOR_EACH_PROCESS (process)
                total += tickets_in_draw(process);

            // The total can need more than 32 bits, so it is scaled in two halves.
            uint64_t fraction = random_number();
            uint64_t winner = (total >> 32) * fraction + ((uint32_t)total * fraction >> 32);
            uint64_t sum = 0;
            FOR_EACH_PROCESS (process) {
                sum += tickets_in_draw(process);
                if (sum > winner)
                    return process;
            }
            return NULL;
      with: |2
            static uint64_t upto[NPROC];
            uint64_t total = 0;
            for (int slot = 0; slot < NPROC; slot++)
                upto[slot] = total += tickets_in_draw(&processes[slot]);
            if (total == 0)
                return NULL;

            // The total can need more than 32 bits, so it is scaled in two halves.
            uint64_t fraction = random_number();
            uint64_t winner = (total >> 32) * fraction + ((uint32_t)total * fraction >> 32);
            int low = 0, high = NPROC - 1;
            while (low < high) {
                int middle = (low + high) / 2;
                if (upto[middle] > winner)
                    high = middle;
                else
                    low = middle + 1;
            }
            return &processes[low];
    - file: kernel/clock.c
      find: |2
                if (process->state == RUNNING)
                    process->rtime++;
      with: ""
    - file: kernel/scheduler.c
      find: "#include \"cpu.h\"\n"
      with: |2
        #include "clock.h"
        #include "cpu.h"
    - file: kernel/scheduler.c
      find: "    process->state = RUNNING;\n"
      with: |2
            process->state = RUNNING;
            uint32_t started = ticks;
    - file: kernel/scheduler.c
      find: "    fpu_save(&process->fpu);\n"
      with: |2
            process->rtime += ticks - started;
            fpu_save(&process->fpu);

# getpinfo copies out a snapshot with free slots zeroed, fork copies the tickets, and call numbers differ.
- name: snapshot-and-new-numbers
  scores: 100
  edits:
    - file: kernel/sysproc.c
      find: |2
            for (int slot = 0; slot < NPROC; slot++) {
                const struct proc *process = &processes[slot];
                table->inuse[slot] = process->state != UNUSED;
                table->tickets[slot] = process->tickets;
                table->pid[slot] = process->pid;
                table->ticks[slot] = process->rtime;
            }
      with: |2
            static struct pstat snapshot;
            memset(&snapshot, 0, sizeof snapshot);
            FOR_EACH_PROCESS (process) {
                if (process->state == UNUSED)
                    continue;
                int slot = process - processes;
                snapshot.inuse[slot] = 1;
                snapshot.tickets[slot] = process->tickets;
                snapshot.pid[slot] = process->pid;
                snapshot.ticks[slot] = process->rtime;
            }
            space_write(&current_process()->space, (uintptr_t)table, &snapshot, sizeof snapshot);
    - file: kernel/proc.c
      find: "    process->tickets = parent != NULL ? parent->tickets : 1;\n"
      with: ""
    - file: kernel/proc.c
      find: "{.state = EMBRYO}"
      with: "{.state = EMBRYO, .tickets = 1}"
    - file: kernel/proc.c
      find: "    strcpy(child->name, self->name);\n"
      with: |2
            strcpy(child->name, self->name);
            child->tickets = self->tickets;
    - file: include/syscall.h
      find: "SYS_settickets 22"
      with: "SYS_settickets 31"
    - file: include/syscall.h
      find: "SYS_getpinfo 23"
      with: "SYS_getpinfo 30"

# A process with no rival keeps the CPU without a draw, the trap counts ticks, and the generator is KISS-like.
- name: lone-runner-keeps-cpu
  scores: 100
  edits:
    - file: kernel/policy.c
      find: |2
            (void)running;
            return true;
      with: |2
            FOR_EACH_PROCESS (rival) {
                if (rival != running && rival->state == RUNNABLE)
                    return true;
            }
            return false;
    - file: kernel/clock.c
      find: |2
                if (process->state == RUNNING)
                    process->rtime++;
      with: ""
    - file: kernel/trap.c
      find: |2
            if (current_process() != NULL)
                scheduler_preempt();
      with: |2
            struct proc *self = current_process();
            if (self != NULL) {
                lock(&process_lock);
                self->rtime++;
                unlock(&process_lock);
                scheduler_preempt();
            }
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
        // Two multiply-with-carry generators, mixed with a congruential one.
        static uint32_t random_number(void)
        {
            static uint32_t z = 362436069, w = 521288629, c = 380116160;
            z = 36969 * (z & 0xffff) + (z >> 16);
            w = 18000 * (w & 0xffff) + (w >> 16);
            c = 69069 * c + 1234567;
            return ((z << 16) + w) ^ c;
        }

# It picks a random entrant and accepts it in proportion to its tickets; free slots show a pid of -1.
- name: accept-or-retry
  scores: 100
  edits:
    - file: kernel/policy.c
      find: |2
            uint64_t total = 0;
            FOR_EACH_PROCESS (process)
                total += tickets_in_draw(process);

            // The total can need more than 32 bits, so it is scaled in two halves.
            uint64_t fraction = random_number();
            uint64_t winner = (total >> 32) * fraction + ((uint32_t)total * fraction >> 32);
            uint64_t sum = 0;
            FOR_EACH_PROCESS (process) {
                sum += tickets_in_draw(process);
                if (sum > winner)
                    return process;
            }
            return NULL;
      with: |2
            struct proc *entrants[NPROC];
            uint32_t count = 0, most = 0;
            FOR_EACH_PROCESS (process) {
                uint32_t held = tickets_in_draw(process);
                if (held > 0)
                    entrants[count++] = process;
                if (held > most)
                    most = held;
            }
            if (count == 0)
                return NULL;
            for (;;) {
                struct proc *candidate = entrants[(uint64_t)random_number() * count >> 32];
                if ((uint64_t)random_number() * most >> 32 < tickets_in_draw(candidate))
                    return candidate;
            }
    - file: kernel/sysproc.c
      find: "= process->pid;"
      with: "= table->inuse[slot] ? process->pid : -1;"

# A plain congruential generator, whose low bits repeat quickly.
- name: lcg-low-bits
  scores: 100
  edits:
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
            static uint32_t state = 1;
            state = state * 1664525 + 1013904223;
            return state;
        }
    - file: kernel/policy.c
      find: |2
            // The total can need more than 32 bits, so it is scaled in two halves.
            uint64_t fraction = random_number();
            uint64_t winner = (total >> 32) * fraction + ((uint32_t)total * fraction >> 32);
      with: |2
            if (total == 0)
                return NULL;
            uint64_t winner = total >> 32 ? random_number() : random_number() % (uint32_t)total;
