# Solutions that differ from ours only as the assignment allows. Xv6.Bench/Accuracy/AccuracyCase.cs explains the keys.

- name: solution
  scores: 100

# Every call has another number.
- name: other-call-numbers
  scores: 100
  edits:
    - file: user/lib/x86/stub.inc
      find: "$(\\number)"
      with: "$(\\number + 40)"
    - file: kernel/trap.c
      find: "syscall_dispatch(frame_call_number(frame))"
      with: "syscall_dispatch(frame_call_number(frame) - 40)"

# A fork takes several ticks, as it does in the kernels of MIT.
- name: slow-fork
  scores: 100
  edits:
    - file: kernel/proc.c
      find: "    strcpy(child->name, self->name);"
      with: "for (int i = 0; i < 8000; i++) __asm__ volatile(\".rept 400; nop; .endr\");\nstrcpy(child->name, self->name);"

- name: unoptimised
  scores: 100
  edits:
    - file: Makefile
      find: "-O2"
      with: "-O0"

# Lines are torn, and go to standard error.
- name: printf-by-the-character
  scores: 100
  edits:
    - file: user/lib/printf.c
      find: "char text[256];"
      with: "char text[1];"
    - file: user/lib/printf.c
      find: "output.fd = fd;"
      with: "output.fd = fd == 1 ? 2 : fd;"

- name: wtime-without-sleep
  scores: 100
  edits:
    - file: kernel/proc.h
      find: "    uint64_t arrival;"
      with: "uint32_t wtime;\n    uint64_t arrival;"
    - file: kernel/clock.c
      find: "        if (process->state == RUNNING) {"
      with: "process->wtime += process->state == RUNNABLE;\n        if (process->state == RUNNING) {"
    - file: kernel/proc.c
      find: "*wtime = child->etime - child->ctime - child->rtime;"
      with: "*wtime = child->wtime;"

# Ties go to the last in the table.
- name: grt-in-percent-once-a-quantum
  scores: 100
  edits:
    - file: kernel/policy_grt.c
      find: "return (uint64_t)one->rtime * age(other) < (uint64_t)other->rtime * age(one);"
      with: "return 100 * one->rtime / (age(one) + 1) <= 100 * other->rtime / (age(other) + 1);"
    - file: kernel/policy_grt.c
      find: "return rival != NULL && has_lower_ratio(rival, running);"
      with: "return running->turn_ticks % QUANTA == 0 && rival != NULL;"

- name: grt-in-floating-point
  scores: 100
  edits:
    - file: kernel/policy_grt.c
      find: "return (uint64_t)one->rtime * age(other) < (uint64_t)other->rtime * age(one);"
      with: "return (float)(int)one->rtime / (int)age(one) < (float)(int)other->rtime / (int)age(other);"

# And nice exists only under 3Q.
- name: 3q-at-the-end-of-the-quantum
  scores: 100
  edits:
    - file: kernel/policy_3q.c
      find: "highest_busy_queue() < running->priority ||"
      with: "(highest_busy_queue() < running->priority && turn_is_over(running, queue)) ||"
    - file: kernel/sysproc.c
      find: "    return proc_nice();"
      with: "#ifdef SCHED_3Q\nreturn proc_nice();\n#else\nreturn -1;\n#endif"

# The caller gives up its CPU at once.
- name: nice-yields
  scores: 100
  edits:
    - file: kernel/proc.c
      find: "    trace(TRACE_NICE, self, self->priority);"
      with: "make_runnable(self);\nscheduler_leave();"

# The last colon is required, the error is worded otherwise, and arrows work on PS/2 only.
- name: plainer-shell
  scores: 100
  edits:
    - file: user/sh.c
      find: "        *end++ = ':';\n"
      with: ""
    - file: user/sh.c
      find: "\"%s: Command not found.\\n\""
      with: "\"what is %s?\\n\""
    - file: kernel/console.c
      find: "key = escape_decode(&state, byte);"
      with: "(void)state;"

