# Solutions with one fault each, as edits of the solved handout. The expected losses are model-labelled.
# Xv6.Bench/Accuracy/AccuracyCase.cs explains the keys.

- name: handout
  causes: [missing-nice, policy-flag-ignored, missing-wait2, program-missing, path-not-searched, arrows-ignored, switches-every-tick]
  from: handout
  scores: 0
  loses: [path., arrows., wait2., nice., rr., frr., grt., 3q., sanity.]

- name: handout-with-slow-fork
  causes: [missing-nice, policy-flag-ignored, missing-wait2, program-missing, path-not-searched, arrows-ignored, switches-every-tick]
  from: handout
  scores: 0
  loses: [path., arrows., wait2., nice., rr., frr., grt., 3q., sanity.]
  edits:
    - file: kernel/proc.c
      find: "    strcpy(child->name, self->name);"
      with: "for (int i = 0; i < 8000; i++) __asm__ volatile(\".rept 400; nop; .endr\");\nstrcpy(child->name, self->name);"

# GRT

- name: grt-integer-division
  causes: [integer-division]
  loses: [grt.]
  related: [3q.high]
  edits:
    - file: kernel/policy_grt.c
      find: "return (uint64_t)one->rtime * age(other) < (uint64_t)other->rtime * age(one);"
      with: "return one->rtime / age(one) < other->rtime / age(other);"

- name: grt-zero-means-no-minimum
  causes: [zero-means-no-minimum]
  loses: [grt.]
  related: [3q.high]
  edits:
    - file: kernel/policy_grt.c
      find: "(lowest == NULL ||"
      with: "(lowest == NULL || lowest->rtime == 0 ||"
    - file: kernel/policy_grt.c
      find: "return rival != NULL && has_lower_ratio(rival, running);"
      with: "return rival != NULL && running != NULL;"

- name: grt-highest-ratio
  causes: [highest-ratio]
  loses: [grt.]
  related: [3q.high]
  edits:
    - file: kernel/policy_grt.c
      find: "return (uint64_t)one->rtime * age(other) < (uint64_t)other->rtime * age(one);"
      with: "return (uint64_t)one->rtime * age(other) > (uint64_t)other->rtime * age(one);"

- name: grt-ignores-age
  causes: [ratio-ignores-age]
  loses: [grt.age]
  related: [grt., 3q.high]
  edits:
    - file: kernel/policy_grt.c
      find: "return (uint64_t)one->rtime * age(other) < (uint64_t)other->rtime * age(one);"
      with: "return age(one) > 0 && one->rtime < other->rtime;"

- name: grt-rounds-to-tenths
  causes: [ratio-too-coarse]
  loses: [grt.]
  related: [3q.high]
  edits:
    - file: kernel/policy_grt.c
      find: "return (uint64_t)one->rtime * age(other) < (uint64_t)other->rtime * age(one);"
      with: "return 10 * one->rtime / age(one) < 10 * other->rtime / age(other);"

- name: grt-divides-by-zero
  causes: [divides-by-zero]
  loses: [grt.]
  related: [3q.]
  edits:
    - file: kernel/policy_grt.c
      find: "return (uint64_t)one->rtime * age(other) < (uint64_t)other->rtime * age(one);"
      with: "return age(one) && 1000 * one->rtime / (ticks - one->ctime) < 1000 * other->rtime / (ticks - other->ctime);"

- name: grt-decides-every-third-quantum
  causes: [decides-too-rarely]
  loses: [grt.]
  related: [3q.high]
  edits:
    - file: kernel/policy_grt.c
      find: "return rival != NULL &&"
      with: "return running->turn_ticks >= 3 * QUANTA && rival != NULL &&"

- name: grt-floods-the-console
  causes: [console-flooded]
  loses: [grt.]
  edits:
    - file: kernel/policy_grt.c
      find: "#include \"clock.h\""
      with: "#include \"clock.h\"\n#include \"print.h\""
    - file: kernel/policy_grt.c
      find: "const struct proc *rival = lowest_ratio(queue);"
      with: "const struct proc *rival = lowest_ratio(queue);\nfor (int i = 0; queue == EVERYONE && rival != NULL && i < 1000000; i++) print(\"looking at slot %d for the lowest ratio\\n\", i);"

# The quantum

- name: quantum-always-one
  causes: [switches-every-tick]
  loses: [rr., frr.]
  related: [3q.medium, 3q.low]
  edits:
    - file: kernel/policy.h
      find: "return running->turn_ticks >= QUANTA;"
      with: "return running != NULL;"

- name: quantum-plus-one
  causes: [turn-one-tick-long]
  loses: [rr.turn, frr.turn]
  related: [3q.medium, 3q.low]
  edits:
    - file: kernel/policy.h
      find: "return running->turn_ticks >= QUANTA;"
      with: "return running->turn_ticks > QUANTA;"

- name: quantum-minus-one
  causes: [turn-one-tick-short]
  loses: [rr.turn, frr.turn]
  related: [3q.medium, 3q.low]
  edits:
    - file: kernel/policy.h
      find: "return running->turn_ticks >= QUANTA;"
      with: "return running->turn_ticks >= QUANTA - 1;"

- name: quantum-global-counter
  causes: [shared-turn-counter]
  loses: [rr.turn, frr.turn]
  related: [3q.medium, 3q.low]
  edits:
    - file: kernel/policy.h
      find: "return running->turn_ticks >= QUANTA;"
      with: "static int counter;\nreturn running != NULL && ++counter % QUANTA == 0;"

- name: quantum-from-the-clock
  causes: [shared-turn-counter]
  loses: [rr.turn, frr.turn]
  related: [3q.medium, 3q.low]
  edits:
    - file: kernel/policy.h
      find: "return running->turn_ticks >= QUANTA;"
      with: "extern volatile uint32_t ticks;\nreturn running != NULL && ticks % QUANTA == 0;"

