# Solutions that differ from ours only as the assignment allows. Xv6.Bench/Accuracy/Variant.cs explains the keys.

- name: solution
  scores: 100

# Every call has another number.
- name: other-call-numbers
  scores: 100
  edits:
    - file: user/lib/usys.S
      find: "$(\\number)"
      with: "$(\\number + 40)"
    - file: kernel/trap.c
      find: "syscall_dispatch(frame->eax)"
      with: "syscall_dispatch(frame->eax - 40)"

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
      find: "KERNEL_CFLAGS =\n"
      with: "KERNEL_CFLAGS =\nifndef SCHEDFLAG\nSCHEDFLAG := RR\nendif\nCFLAGS += -DPOLICY=POLICY_$(SCHEDFLAG)\n"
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
      find: "        if (current_process() != NULL)\n            scheduler_preempt();"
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