# Counting from 0, banners, tables, milliseconds, and cids with nothing between them.
- name: other-layouts
  scores: 100
  edits:
    - file: user/RRsanity.c
      find: "int i = 1; i <= LINES"
      with: "int i = 0; i < LINES"
    - file: user/RRsanity.c
      find: "\"child %d prints for the %d time\\n\""
      with: "\"Child <%d> prints for the <%d> time.\\n\""
    - file: user/RRsanity.c
      find: "    struct times children[CHILDREN];"
      with: "printf(1, \"=== 10 children ===\\nPID\\tTA\\tRUN\\tWAIT (ms)\\n\");\n    struct times children[CHILDREN];"
    - file: user/RRsanity.c
      find: "        times_print(&children[child]);"
      with: "printf(1, \"%d\\t%d\\t%d\\t%d\\n\", children[child].pid, 10 * (children[child].waiting + children[child].running), 10 * children[child].running, 10 * children[child].waiting);"
    - file: user/Gsanity.c
      find: "\"Father pid is %d\\n\""
      with: "\"FATHER PID IS: %d\\n\""
    - file: user/sanity.c
      find: "printf(1, \"%d\\n\", cid);"
      with: "printf(1, \"%d\", cid);"
    - file: user/sanity.c
      find: "\"average of %s: \""
      with: "\"--- %s ---\\n\""

# The kernel prints on every switch and every tenth tick.
- name: debugging-messages
  scores: 100
  edits:
    - file: kernel/scheduler.c
      find: "    trace(TRACE_DISPATCH, process, 0);"
      with: "print(\"[sched] running pid %d (%s)\\n\", process->pid, process->name);"
    - file: kernel/clock.c
      find: "#include \"proc.h\""
      with: "#include \"print.h\"\n#include \"proc.h\""
    - file: kernel/clock.c
      find: "    ticks++;"
      with: "if (++ticks % 10 == 0) print(\"tick %d\\n\", ticks);"

# Written apart from our solution: linked queues, time counted by each CPU, and its own editor and programs.
- name: student
  from: handout
  overlay: student
  scores: 100
  edits:
    - file: Makefile
      find: "\t_wc\\\n"
      with: "\t_wc\\\n\t_sanity\\\n\t_Gsanity\\\n\t_RRsanity\\\n"
    - file: Makefile
      find: "\nLDFLAGS ="
      with: "\nifndef SCHEDFLAG\nSCHEDFLAG := RR\nendif\nCFLAGS += -DPOLICY=POLICY_$(SCHEDFLAG)\nLDFLAGS ="
    - file: include/param.h
      find: "#define NPROC "
      with: "#define QUANTA 5\n#define POLICY_RR 1\n#define POLICY_FRR 2\n#define POLICY_GRT 3\n#define POLICY_3Q 4\n#define NPROC "
    - file: include/syscall.h
      find: "#define SYS_close  21\n"
      with: "#define SYS_close  21\n#define SYS_nice 30\n#define SYS_wait2 31\n"
    - file: include/user.h
      find: "int close(int fd);"
      with: "int close(int fd);\nint nice(void);\nint wait2(int *, int *);"
    - file: user/lib/usys.S
      find: "stub close, SYS_close"
      with: "stub close, SYS_close\nstub nice, SYS_nice\nstub wait2, SYS_wait2"
    - file: kernel/dispatch.h
      find: "int sys_uptime(void);"
      with: "int sys_uptime(void);\nint sys_nice(void);\nint sys_wait2(void);"
    - file: kernel/syscall.c
      find: "    [SYS_close] = sys_close,"
      with: "    [SYS_close] = sys_close,\n[SYS_nice] = sys_nice,\n[SYS_wait2] = sys_wait2,"
    - file: kernel/proc.h
      find: "    char name[16];"
      with: "int ctime, etime, rtime, used, level;\nstruct proc *next;\n    char name[16];"
    - file: kernel/proc.h
      find: "int proc_wait(void);"
      with: "int proc_wait(void);\nvoid enqueue(struct proc *p);"
    - file: kernel/proc.c
      find: "    process->parent = parent;"
      with: "    process->parent = parent;\nprocess->ctime = ticks;\nprocess->level = 2;"
    - file: kernel/proc.c
      find: "    self->state = ZOMBIE;"
      with: "    self->state = ZOMBIE;\nself->etime = ticks;"
    - file: kernel/proc.c
      find: "int proc_kill(int pid)"
      with: "#include \"dispatch.h\"\nint sys_wait2(void) {\nint *w = pointer_argument(0, 4), *r = pointer_argument(1, 4);\nif (!w || !r) return -1;\nlock(&process_lock);\nstruct proc *p = await_zombie();\nif (p) { *r = p->rtime; *w = p->etime - p->ctime - *r; }\nint pid = reap(p);\nunlock(&process_lock);\nreturn pid;\n}\nint proc_kill(int pid)"
    - file: kernel/scheduler.c
      find: "    process->state = RUNNABLE;"
      with: "    process->state = RUNNABLE;\nenqueue(process);"
    - file: kernel/trap.c
      find: "    if (current_process() != NULL)\n        scheduler_preempt();"
      with: "if (current_process() != NULL) {\ncurrent_process()->rtime++;\ncurrent_process()->used++;\nscheduler_preempt();\n}"
    - file: kernel/line.h
      find: "    int length;"
      with: "    int length;\nint behind;"
    - file: user/sh.c
      find: "// Returns only if there is no such program."
      with: "static char paths[10][64];\nstatic int path_count;\n"
    - file: user/sh.c
      find: "    exec(words[0], words);"
      with: "exec(words[0], words);\nfor (int i = 0; i < path_count && !strchr(words[0], '/') && strlen(words[0]) < 60; i++) {\nchar full[128];\nstrcpy(full, paths[i]);\nstrcpy(full + strlen(full), \"/\");\nstrcpy(full + strlen(full), words[0]);\nexec(full, words);\n}"
    - file: user/sh.c
      find: "    if (strcmp(command->words[0], \"cd\") == 0) {"
      with: "if (strcmp(command->words[0], \"export\") == 0 && command->words[1] && command->words[2]) {\nint n = path_count = 0;\nfor (char *c = command->words[2]; *c && path_count < 10; c++) {\nif (*c == ':') { paths[path_count++][n] = 0; n = 0; }\nelse if (n < 63) paths[path_count][n++] = *c;\n}\nreturn 1;\n}\n    if (strcmp(command->words[0], \"cd\") == 0) {"