- name: quantum-rtime-modulo
  causes: [turn-count-not-reset]
  loses: [rr.turn, frr.turn]
  related: [3q.medium, 3q.low]
  edits:
    - file: kernel/policy.h
      find: "return running->turn_ticks >= QUANTA;"
      with: "return running->rtime % QUANTA == 0;"

- name: quantum-equality-missed-while-idle
  causes: [never-preempts]
  loses: [rr.turn, frr.]
  related: [rr., 3q.medium, 3q.low]
  edits:
    - file: kernel/clock.c
      find: "    ticks++;"
      with: "    ticks++;\nslice++;"
    - file: kernel/clock.c
      find: "volatile uint32_t ticks;"
      with: "volatile uint32_t ticks;\nint slice;"
    - file: kernel/policy.h
      find: "return running->turn_ticks >= QUANTA;"
      with: "extern int slice;\nreturn running != NULL && slice == QUANTA && !(slice = 0);"

# FRR

- name: frr-no-requeue-on-wake
  causes: [no-requeue-on-wake]
  loses: [frr.wakeup]
  related: [3q.medium, frr.exit]
  edits:
    - file: kernel/scheduler.c
      find: "    trace(TRACE_WAKE, sleeper, 0);\n    make_runnable(sleeper);"
      with: "uint64_t place = sleeper->arrival;\nmake_runnable(sleeper);\nsleeper->arrival = place;"

- name: frr-loses-the-woken
  loses: [frr.]
  edits:
    - file: kernel/policy_frr.c
      find: "if (waits_in(process, queue) &&"
      with: "if (waits_in(process, queue) && (queue != EVERYONE || process->pid < 4 || process->channel == NULL) &&"

- name: frr-by-creation-time
  causes: [no-requeue]
  loses: [frr.]
  related: [3q.medium]
  edits:
    - file: kernel/policy_frr.c
      find: "process->arrival < first->arrival"
      with: "process->ctime < first->ctime"

- name: frr-ties-by-tick
  causes: [queue-ordered-by-tick]
  loses: [frr.wakeup]
  related: [3q.medium]
  edits:
    - file: kernel/scheduler.c
      find: "process->arrival = ++arrivals;"
      with: "extern volatile uint32_t ticks;\nprocess->arrival = arrivals = ticks;"

- name: frr-newcomers-first
  causes: [new-process-in-front]
  loses: [frr.queue]
  edits:
    - file: kernel/proc.c
      find: "    make_runnable(process);"
      with: "    make_runnable(process);\nprocess->arrival = 0;"

- name: frr-panics-at-boot
  causes: [kernel-panic]
  loses: [frr.]
  edits:
    - file: kernel/main.c
      find: "    proc_start_init();"
      with: "#ifdef SCHED_FRR\npanic(\"the queue is empty\");\n#endif\nproc_start_init();"

- name: frr-does-not-compile
  causes: [does-not-build]
  loses: [frr.]
  edits:
    - file: kernel/policy.c
      find: "#define POLICY fifo_round_robin"
      with: "#define POLICY fifo_round_robbin"

- name: frr-is-rr
  causes: [policy-flag-ignored]
  loses: [frr.queue, frr.wakeup, frr.turn]
  related: [frr.]
  edits:
    - file: kernel/policy.c
      find: "#define POLICY fifo_round_robin"
      with: "#define POLICY round_robin"

# RR and 3Q

- name: rr-always-from-the-first-slot
  causes: [always-first-slot]
  loses: [rr.order]
  related: [rr.turn, rr.exit, rr.crowd, rr.default]
  edits:
    - file: kernel/policy_rr.c
      find: "last_slot = slot;"
      with: "last_slot = queue == EVERYONE ? NPROC - 1 : slot;"

- name: low-always-from-the-first-slot
  causes: [always-first-slot]
  loses: [3q.low]
  edits:
    - file: kernel/policy_rr.c
      find: "last_slot = slot;"
      with: "last_slot = queue == EVERYONE ? slot : NPROC - 1;"

- name: rr-backwards
  causes: [table-backwards]
  loses: [rr.order]
  related: [3q.low, rr.exit, rr.default]
  edits:
    - file: kernel/policy_rr.c
      find: "(last_slot + step)"
      with: "(last_slot + NPROC - step)"

- name: rr-is-frr
  causes: [policy-flag-ignored]
  loses: [rr.order]
  related: [rr.exit, rr.default]
  edits:
    - file: kernel/policy.c
      find: "#define POLICY round_robin"
      with: "#define POLICY fifo_round_robin"

- name: rr-panics-at-boot
  causes: [kernel-panic]
  loses: [rr.]
  edits:
    - file: kernel/main.c
      find: "    proc_start_init();"
      with: "#ifdef SCHED_RR\npanic(\"not yet\");\n#endif\nproc_start_init();"

- name: 3q-high-never-preempted
  causes: [decides-too-rarely]
  loses: [3q.high]
  edits:
    - file: kernel/policy_3q.c
      find: "    queue = running->priority;"
      with: "    queue = running->priority;\nif (queue == HIGH) return false;"

- name: 3q-sleepers-count-as-runnable
  loses: [3q.]
  edits:
    - file: kernel/policy_3q.c
      find: "state == RUNNABLE ||"
      with: "state == SLEEPING || state == RUNNABLE ||"

- name: 3q-lower-keeps-the-cpu
  causes: [no-preemption-by-higher]
  loses: [3q.]
  edits:
    - file: kernel/policy_3q.c
      find: "return highest_busy_queue() < running->priority || queues"
      with: "return (queue == HIGH || highest_busy_queue() == running->priority) && queues"

- name: 3q-medium-and-low-swapped
  causes: [table-order, arrival-order]
  loses: [3q.medium, 3q.low]
  edits:
    - file: kernel/policy_3q.c
      find: "[MEDIUM] = &fifo_round_robin"
      with: "[MEDIUM] = &round_robin"
    - file: kernel/policy_3q.c
      find: "[LOW] = &round_robin"
      with: "[LOW] = &fifo_round_robin"

- name: 3q-high-is-rr
  loses: [3q.high]
  edits:
    - file: kernel/policy_3q.c
      find: "[HIGH] = &guaranteed"
      with: "[HIGH] = &round_robin"

# wait2

- name: wait2-one-byte
  causes: [one-byte-stored]
  loses: [wait2.]
  edits:
    - file: kernel/proc.c
      find: "        *wtime = child->etime - child->ctime - child->rtime;\n        *rtime = child->rtime;"
      with: "*(char *)wtime = child->etime - child->ctime - child->rtime;\n*(char *)rtime = child->rtime;"

- name: wait2-arguments-swapped
  causes: [times-swapped]
  loses: [wait2.]
  edits:
    - file: kernel/sysproc.c
      find: "proc_wait2(wtime, rtime)"
      with: "proc_wait2(rtime, wtime)"

- name: wait2-etime-never-set
  causes: [exit-time-not-set]
  loses: [wait2.]
  edits:
    - file: kernel/proc.c
      find: "    self->etime = ticks;\n"
      with: ""

- name: wait2-rtime-kept-in-the-slot
  causes: [running-time-not-reset]
  loses: [wait2.reuse]
  related: [grt.long]
  edits:
    - file: kernel/proc.c
      find: "(struct proc){.state = EMBRYO}"
      with: "(struct proc){.state = EMBRYO, .rtime = slot->rtime}"

- name: wait2-pointers-unchecked
  causes: [pointer-unchecked]
  loses: [wait2.pointers]
  edits:
    - file: kernel/sysproc.c
      find: "    int *wtime = pointer_argument(0, sizeof(int));\n    int *rtime = pointer_argument(1, sizeof(int));"
      with: "int *wtime = NULL, *rtime = NULL;\ninteger_argument(0, (int *)&wtime);\ninteger_argument(1, (int *)&rtime);"

- name: wait2-checks-one-byte
  causes: [pointer-unchecked]
  loses: [wait2.pointers]
  edits:
    - file: kernel/sysproc.c
      find: "    int *rtime = pointer_argument(1, sizeof(int));"
      with: "    int *rtime = pointer_argument(1, 1);"

- name: wait2-sleep-kept-in-the-slot
  loses: [wait2.waiting]
  related: [wait2.]
  edits:
    - file: kernel/proc.h
      find: "    uint64_t arrival;"
      with: "uint32_t slept;\n    uint64_t arrival;"
    - file: kernel/clock.c
      find: "        if (process->state == RUNNING) {"
      with: "process->slept += process->state == SLEEPING;\n        if (process->state == RUNNING) {"
    - file: kernel/proc.c
      find: "(struct proc){.state = EMBRYO}"
      with: "(struct proc){.state = EMBRYO, .slept = slot->slept}"
    - file: kernel/proc.c
      find: "*wtime = child->etime - child->ctime - child->rtime;"
      with: "*wtime = child->etime - child->ctime - child->rtime - child->slept;"

- name: wait2-wtime-kept-in-the-slot
  causes: [running-time-not-reset]
  loses: [wait2.reuse]
  edits:
    - file: kernel/proc.h
      find: "    uint64_t arrival;"
      with: "uint32_t wtime;\n    uint64_t arrival;"
    - file: kernel/clock.c
      find: "        if (process->state == RUNNING) {"
      with: "process->wtime += process->state == RUNNABLE;\n        if (process->state == RUNNING) {"
    - file: kernel/proc.c
      find: "(struct proc){.state = EMBRYO}"
      with: "(struct proc){.state = EMBRYO, .wtime = slot->wtime}"
    - file: kernel/proc.c
      find: "*wtime = child->etime - child->ctime - child->rtime;"
      with: "*wtime = child->wtime;"

- name: wait2-counts-zombie-time
  causes: [zombie-time-counted]
  loses: [wait2.zombie]
  related: [wait2.waiting, wait2.killed]
  edits:
    - file: kernel/proc.c
      find: "*wtime = child->etime -"
      with: "*wtime = ticks -"

- name: wait2-gives-turnaround-as-wtime
  causes: [turnaround-as-wtime]
  loses: [wait2.waiting]
  related: [wait2.]
  edits:
    - file: kernel/proc.c
      find: "child->ctime - child->rtime;"
      with: "child->ctime;"

- name: wait2-returns-zero
  causes: [wrong-return-value]
  loses: [wait2.pid]
  related: [wait2.pointers]
  edits:
    - file: kernel/sysproc.c
      find: "return proc_wait2(wtime, rtime);"
      with: "return proc_wait2(wtime, rtime) < 0 ? -1 : 0;"

- name: wait2-first-cpu-only
  causes: [first-cpu-only]
  loses: [wait2.cpus]
  edits:
    - file: kernel/clock.c
      find: "process->rtime++;"
      with: "process->rtime += process == current_process();"

- name: wait2-missing
  causes: [always-fails]
  loses: [wait2.]
  edits:
    - file: kernel/syscall.c
      find: "    [SYS_wait2] = sys_wait2,\n"
      with: ""

# nice

- name: nice-does-nothing
  causes: [levels-ignored]
  loses: [nice.]
  related: [3q.]
  edits:
    - file: kernel/sysproc.c
      find: "return proc_nice();"
      with: "return 0;"

- name: nice-raises
  causes: [levels-ignored]
  loses: [nice.]
  related: [3q.]
  edits:
    - file: kernel/proc.c
      find: "if (self->priority == LOW)"
      with: "if (self->priority == HIGH)"
    - file: kernel/proc.c
      find: "self->priority++;"
      with: "self->priority--;"