# rtime is added up from stamps at dispatch and leave; GRT once a quantum.
- name: rtime-by-stamps
  scores: 100
  edits:
    - file: kernel/clock.c
      find: "            process->rtime++;\n"
      with: ""
    - file: kernel/policy_grt.c
      find: "static bool is_overtaken(const struct proc *running, int queue)\n{\n    const struct proc *rival = lowest_ratio(queue);\n    return rival != NULL && has_lower_ratio(rival, running);\n}\n\n"
      with: ""
    - file: kernel/policy_grt.c
      find: "{lowest_ratio, is_overtaken}"
      with: "{lowest_ratio, turn_is_over}"
    - file: kernel/scheduler.c
      find: "#include \"cpu.h\""
      with: "#include \"clock.h\"\n#include \"cpu.h\""
    - file: kernel/scheduler.c
      find: "    context_switch(&cpu->scheduler_context, process->context);"
      with: "    uint32_t began = ticks;\n    context_switch(&cpu->scheduler_context, process->context);\n    process->rtime += ticks - began;"

# wtime counts RUNNABLE ticks only: sleep is left out.
- name: wtime-ready-counter
  scores: 100
  edits:
    - file: kernel/proc.h
      find: "    enum priority priority;"
      with: "    enum priority priority;\n    uint32_t ready;"
    - file: kernel/clock.c
      find: "        if (process->state == RUNNING) {\n            process->rtime++;\n            process->turn_ticks++;\n        }\n"
      with: "        if (process->state == RUNNING) {\n            process->rtime++;\n            process->turn_ticks++;\n        }\n        if (process->state == RUNNABLE)\n            process->ready++;\n"
    - file: kernel/proc.c
      find: "*wtime = child->etime - child->ctime - child->rtime;"
      with: "*wtime = child->ready;"