- name: nice-wraps-round
  causes: [nice-wraps-round]
  loses: [nice.]
  edits:
    - file: kernel/proc.c
      find: "    if (self->priority == LOW)\n        return -1;\n"
      with: ""
    - file: kernel/proc.c
      find: "self->priority++;"
      with: "self->priority = (self->priority + 1) % 3;"

- name: nice-wraps-but-says-it-failed
  causes: [nice-wraps-round]
  loses: [nice.floor]
  related: [nice.]
  edits:
    - file: kernel/proc.c
      find: "    if (self->priority == LOW)\n        return -1;\n"
      with: "if (self->priority == LOW) { self->priority = HIGH; return -1; }\n"

- name: nice-returns-the-level
  causes: [nice-returns-level]
  loses: [nice.]
  edits:
    - file: kernel/sysproc.c
      find: "return proc_nice();"
      with: "return proc_nice() < 0 ? -1 : (int)current_process()->priority;"

- name: nice-inherited
  causes: [level-inherited]
  loses: [nice.fresh]
  related: [3q.moves]
  edits:
    - file: kernel/proc.c
      find: "    strcpy(child->name, self->name);"
      with: "    strcpy(child->name, self->name);\nchild->priority = self->priority;"

# PATH

- name: path-needs-a-trailing-slash
  causes: [path-needs-slash]
  loses: [path.slash]
  edits:
    - file: user/sh.c
      find: "            candidate[length] = '/';\n            strcpy(candidate + length + 1, words[0]);"
      with: "strcpy(candidate + length, words[0]);"

- name: path-lost-after-a-syntax-error
  causes: [path-lost-after-syntax-error]
  loses: [path.syntax]
  edits:
    - file: user/sh.c
      find: "        if (error != 0)\n"
      with: "if (error != 0) exit();\nif (error != 0)\n"

- name: path-appends
  causes: [path-not-replaced]
  loses: [path.replace]
  edits:
    - file: user/sh.c
      find: "char *end = search_path;"
      with: "char *end = search_path + strlen(search_path);"

- name: path-before-the-working-directory
  causes: [path-directory-before-cwd]
  loses: [path.order]
  edits:
    - file: user/sh.c
      find: "    exec(words[0], words);\n    exec_from_path(words);"
      with: "exec_from_path(words);\nexec(words[0], words);"

- name: path-complains-for-each-directory
  causes: [path-error-too-soon]
  loses: [path.error]
  edits:
    - file: user/sh.c
      find: "            exec(candidate, words);"
      with: "exec(candidate, words);\nprintf(2, \"exec %s failed\\n\", candidate);"

- name: path-only-the-first-directory
  causes: [path-first-directory-only]
  loses: [path.search]
  related: [path.]
  edits:
    - file: user/sh.c
      find: "        directory = colon + 1;"
      with: "return;"

# Arrow keys

- name: arrows-blank-a-character
  causes: [arrows-screen-not-redrawn]
  loses: [arrows.screen]
  related: [arrows.]
  edits:
    - file: kernel/line.c
      find: "        if (line->cursor > 0)\n            move_to(line, line->cursor - 1, display);"
      with: "if (line->cursor > 0) { move_to(line, line->cursor - 1, display); display->put(' '); display->back(); }"

- name: arrows-corrupt-after-128-bytes
  causes: [arrows-buffer-wrap]
  loses: [arrows.later]
  edits:
    - file: kernel/line.c
      find: "    memmove(here + 1, here, line->length - line->cursor);"
      with: "static int typed;\nif (++typed <= 128) memmove(here + 1, here, line->length - line->cursor);"

- name: arrows-corrupt-at-the-1024th-byte
  causes: [arrows-buffer-wrap]
  loses: [arrows.later]
  edits:
    - file: kernel/line.c
      find: "    memmove(here + 1, here, line->length - line->cursor);"
      with: |
        static int earlier, length;
        earlier += line->length == 0 && length > 0 ? length + 1 : 0;
        length = line->length + 1;
        if ((earlier + line->cursor) / 1024 == (earlier + line->length) / 1024)
            { memmove(here + 1, here, line->length - line->cursor); }

- name: arrows-right-blanks-a-character
  causes: [arrows-screen-not-redrawn]
  loses: [arrows.screen]
  related: [arrows.wrap]
  edits:
    - file: kernel/line.c
      find: "        if (line->cursor < line->length)\n            move_to(line, line->cursor + 1, display);"
      with: "if (line->cursor < line->length) {\nmove_to(line, line->cursor + 1, display);\ndisplay->put(' ');\ndisplay->back();\n}"

- name: arrows-overwrite
  causes: [arrows-overwrite]
  loses: [arrows.insert]
  related: [arrows.]
  edits:
    - file: kernel/line.c
      find: "    memmove(here + 1, here, line->length - line->cursor);"
      with: "line->length -= line->cursor < line->length;"

- name: arrows-enter-cuts-the-line
  causes: [arrows-enter-cuts-line]
  loses: [arrows.insert]
  related: [arrows.]
  edits:
    - file: kernel/line.c
      find: "int length = line->length;"
      with: "int length = line->cursor;"

- name: arrows-past-the-start
  causes: [arrows-past-the-end]
  loses: [arrows.ends]
  edits:
    - file: kernel/line.c
      find: "            move_to(line, line->cursor - 1, display);"
      with: "move_to(line, line->cursor - 1, display);\nelse display->back();"

- name: arrows-stop-at-the-wrap
  causes: [arrows-long-line]
  loses: [arrows.wrap]
  edits:
    - file: kernel/screen.c
      find: "} else if (row > 0) {"
      with: "} else if (row < 0) {"

# The programs

- name: rrsanity-999-lines
  causes: [wrong-line-count]
  loses: [sanity.rr-lines]
  edits:
    - file: user/RRsanity.c
      find: "i <= LINES"
      with: "i < LINES"

- name: rrsanity-nine-children
  causes: [wrong-number-of-children]
  loses: [sanity.rr-lines]
  edits:
    - file: user/RRsanity.c
      find: "CHILDREN = 10"
      with: "CHILDREN = 9"

- name: rrsanity-prints-too-soon
  causes: [times-printed-too-soon]
  loses: [sanity.rr-times]
  edits:
    - file: user/RRsanity.c
      find: "        children[child] = times_wait();\n    for (int child = 0; child < CHILDREN; child++)\n        times_print(&children[child]);"
      with: "children[child] = times_wait(), times_print(&children[child]);"

- name: gsanity-sleeps-ten-ticks
  causes: [sleeps-wrong-time]
  loses: [sanity.g-father]
  edits:
    - file: user/Gsanity.c
      find: "TEN_SECONDS = 1000"
      with: "TEN_SECONDS = 10"

- name: gsanity-51-lines
  causes: [wrong-line-count]
  loses: [sanity.g-lines]
  edits:
    - file: user/Gsanity.c
      find: "int i = 1;"
      with: "int i = 0;"

- name: sanity-501-prints
  causes: [wrong-line-count]
  loses: [sanity.cids]
  edits:
    - file: user/sanity.c
      find: "i < LINES"
      with: "i <= LINES"

- name: sanity-no-turnaround
  causes: [no-turnaround]
  loses: [sanity.rr-times, sanity.times]
  edits:
    - file: user/lib/times.c
      find: ", turnaround %d"
      with: ""

- name: sanity-pid-as-cid
  causes: [pid-as-cid]
  loses: [sanity.cids]
  related: [sanity.averages, sanity.times]
  edits:
    - file: user/sanity.c
      find: "be_child(cid);"
      with: "be_child(getpid());"

- name: sanity-group-average-off-by-one
  causes: [wrong-averages]
  loses: [sanity.averages]
  edits:
    - file: user/sanity.c
      find: "int cid = first; cid < CHILDREN;"
      with: "int cid = first; cid < CHILDREN - (stride > 1);"

- name: sanity-groups-misnamed
  causes: [groups-misnamed]
  loses: [sanity.averages]
  edits:
    - file: user/sanity.c
      find: "{{\"medium\", 1}, {\"low\", 2}, {\"high\", 0}}"
      with: "{{\"high\", 1}, {\"medium\", 2}, {\"low\", 0}}"

- name: sanity-wrong-nice-counts
  causes: [wrong-nice-counts]
  loses: [sanity.priorities]
  edits:
    - file: user/sanity.c
      find: "{\"medium\", 1}, {\"low\", 2}"
      with: "{\"medium\", 2}, {\"low\", 1}"

- name: sanity-canned-figures
  causes: [times-missing]
  loses: [sanity.rr-times, sanity.times, sanity.averages]
  edits:
    - file: user/lib/times.c
      find: "    return child;"
      with: "child.waiting = 230, child.running = 12;\nprintf(1, \"PASS\\n\");\nreturn child;"

- name: sanity-does-not-compile
  causes: [program-missing]
  loses: [sanity.cids]
  related: [sanity.priorities, sanity.averages, sanity.times]
  edits:
    - file: user/sanity.c
      find: "        nice();"
      with: "nice()"

# Warnings

- name: an-unused-variable
  causes: [new-warnings]
  scores: 99
  loses: [build.warnings]
  edits:
    - file: kernel/proc.c
      find: "int proc_nice(void)\n{"
      with: "int proc_nice(void)\n{\nint unused;"

# Faults that show only in a rare situation

- name: make-default-frr
  causes: [behaves-as-another-policy]
  loses: [rr.default]
  edits:
    - file: Makefile
      find: "SCHEDFLAG = RR\n"
      with: "SCHEDFLAG = FRR\n"

- name: rr-restart-after-exit
  causes: [rr-restarts-after-exit]
  loses: [rr.exit]
  edits:
    - file: kernel/policy_rr.c
      find: "    for (int step = 1;"
      with: "    if (queue == EVERYONE && processes[last_slot].state == ZOMBIE)\n        last_slot = NPROC - 1;\n    for (int step = 1;"

- name: rr-skips-last-slot
  causes: [lost-with-full-table]
  loses: [rr.crowd]
  edits:
    - file: kernel/policy_rr.c
      find: "        if (waits_in(&processes[slot], queue)) {"
      with: "        if ((queue != EVERYONE || slot < NPROC - 1) && waits_in(&processes[slot], queue)) {"

- name: frr-parent-wake-front
  causes: [no-requeue-on-wake]
  loses: [frr.exit]
  edits:
    - file: kernel/proc.c
      find: "        wake(child->parent);"
      with: "    {\n        wake(child->parent);\n#ifdef SCHED_FRR\n        child->parent->arrival = 0;\n#endif\n    }"

- name: kill-sleeper-not-queued-frr
  causes: [killed-sleeper-lost]
  loses: [frr.crowd]
  edits:
    - file: kernel/proc.c
      find: "            wake(victim);"
      with: "        {\n#ifdef SCHED_FRR\n            victim->state = RUNNABLE;\n            victim->arrival = 0;\n#else\n            wake(victim);\n#endif\n        }"
    - file: kernel/policy_frr.c
      find: "waits_in(process, queue) &&"
      with: "waits_in(process, queue) && process->arrival != 0 &&"

- name: path-five-dirs
  causes: [path-list-cut-short]
  loses: [path.list]
  edits:
    - file: user/sh.c
      find: "        if (length > 0) {"
      with: "        static int tried;\n        if (length > 0 && tried++ < 5) {"

- name: path-short-dir-buffer
  causes: [path-list-cut-short]
  loses: [path.list]
  edits:
    - file: user/sh.c
      find: "        int length = colon - directory;"
      with: "        int length = colon - directory > 20 ? 20 : colon - directory;"