# A process preempted by a higher queue keeps its place and the rest of its turn.
- name: 3q-keeps-rest
  scores: 100
  edits:
    - file: kernel/proc.h
      find: "    enum priority priority;"
      with: "    enum priority priority;\n    bool interrupted;"
    - file: kernel/scheduler.c
      find: "    process->turn_ticks = 0;"
      with: "    if (!process->interrupted)\n        process->turn_ticks = 0;\n    process->interrupted = false;"
    - file: kernel/scheduler.c
      find: "        make_runnable(self);"
      with: "#ifdef SCHED_3Q\n        uint64_t place = self->arrival;\n#endif\n        make_runnable(self);\n#ifdef SCHED_3Q\n        if (self->priority == MEDIUM && self->turn_ticks < QUANTA) {\n            self->arrival = place;\n            self->interrupted = true;\n        }\n#endif"

# A woken or new process of a higher queue preempts at the end of the call that woke it.
- name: 3q-preempt-on-syscall
  scores: 100
  edits:
    - file: kernel/trap.c
      find: "        system_call(frame);"
      with: "        system_call(frame);\n#ifdef SCHED_3Q\n        struct proc *self = current_process();\n        if (self->priority != HIGH) {\n            lock(&process_lock);\n            FOR_EACH_PROCESS (p) {\n                if (p->state == RUNNABLE && p->priority < self->priority) {\n                    make_runnable(self);\n                    scheduler_leave();\n                    break;\n                }\n            }\n            unlock(&process_lock);\n        }\n#endif"

# FRR is a linked list, and the quantum counts down in the trap handler.
- name: frr-linked-list
  scores: 100
  edits:
    - file: kernel/proc.h
      find: "    enum priority priority;"
      with: "    enum priority priority;\n    struct proc *next_ready;"
    - file: kernel/proc.h
      find: "extern struct proc processes[NPROC];"
      with: "extern struct proc processes[NPROC], *ready_list;"
    - file: kernel/scheduler.c
      find: "    static uint64_t arrivals;\n    process->arrival = ++arrivals;"
      with: "    struct proc **end = &ready_list;\n    while (*end != NULL)\n        end = &(*end)->next_ready;\n    *end = process;\n    process->next_ready = NULL;"
    - file: kernel/scheduler.c
      find: "// Runs the process until it gives up the CPU."
      with: "struct proc *ready_list;\n"
    - file: kernel/scheduler.c
      find: "    process->turn_ticks = 0;"
      with: "    process->turn_ticks = 0;\n    struct proc **at = &ready_list;\n    while (*at != process)\n        at = &(*at)->next_ready;\n    *at = process->next_ready;"
    - file: kernel/policy_frr.c
      find: "    FOR_EACH_PROCESS (process) {\n        if (waits_in(process, queue) && (first == NULL || process->arrival < first->arrival))\n            first = process;\n    }\n"
      with: "    for (first = ready_list; first != NULL && !waits_in(first, queue);)\n        first = first->next_ready;\n"

# As in MIT, each tick wakes every sleeper, which sleeps again if not due.
- name: wake-all-sleepers
  scores: 100
  edits:
    - file: kernel/clock.c
      find: " && is_due(process))"
      with: ")"

# The Makefile writes the flag into a generated header.
- name: make-generated-header
  scores: 100
  edits:
    - file: Makefile
      find: "SCHEDFLAG = RR\nKERNEL_CFLAGS += -DSCHED_$(SCHEDFLAG)"
      with: "SCHEDFLAG ?= RR\nKERNEL_CFLAGS += -Ibuild"
    - file: Makefile
      find: "\nclean:\n"
      with: "\nbuild/objects/kernel/policy.c.o: build/sched.h\nbuild/sched.h: always\n\t@mkdir -p build\n\techo \"#define SCHED_$(SCHEDFLAG)\" > $@\n\nclean:\n"
    - file: kernel/policy.c
      find: "#include \"policy.h\""
      with: "#include \"policy.h\"\n#include \"sched.h\""