- name: path-no-room-for-the-name
  causes: [path-list-cut-short]
  loses: [path.list]
  edits:
    - file: user/sh.c
      find: "        if (length > 0) {"
      with: "        if (length > 0 && length + strlen(words[0]) + 2 <= 64) {"

- name: path-skips-root
  causes: [path-list-cut-short]
  loses: [path.list]
  edits:
    - file: user/sh.c
      find: "        if (length > 0) {"
      with: "        if (length > 1) {"

- name: path-stops-at-missing-dir
  causes: [path-list-cut-short]
  loses: [path.list]
  edits:
    - file: user/sh.c
      find: "            exec(candidate, words);"
      with: "            exec(candidate, words);\n            struct stat st;\n            candidate[length] = 0;\n            if (length > 1 && stat(candidate, &st) < 0)\n                return;"
    - file: user/sh.c
      find: "#include \"user.h\""
      with: "#include \"stat.h\"\n#include \"user.h\""

- name: path-chdir-to-run
  causes: [path-changes-directory]
  loses: [path.list]
  edits:
    - file: user/sh.c
      find: "            exec(candidate, words);"
      with: "            int fd = open(candidate, 0);\n            if (fd >= 0) {\n                close(fd);\n                candidate[length + 1] = 0;\n                chdir(candidate);\n                exec(words[0], words);\n            }"

- name: arrows-hw-cursor-stays
  causes: [arrows-cursor-not-shown]
  loses: [arrows.screen]
  edits:
    - file: kernel/screen.c
      find: "    for (int i = 0; changed_rows != 0;"
      with: "    if (changed_rows == 0 && column != 0)\n        return;\n    for (int i = 0; changed_rows != 0;"

- name: arrows-ctrl-u-leaves-tail
  causes: [arrows-screen-not-redrawn]
  loses: [arrows.screen]
  edits:
    - file: kernel/line.c
      find: "        erase(line, 0, line->length, display);"
      with: "        line->length = line->cursor;\n        erase(line, 0, line->length, display);"

- name: arrows-tail-32
  causes: [arrows-long-line]
  loses: [arrows.wrap]
  edits:
    - file: kernel/line.c
      find: "    memmove(here + 1, here, line->length - line->cursor);"
      with: "    memmove(here + 1, here, smaller(32, line->length - line->cursor));"

- name: wait2-killed-no-etime
  causes: [killed-child-timed-wrongly]
  loses: [wait2.killed]
  edits:
    - file: kernel/proc.c
      find: "        *wtime = child->etime"
      with: "        if (child->killed)\n            child->etime = ticks;\n        *wtime = child->etime"

- name: wait2-unkillable
  causes: [killed-child-timed-wrongly]
  loses: [wait2.killed]
  edits:
    - file: kernel/proc.h
      find: "    char name[16];"
      with: "    bool in_wait2;\n    char name[16];"
    - file: kernel/proc.c
      find: "!has_children || self->killed"
      with: "!has_children || (self->killed && !self->in_wait2)"
    - file: kernel/proc.c
      find: "    struct proc *child = await_zombie();"
      with: "    current_process()->in_wait2 = true;\n    struct proc *child = await_zombie();\n    current_process()->in_wait2 = false;"

- name: wait2-exec-resets
  causes: [times-lost]
  loses: [wait2.history]
  edits:
    - file: kernel/sysproc.c
      find: "            return exec(path, arguments) ? 0 : -1;"
      with: "            if (!exec(path, arguments))\n                return -1;\n            current_process()->ctime = ticks;\n            current_process()->rtime = 0;\n            return 0;"

- name: wait2-adds-grandchildren
  causes: [others-time-counted]
  loses: [wait2.history]
  edits:
    - file: kernel/proc.h
      find: "    char name[16];"
      with: "    uint32_t reaped_rtime;\n    char name[16];"
    - file: kernel/proc.c
      find: "    zombie->state = UNUSED;"
      with: "    zombie->parent->reaped_rtime += zombie->rtime;\n    zombie->state = UNUSED;"
    - file: kernel/proc.c
      find: "        *rtime = child->rtime;"
      with: "        *rtime = child->rtime + child->reaped_rtime;"

- name: wait2-disk-pipe-sleep-runs
  causes: [sleep-counted-as-running]
  loses: [wait2.sleeping, wait2.history]
  edits:
    - file: kernel/proc.h
      find: "    char name[16];"
      with: "    uint32_t blocked;\n    char name[16];"
    - file: kernel/clock.c
      find: "        if (process->state == RUNNING) {"
      with: "        if (process->state == SLEEPING && process->channel != &ticks)\n            process->blocked++;\n        if (process->state == RUNNING) {"
    - file: kernel/proc.c
      find: "        *wtime = child->etime"
      with: "        child->rtime += child->blocked;\n        *wtime = child->etime"

- name: wait2-user-ticks-only
  causes: [running-time-misses-ticks]
  loses: [wait2.running]
  related: [wait2.cpus]
  edits:
    - file: kernel/proc.h
      find: "    char name[16];"
      with: "    uint32_t kernel_ticks;\n    char name[16];"
    - file: kernel/trap.c
      find: "        timer_tick();"
      with: "        if (!frame_is_from_user(frame) && current_process() != NULL)\n            current_process()->kernel_ticks++;\n        timer_tick();"
    - file: kernel/proc.c
      find: "        *wtime = child->etime"
      with: "        child->rtime -= child->kernel_ticks;\n        *wtime = child->etime"

- name: wait-orphan-zombie-leaks
  causes: [orphans-mishandled]
  loses: [wait2.pid]
  edits:
    - file: kernel/proc.c
      find: "child->state != UNUSED && child->parent == self"
      with: "child->state != UNUSED && child->state != ZOMBIE && child->parent == self"

- name: wait-plain-returns-zero
  causes: [plain-wait-broken]
  loses: [wait2.pid]
  edits:
    - file: kernel/proc.c
      find: "? reap(zombie) : -1;"
      with: "? (reap(zombie), 0) : -1;"

- name: nice-exec-resets
  causes: [exec-resets-level]
  loses: [nice.floor]
  edits:
    - file: kernel/sysproc.c
      find: "            return exec(path, arguments) ? 0 : -1;"
      with: "            if (!exec(path, arguments))\n                return -1;\n            current_process()->priority = HIGH;\n            return 0;"

- name: 3q-timer-wake-promotes
  causes: [wakes-at-top]
  loses: [nice.floor]
  edits:
    - file: kernel/clock.c
      find: "    unlock(&process_lock);\n    return !self->killed;"
      with: "\n#ifdef SCHED_3Q\n    if (self->priority == LOW)\n        self->priority = MEDIUM;\n#endif\n    unlock(&process_lock);\n    return !self->killed;"

- name: nice-panics
  causes: [kernel-panic]
  loses: [nice.]
  related: [3q.]
  edits:
    - file: kernel/proc.c
      find: "    self->priority++;"
      with: "    panic(\"nice\");"

- name: wait2-rtime-at-preempt
  causes: [running-time-lost-on-sleep]
  loses: [wait2.sleeping]
  related: [wait2.]
  edits:
    - file: kernel/clock.c
      find: "            process->rtime++;\n"
      with: ""
    - file: kernel/scheduler.c
      find: "        trace(TRACE_PREEMPT, self, 0);"
      with: "        self->rtime += self->turn_ticks;\n        trace(TRACE_PREEMPT, self, 0);"
    - file: kernel/proc.c
      find: "    self->etime = ticks;\n"
      with: "    self->etime = ticks;\n    self->rtime += self->turn_ticks;\n"
    - file: kernel/policy_grt.c
      find: "(uint64_t)one->rtime * age(other) < (uint64_t)other->rtime * age(one)"
      with: "(uint64_t)(one->rtime + (one->state == RUNNING ? one->turn_ticks : 0)) * age(other) <\n           (uint64_t)(other->rtime + (other->state == RUNNING ? other->turn_ticks : 0)) * age(one)"

- name: wait2-first-zombie-any-parent
  causes: [times-lost]
  loses: [wait2.history]
  edits:
    - file: kernel/proc.c
      find: "        *wtime = child->etime - child->ctime - child->rtime;\n        *rtime = child->rtime;"
      with: "        FOR_EACH_PROCESS (p) {\n            if (p->state == ZOMBIE) {\n                *wtime = p->etime - p->ctime - p->rtime;\n                *rtime = p->rtime;\n                break;\n            }\n        }"

- name: grt-min-not-updated
  causes: ~ # it is taken for zero-means-no-minimum, which fits the same schedules
  loses: [grt.age]
  related: [grt., 3q.high]
  edits:
    - file: kernel/policy_grt.c
      find: "    struct proc *lowest = NULL;"
      with: "    struct proc *lowest = NULL, *first = NULL;"
    - file: kernel/policy_grt.c
      find: "        if (competes_in(process, queue) && (lowest == NULL || has_lower_ratio(process, lowest)))\n            lowest = process;"
      with: "        if (!competes_in(process, queue))\n            continue;\n        if (first == NULL)\n            first = lowest = process;\n        else if (has_lower_ratio(process, first))\n            lowest = process;"

- name: 3q-low-finishes-pass
  causes: [no-preemption-by-higher]
  loses: [3q.wakeup]
  related: [3q.]
  edits:
    - file: kernel/policy_3q.c
      find: "    queue = highest_busy_queue();\n    return queues[queue]->next(queue);"
      with: "    static int pass = NPROC;\n    for (int round = 0; round < 2; round++) {\n        while (pass < NPROC)\n            if (waits_in(&processes[pass++], LOW))\n                return &processes[pass - 1];\n        queue = highest_busy_queue();\n        if (queue != LOW)\n            return queues[queue]->next(queue);\n        if (round == 0)\n            pass = 0;\n    }\n    return NULL;"

- name: 3q-scan-stops-at-gap
  loses: [3q.queues]
  related: [3q.]
  edits:
    - file: kernel/policy_3q.c
      find: "        bool busy ="
      with: "        if (process->state == UNUSED)\n            break;\n        bool busy ="
    - file: kernel/policy_3q.c
      find: "    return queues[queue]->next(queue);"
      with: "    struct proc *next = queues[queue]->next(queue);\n    for (int q = HIGH; next == NULL && q <= LOW; q++)\n        next = queues[q]->next(q);\n    return next;"

- name: path-open-hides-search
  causes: [path-stops-at-directory]
  loses: [path.details]
  edits:
    - file: user/sh.c
      find: "    exec(words[0], words);\n    exec_from_path(words);"
      with: "    int fd = open(words[0], 0);\n    if (fd >= 0) {\n        close(fd);\n        exec(words[0], words);\n    } else {\n        exec_from_path(words);\n    }"

- name: sanity-nice-groups-swapped
  causes: [wrong-nice-counts]
  loses: [sanity.priorities]
  edits:
    - file: user/sanity.c
      find: "{{\"medium\", 1}, {\"low\", 2}, {\"high\", 0}}"
      with: "{{\"low\", 2}, {\"medium\", 1}, {\"high\", 0}}"

- name: 3q-slot-keeps-priority
  causes: [level-kept-in-slot]
  loses: [nice.fresh]
  related: [3q.]
  edits:
    - file: kernel/proc.c
      find: "(struct proc){.state = EMBRYO}"
      with: "(struct proc){.state = EMBRYO, .priority = slot->priority}"

- name: path-candidate-unterminated
  causes: [path-list-cut-short]
  loses: [path.list]
  edits:
    - file: user/sh.c
      find: "strcpy(candidate + length + 1, words[0]);"
      with: "memmove(candidate + length + 1, words[0], strlen(words[0]));"