# PATH is kept in the kernel by a new call (number 22), and exec searches it.
- name: path-in-kernel
  scores: 100
  edits:
    - file: include/syscall.h
      find: "#define SYS_wait2 22\n#define SYS_nice  23"
      with: "#define SYS_setpath 22\n#define SYS_wait2 23\n#define SYS_nice 24"
    - file: include/user.h
      find: "int nice(void);"
      with: "int nice(void);\nint setpath(char *);"
    - file: user/lib/usys.S
      find: "stub nice, SYS_nice"
      with: "stub nice, SYS_nice\nstub setpath, SYS_setpath"
    - file: kernel/dispatch.h
      find: "int sys_nice(void);"
      with: "int sys_nice(void);\nint sys_setpath(void);"
    - file: kernel/syscall.c
      find: "    [SYS_nice] = sys_nice,"
      with: "    [SYS_nice] = sys_nice,\n    [SYS_setpath] = sys_setpath,"
    - file: kernel/sysproc.c
      find: "int sys_exec(void)"
      with: "static char search[1024];\nint sys_setpath(void)\n{\n    const char *list = string_argument(0);\n    if (list == NULL || strlen(list) >= sizeof search) return -1;\n    strcpy(search, list);\n    return 0;\n}\nstatic bool exec_search(const char *name, const char *const *arguments)\n{\n    char full[256];\n    if (exec(name, arguments)) return true;\n    if (strchr(name, '/')) return false;\n    for (char *d = search, *c; (c = strchr(d, ':')) != NULL; d = c + 1) {\n        if (c == d || (c - d) + strlen(name) + 2 > sizeof full) continue;\n        memmove(full, d, c - d);\n        full[c - d] = '/';\n        strcpy(full + (c - d) + 1, name);\n        if (exec(full, arguments)) return true;\n    }\n    return false;\n}\n\nint sys_exec(void)"
    - file: kernel/sysproc.c
      find: "return exec(path, arguments) ?"
      with: "return exec_search(path, arguments) ?"
    - file: user/sh.c
      find: "// Returns only if no directory has the program.\nstatic void exec_from_path(char **words)\n{\n    static char candidate[2 * LONGEST_LINE];\n    if (strchr(words[0], '/') != 0)\n        return;\n\n    for (char *directory = search_path, *colon; (colon = strchr(directory, ':')) != 0;) {\n        int length = colon - directory;\n        if (length > 0) {\n            memmove(candidate, directory, length);\n            candidate[length] = '/';\n            strcpy(candidate + length + 1, words[0]);\n            exec(candidate, words);\n        }\n        directory = colon + 1;\n    }\n}\n\n"
      with: ""
    - file: user/sh.c
      find: "    exec_from_path(words);\n"
      with: ""
    - file: user/sh.c
      find: "    *end = '\\0';"
      with: "    *end = '\\0';\n    setpath(search_path);"

# The prompt still ends in "$ " but has a name in front; argv[0] is the full path found.
- name: prompt-with-name
  scores: 100
  edits:
    - file: user/sh.c
      find: "printf(2, \"$ \");"
      with: "printf(2, \"xv6:$ \");"
    - file: user/sh.c
      find: "            exec(candidate, words);"
      with: "            char *name = words[0];\n            words[0] = candidate;\n            exec(candidate, words);\n            words[0] = name;"

# PS/2 only; every edit blanks and redraws the whole line.
- name: ps2-whole-redraw
  scores: 100
  edits:
    - file: kernel/console.c
      find: "        static enum escape_state state;\n        key = escape_decode(&state, byte);\n"
      with: ""
    - file: kernel/line.c
      find: "    move_to(line, line->length, display);\n    for (int i = 0; i < freed_cells; i++)\n        display->put"
      with: "    move_to(line, 0, display);\n    for (int i = 0; i < line->length; i++)\n        display->put(' ');\n    for (int i = 0; i < line->length; i++)\n        display->back();\n    move_to(line, line->length, display);\n    for (int i = 0; i < freed_cells; i++)\n        display->put"