# Slips that cost only a part of one check

- name: rrsanity-leaves-out-the
  causes: [wrong-wording]
  scores: 99.5
  loses: [sanity.rr-lines]
  edits:
    - file: user/RRsanity.c
      find: "for the %d time"
      with: "for %d time"

- name: rrsanity-faults-before-exit
  causes: [missing-exit]
  scores: 99.5
  loses: [sanity.rr-times]
  edits:
    - file: user/RRsanity.c
      find: "times_print(&children[child]);"
      with: "times_print(&children[child]);\n    *(volatile int *)0x80000000 = 0;"

- name: rrsanity-ignores-the-pid
  causes: [times-of-wrong-child]
  scores: 99
  loses: [sanity.rr-times]
  edits:
    - file: user/RRsanity.c
      find: "if (times_fork() == 0) {"
      with: "if ((pids[child] = times_fork()) == 0) {"
    - file: user/RRsanity.c
      find: "int main(void)"
      with: "static int pids[CHILDREN];\nint main(void)"
    - file: user/RRsanity.c
      find: "times_print(&children[child]);"
      with: "printf(1, \"kid %d: waiting %d, running %d, turnaround %d\\n\", pids[child], children[child].waiting, children[child].running, children[child].waiting + children[child].running);"

- name: sanity-takes-exit-order-for-cid
  causes: [times-of-wrong-child]
  loses: [sanity.times, sanity.averages]
  edits:
    - file: user/sanity.c
      find: "if (children[cid].pid == child.pid)"
      with: "if (cid == exited)"

- name: nice-returns-true-or-false
  causes: [nice-returns-level]
  scores: 97
  loses: [nice.lowers]
  edits:
    - file: kernel/sysproc.c
      find: "return proc_nice();"
      with: "return proc_nice() == 0;"

- name: nice-always-returns-zero
  causes: [nice-never-fails]
  scores: 97
  loses: [nice.lowers]
  edits:
    - file: kernel/sysproc.c
      find: "return proc_nice();"
      with: "proc_nice();\n    return 0;"

# Faults that show only in an unusual state

- name: path-skips-long-directories
  causes: [path-list-cut-short]
  loses: [path.list]
  edits:
    - file: user/sh.c
      find: "if (length > 0) {"
      with: "if (length > 0 && length < 25) {"

- name: path-eight-directories
  causes: [path-list-cut-short]
  loses: [path.list]
  edits:
    - file: user/sh.c
      find: "if (length > 0) {"
      with: "static int tried;\n        if (length > 0 && tried++ < 8) {"

- name: path-exporter-is-export
  causes: [path-export-prefix]
  loses: [path.details]
  edits:
    - file: user/sh.c
      find: "strcmp(command->words[0], \"export\") == 0"
      with: "command->words[0][0] == 'e' && command->words[0][1] == 'x' && command->words[0][2] == 'p'"

- name: arrows-output-over-the-line
  causes: [arrows-output-over-line]
  loses: [arrows.wrap]
  edits:
    - file: kernel/line.c
      find: "    move_to(line, length, display);\n"
      with: "    (void)display;\n"

- name: nice-clears-rtime
  causes: [nice-resets-times]
  loses: [wait2.nice]
  edits:
    - file: kernel/proc.c
      find: "self->priority++;"
      with: "self->priority++;\n    self->rtime = 0;"

- name: rr-starts-over-after-idling
  causes: [rr-restarts-after-idle]
  loses: [rr.idle]
  edits:
    - file: kernel/policy_rr.c
      find: "    return NULL;"
      with: "    last_slot = NPROC - 1;\n    return NULL;"

- name: turn-counts-device-interrupts
  causes: [turn-counts-device-interrupts]
  loses: [rr.interrupts]
  edits:
    - file: kernel/trap.c
      find: "        console_interrupt();"
      with: "        console_interrupt();\n        if (current_process() != NULL)\n            current_process()->turn_ticks++;"

- name: turn-ends-on-the-first-cpu-only
  causes: [turn-ends-on-first-cpu-only]
  loses: [rr.cpus]
  edits:
    - file: kernel/trap.c
      find: "    if (current_process() != NULL)\n        scheduler_preempt();"
      with: "    if (current_process() != NULL && this_cpu()->index == 0)\n        scheduler_preempt();"

- name: rtime-in-16-bits
  causes: [time-overflows]
  loses: [wait2.long]
  related: [grt.long]
  edits:
    - file: kernel/proc.h
      find: "uint32_t rtime; "
      with: "short rtime; "

- name: grt-product-overflows
  causes: [ratio-overflows]
  loses: [grt.long]
  edits:
    - file: kernel/policy_grt.c
      find: "(uint64_t)one->rtime * age(other) < (uint64_t)other->rtime * age(one)"
      with: "(int)one->rtime * 100000 / (int)age(one) < (int)other->rtime * 100000 / (int)age(other)"

- name: frr-ticket-in-8-bits
  causes: [queue-too-small]
  loses: [frr.rotation]
  related: [frr., 3q.medium]
  edits:
    - file: kernel/proc.h
      find: "uint64_t arrival; "
      with: "uint8_t arrival; "

- name: frr-compares-32-slots
  causes: [queue-too-small]
  loses: [frr.rotation]
  edits:
    - file: kernel/policy_frr.c
      find: "(first == NULL || process->arrival < first->arrival)"
      with: "(first == NULL || (process < processes + 32 && process->arrival < first->arrival))"

- name: 3q-ages-after-300-ticks
  loses: [3q.queues]
  related: [3q.]
  edits:
    - file: kernel/clock.c
      find: "        if (process->state == RUNNING) {"
      with: "        if (process->state == RUNNABLE && ticks - process->ctime > 300)\n            process->priority = HIGH;\n        if (process->state == RUNNING) {"