# On a tick, the preempted process is queued before the sleepers that the tick wakes.
- name: yield-before-wake
  scores: 100
  edits:
    - file: kernel/scheduler.c
      find: "        make_runnable(self);"
      with: "        make_runnable(self);\n        FOR_EACH_PROCESS (p) {\n            if (p != self && p->state == RUNNABLE && p->woke)\n                make_runnable(p);\n        }"
    - file: kernel/proc.h
      find: "    enum priority priority;"
      with: "    enum priority priority;\n    bool woke;"
    - file: kernel/clock.c
      find: "        if (process->state == SLEEPING && process->channel == &ticks && is_due(process))"
      with: "        process->woke = process->state == SLEEPING && process->channel == &ticks && is_due(process);\n        if (process->woke)"
    - file: kernel/scheduler.c
      find: "    process->turn_ticks = 0;"
      with: "    process->turn_ticks = 0;\n    process->woke = false;"

# A low process preempted by a higher queue resumes first, with the rest of its turn.
- name: low-keeps-turn
  scores: 100
  edits:
    - file: kernel/proc.h
      find: "    enum priority priority;"
      with: "    enum priority priority;\n    bool interrupted;"
    - file: kernel/scheduler.c
      find: "    process->turn_ticks = 0;"
      with: "    if (!process->interrupted)\n        process->turn_ticks = 0;\n    process->interrupted = false;"
    - file: kernel/scheduler.c
      find: "        make_runnable(self);"
      with: "        self->interrupted = self->priority == LOW && self->turn_ticks < QUANTA;\n        make_runnable(self);"
    - file: kernel/policy_rr.c
      find: "    for (int step = 1;"
      with: "    if (waits_in(&processes[last_slot], queue) && processes[last_slot].interrupted)\n        return &processes[last_slot];\n    for (int step = 1;"

# The parent yields after fork, so that the policy decides anew.
- name: fork-yields
  scores: 100
  edits:
    - file: kernel/proc.c
      find: "    return launch(child, self);"
      with: "    int pid = launch(child, self);\n#if defined(SCHED_GRT) || defined(SCHED_3Q)\n    lock(&process_lock);\n    make_runnable(self);\n    scheduler_leave();\n    unlock(&process_lock);\n#endif\n    return pid;"

# What no rule of the assignment fixes

- name: prompt-xv6
  scores: 100
  edits:
    - file: user/sh.c
      find: "printf(2, \"$ \");"
      with: "printf(2, \"xv6> \");"

- name: prompt-counter-and-colon
  scores: 100
  edits:
    - file: user/sh.c
      find: "printf(2, \"$ \");"
      with: "static int count;\nprintf(2, \"\\n%d: \", ++count);"

- name: prompt-none
  scores: 100
  edits:
    - file: user/sh.c
      find: "printf(2, \"$ \");"
      with: ""

- name: init-asks-for-a-name
  scores: 100
  edits:
    - file: user/init.c
      find: "    for (;;) {"
      with: "    char name[32];\n    do\n        printf(1, \"login: \");\n    while (strcmp(gets(name, sizeof name), \"root\\n\") != 0);\n    for (;;) {"

- name: tools-of-a-mac
  scores: 100
  edits:
    - file: Makefile
      find: "CC = $(TOOLPREFIX)gcc\nLD = $(TOOLPREFIX)ld"
      with: "CC = x86_64-elf-gcc\nLD = x86_64-elf-ld"
    - file: kernel/policy_rr.c
      find: "\"policy.h\""
      with: "\"Policy.h\""

- name: grt-divides-with-libgcc
  scores: 100
  edits:
    - file: kernel/policy_grt.c
      find: "(uint64_t)one->rtime * age(other) < (uint64_t)other->rtime * age(one)"
      with: "((uint64_t)one->rtime << 32) / age(one) < ((uint64_t)other->rtime << 32) / age(other)"
    - file: Makefile
      find: "-o $@ $(KERNEL_OBJECTS)"
      with: "-o $@ $(KERNEL_OBJECTS) $(shell $(CC) -m32 -print-libgcc-file-name)"

- name: rrsanity-numbers-its-rows
  scores: 100
  edits:
    - file: user/RRsanity.c
      find: "times_print(&children[child]);"
      with: "printf(1, \"child %d: waiting %d, running %d, turnaround %d\\n\", child, children[child].waiting, children[child].running, children[child].waiting + children[child].running);"
