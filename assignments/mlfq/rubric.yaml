# yaml-language-server: $schema=../common/rubric.schema.json
# docs/rubrics.md explains each key.
formatVersion: 2
title: FCFS and a multilevel feedback queue

architectures: [x86, riscv]
sheet: TASKS.md
handout: {from: kernel}
solution: {from: handout, patch: solution.patch, riscv: solution-riscv.patch}

calls:
  - prototype: int waitx(int *status, int *wtime, int *rtime)
    x86: ["waitx(wtime, rtime)"]

policies:
  RR:
    description: turns in table order
    model: round-robin
    quantum: 1
  FCFS:
    description: the oldest runs until it blocks
    chosenBy: {make: SCHEDULER=FCFS}
    model: first-come
  MLFQ:
    description: a process sinks as it computes
    chosenBy: {make: SCHEDULER=MLFQ}
    model: feedback
    slices: [1, 4, 8, 16]
    boostEvery: 48

workloads:
  - name: mixed
    children:
      long: spin 70
      medium: spin 35
      interactive: sleep 8, spin 1, sleep 8, spin 1, sleep 8, spin 1, sleep 8, spin 1, sleep 8, spin 1
      late: sleep 30, spin 20

checks:
  - id: waitx.pid
    title: waitx returns the child's pid and any status, or -1 when there is no child
    points: 5
    policies: &timed [RR, MLFQ]
    probe: times pids
    expect:
      - {fact: returned, is: child, means: waitx returns the pid that fork returned}
      - {fact: sum_returned, is: sum_of_pids, means: two calls return the pids of two children}
      - {fact: without_children, is: -1, means: waitx fails when there is no child}
      - {fact: after_the_last_child, is: -1, means: a child is reaped only once}
      - {fact: returned_by_wait, is: another_child, means: plain wait still returns the pid}
      - {fact: status, is: exit_status, means: waitx stores the status that the child gave to exit}
      - {fact: returned_without_status, is: unwanted_status, means: the status may be null}

  - id: waitx.running
    title: rtime counts the ticks that the child ran
    points: 5
    policies: *timed
    probe: times running
    expect: [{fact: rtime, min: 258, max: 263, means: "the child computed for 260 ticks, 6 of them in system calls"}]

  - id: waitx.waiting
    title: wtime counts the ticks that the child waited for the CPU
    points: 4
    policies: *timed
    probe: times waiting
    expect:
      - {fact: wtime, min: shortest_life - 23, max: longest_life - 18, means: "from its fork on, the child waited whenever it was not running"}
      - {fact: rtime, min: 18, max: 23, means: the child computed for 20 ticks while its parent competed}

  - id: waitx.sleeping
    title: Sleep is not running time, and loses none
    points: 2
    policies: *timed
    probe: times sleeping
    expect:
      - {fact: rtime, min: 11, max: 15, means: "the child was blocked on a pipe, and then computed for 3 ticks at a time, 12 in all, with 15 ticks of sleep in between"}
      - {fact: wtime, min: 0, max: longest_life, means: "wtime is at most the child's life, with or without its sleep"}

  - id: waitx.zombie
    title: Time as a zombie counts for nothing
    points: 2
    policies: *timed
    probe: times zombie
    expect:
      - &lifetime {fact: turnaround, min: shortest_life - 2, max: longest_life + 3, means: wtime + rtime is the time from fork to exit}

  - id: waitx.reuse
    title: A process in a used slot starts with no time
    points: 2
    policies: *timed
    probe: times reuse
    expect:
      - {fact: rtime, min: 3, max: 7, means: "the child computed for 4 ticks, after others had used its slot"}
      - *lifetime

  - id: waitx.killed
    title: The times of a child that is killed end at its death
    points: 1
    policies: *timed
    probe: times killed
    expect: [{fact: turnaround, min: 0, max: longest_life + 3, means: "the child was killed in waitx, 40 ticks before it was reaped"}]

  - id: waitx.history
    title: The times are the child's own, for its whole life
    points: 1
    policies: *timed
    probe: times history
    expect:
      - {fact: rtime, min: 18, max: 55, means: "the child computed for 20 ticks, waited while its own child did for 45, and called exec"}
      - {fact: turnaround, min: 18, means: exec does not start a new life}

  - id: waitx.pointers
    title: A bad pointer gives -1
    points: 1
    policies: *timed
    probe: times pointers
    expect:
      - {fact: wtime_in_kernel, is: -1, means: a wtime that points into the kernel is refused}
      - {fact: rtime_in_kernel, is: -1, means: an rtime that points into the kernel is refused}
      - {fact: unmapped, is: -1, means: pointers beyond the heap are refused}

  - id: fcfs.order
    title: Under FCFS, the runnable process that was created first runs
    points: 8
    policies: [FCFS]
    schedule:
      parent: fork A, spin 2, fork B, spin 2, fork C, spin 2, fork D, begin, wake D, wake B, wake C
      A: wait, spin 3
      B: wait, spin 3, wait, spin 3
      C: wait, spin 3, wake B, wake A
      D: wait, spin 3
    rules: [order]

  - id: fcfs.keeps
    title: Under FCFS, a process keeps the CPU until it blocks, even if an older one wakes
    points: 7
    policies: [FCFS]
    schedule:
      parent: fork A, spin 2, fork B, spin 2, fork C, begin, wake B, wake C
      A: wait, spin 3
      B: wait, spin 2, wake A, spin 120
      C: wait, spin 3
    rules: [turn]

  - id: fcfs.slots
    title: Under FCFS, a process in a used slot still comes after older ones
    points: 3
    needs: [fcfs.order]
    policies: [FCFS]
    schedule:
      parent: fork X, spin 2, fork A, spin 2, fork B, begin, wake X, reap, spin 2, fork C, spin 2, wake B, wake A
      X: wait, exit
      A: wait, spin 3
      B: wait, spin 3
      C: spin 3
    rules: [order]

  - id: fcfs.crowd
    title: No process is lost, even when sleepers are killed or the table is full
    points: 1
    needsAny: [fcfs.order]
    policies: [FCFS]
    timeLimit: 15
    probe: crowd
    expect:
      - {fact: killed, is: 6, means: each sleeper that is killed gets to exit}
      - {fact: finished, is: forked, means: each child gets to exit}

  # The CPU is so fast that all of a parent's forks fall in one tick. Only the checks of the boost last for more than 48
  # ticks, so a wrong boost costs no others.

  - id: mlfq.slices
    title: Under MLFQ, a process that uses up a slice of 1, 4 or 8 ticks moves down a level
    points: 12
    policies: [MLFQ]
    instructionNanoseconds: 1
    schedule:
      parent: begin, fork A, fork B, fork C
      A: spin 15
      B: spin 15
      C: spin 15
    rules: [priority, turn]

  - id: mlfq.bottom
    title: The bottom level is a round robin, with slices of 16 ticks
    points: 5
    needs: [mlfq.slices]
    policies: [MLFQ]
    instructionNanoseconds: 1
    schedule:
      parent: begin, fork A, fork B
      A: spin 31
      B: spin 16
    rules: [priority, turn, order]

  - id: mlfq.queue
    title: Each level runs in order of arrival, and a process that is new or wakes goes to the back
    points: 8
    policies: [MLFQ]
    instructionNanoseconds: 1
    schedule:
      parent: begin, fork A, fork B, fork C, fork D
      A: spin 2, wait, spin 6
      B: spin 2, wait, spin 6
      C: spin 3, wake B, wake A, spin 6
      D: spin 9
    rules: [priority, turn, order]

  - id: mlfq.preempt
    title: A process gives way at the next tick when a higher level gets work
    points: 6
    policies: [MLFQ]
    instructionNanoseconds: 1
    schedule:
      parent: begin, fork H, fork M, fork A, fork B
      H: wait, spin 2
      M: spin 1, wait, spin 2
      A: spin 7, wake H, spin 3, wake M, spin 8
      B: spin 12
    rules: [priority]

  - id: mlfq.resume
    title: A process that gives way stays at its level
    points: 2
    needs: [mlfq.preempt]
    policies: [MLFQ]
    instructionNanoseconds: 1
    schedule:
      parent: begin, fork H, fork A, fork B
      H: wait, wait
      A: spin 1, wait, spin 1, wake H, spin 9
      B: spin 7, wake A, spin 18, wake H
    rules: [priority]

  - id: mlfq.blocking
    title: A process that blocks comes back to the level that it left
    points: 7
    policies: [MLFQ]
    instructionNanoseconds: 1
    schedule:
      parent: begin, fork S, fork A, fork B
      S: spin 2, wait, spin 5, wait, spin 4
      A: spin 8, wake S, spin 6, wake S, spin 2
      B: spin 16
    rules: [priority, turn]

  - id: mlfq.newcomer
    title: A new process starts at the top level, whatever its parent's is
    points: 5
    needsAny: [mlfq.slices, mlfq.preempt, mlfq.blocking]
    policies: [MLFQ]
    instructionNanoseconds: 1
    schedule:
      parent: begin, fork W, fork A, fork B
      W: wait, spin 3
      A: spin 14, fork C, wake W, fork D, spin 3
      B: spin 16
      C: spin 3
      D: spin 3
    rules: [priority]

  - id: mlfq.boost
    title: Every 48 ticks, all processes return to the top
    points: 7
    needs: [mlfq.slices]
    policies: [MLFQ]
    instructionNanoseconds: 1
    schedule:
      parent: begin, fork A, fork B, fork C
      A: spin 55
      B: spin 55
      C: spin 55
    rules: [priority, turn]

  - id: mlfq.sleepers
    title: The boost reaches sleepers too
    points: 2
    needs: [mlfq.boost]
    policies: [MLFQ]
    instructionNanoseconds: 1
    schedule:
      parent: begin, fork S, fork A, fork B
      S: spin 14, wait, spin 6
      A: spin 44, wake S, spin 12
      B: spin 60
    rules: [priority]

  - id: mlfq.crowd
    title: No process is lost, even when sleepers are killed or the table is full
    points: 2
    needsAny: [mlfq.slices, mlfq.preempt]
    policies: [MLFQ]
    timeLimit: 15
    probe: crowd
    expect:
      - {fact: killed, is: 6, means: each sleeper that is killed gets to exit}
      - {fact: finished, is: forked, means: each child gets to exit}

  - id: rr.kept
    title: A plain build still has the round robin
    points: 2
    needsAny: [fcfs.order, mlfq.slices]
    policies: [RR]
    schedule:
      parent: fork A, fork B, fork C, fork D, begin, wake C, wake A, wake D, wake B
      A: wait, spin 3, wait, spin 6
      B: wait, spin 9
      C: wait, spin 9
      D: wait, spin 6, wake A, spin 4
    rules: [order, turn]

  - id: build.warnings
    title: The code compiles without new warnings
    warnings: {each: 1, most: 5}

# Mistakes in the schedulers themselves are found from the schedules.
causes:
  - id: one-byte-stored
    message: waitx stores only one byte of each time.
    hint: Copy sizeof(int) bytes, through a pointer to int.
    checks: [waitx.running]
    expect: [{fact: rtime, min: 1431655680, max: 1431655935}]
    says: was (?!1431655765)
    explains: [waitx.]

  - id: times-not-stored
    message: waitx does not store the times where its caller asked.
    hint: Write through the pointers, and not to them.
    checks: [waitx.running]
    expect: [{fact: rtime, is: 1431655765}]
    explains: [waitx.]

  - id: times-cleared-too-soon
    message: waitx stores 0 for both times.
    hint: Read them before the child's slot is cleared.
    checks: [waitx.running]
    expect: [{fact: rtime, is: 0}, {fact: wtime, is: 0}]
    explains: [waitx.]

  - id: running-time-not-counted
    message: rtime is 0, however long a child has run.
    hint: Add to the running process's count on each timer tick.
    checks: [waitx.waiting]
    expect: [{fact: rtime, is: 0}]
    fails: [waitx.running]
    explains: [waitx.]

  - id: times-swapped
    message: waitx stores the running time in wtime, and the waiting time in rtime.
    hint: Check the order of the arguments, from the stub to the handler.
    checks: [waitx.running]
    expect: [{fact: wtime, min: 258, max: 264}, {fact: rtime, min: 0, max: 8}]
    passes: [waitx.zombie]
    explains: [waitx.]

  - id: exit-time-not-set
    message: wtime comes out negative, as if the time of the child's exit were never recorded.
    hint: Record the tick in exit, and read it before the slot is cleared.
    checks: [waitx.zombie]
    expect: [{fact: wtime, max: -5}, {fact: rtime, min: 3, max: 7}]
    explains: [waitx.]

  - id: running-time-doubled
    message: Each tick of running is counted twice.
    hint: Count it in one place.
    checks: [waitx.running]
    expect: [{fact: rtime, min: 510, max: 530}]
    explains: [waitx.]

  - id: running-time-misses-ticks
    message: rtime misses some ticks, such as those that come while the child is in a system call.
    hint: Count a tick whether it interrupts the program or the kernel.
    checks: [waitx.running]
    expect: [{fact: rtime, min: 250, max: 257}]
    explains: [waitx.]

  - id: zombie-time-counted
    message: The time that a child spends as a zombie is counted.
    hint: Work from the tick of its exit, and not from the present one.
    checks: [waitx.zombie]
    expect: [{fact: turnaround, min: longest_life + 48, max: longest_life + 54}]
    explains: [waitx.waiting, waitx.sleeping, waitx.killed]

  - id: turnaround-as-wtime
    message: wtime includes the time that the child ran.
    hint: Subtract rtime from the time between creation and exit.
    checks: [waitx.waiting]
    expect: [{fact: wtime, min: shortest_life - 1, max: longest_life + 1}, {fact: rtime, min: 18, max: 23}]
    explains: [waitx.zombie, waitx.reuse, waitx.killed, waitx.sleeping]

  - id: creation-time-not-set
    message: wtime is far too high, as if the child had been created with its parent, or when the system started.
    hint: Record the tick when a process is created.
    checks: [waitx.zombie]
    expect: [{fact: turnaround, min: longest_life + 4}, {fact: rtime, min: 3, max: 7}]
    fails: [waitx.reuse, waitx.waiting]
    explains: [waitx.]

  - id: waiting-counted-as-running
    message: rtime grows while the child waits for the CPU.
    hint: Count a tick only for a process that is RUNNING.
    checks: [waitx.waiting]
    expect: [{fact: rtime, min: 30}]
    passes: [waitx.running]
    explains: [waitx.sleeping, waitx.history]

  - id: waiting-not-counted
    message: wtime is 0 for a child that had to wait for the CPU.
    checks: [waitx.waiting]
    expect: [{fact: wtime, is: 0}, {fact: rtime, min: 18, max: 23}]

  - id: running-time-not-reset
    message: A new process starts with the times of its parent, or of the last process in its slot.
    hint: Set them when a process is created.
    checks: [waitx.reuse]
    expect: [{fact: turnaround, min: 0}]
    passes: [waitx.running]
    explains: [waitx.]

  - id: sleep-counted-as-running
    message: rtime grows while the child sleeps.
    hint: Count a tick only for a process that is RUNNING.
    checks: [waitx.sleeping]
    expect: [{fact: rtime, min: 25}]
    explains: [waitx.history]

  - id: running-time-lost-on-sleep
    message: The ticks that a child ran just before it slept are lost.
    hint: Count each tick as it comes, and not when a turn is used up.
    checks: [waitx.sleeping]
    expect: [{fact: rtime, max: 10}]

  - id: reaps-others-children
    message: waitx takes a zombie that is not its caller's child.
    checks: [waitx.history]
    expect: [{fact: is_own_child, is: 0}]
    passes: [waitx.pid]

  - id: times-lost
    message: A child's times are lost when it calls exec, or when another process's zombie lies before it in the table.
    hint: Set them only when a process is created, and read them from the child that is reaped.
    checks: [waitx.history]
    expect: [{fact: turnaround, max: 17}]
    passes: [waitx.running, waitx.pid]

  - id: others-time-counted
    message: A child's rtime includes that of its own children.
    checks: [waitx.history]
    expect: [{fact: rtime, min: 56}]

  - id: killed-child-timed-wrongly
    message: A child that is killed does not end, or its times do not end with it.
    hint: A process that is killed in waitx must leave it, and its exit must be recorded like any other.
    checks: [waitx.killed]
    says: ""
    passes: [waitx.zombie]

  - id: child-not-reaped
    message: waitx leaves the child a zombie, so the next call returns it again.
    hint: Free its slot, as wait does.
    checks: [waitx.pid]
    expect: [{fact: returned, min: 1}, {fact: after_the_last_child, is: returned}]
    explains: [waitx.]

  - id: always-fails
    message: waitx returns -1 even when there is a child.
    hint: Check that the kernel's table has the call under the stub's number, and that good pointers are taken.
    checks: [waitx.running]
    says: returned -1 though there was a child
    explains: [waitx.]

  - id: wrong-return-value
    message: waitx does not return the child's pid.
    hint: Keep the pid before the slot is cleared, and return it from the handler.
    checks: [waitx.pid]
    says: ^returned was
    explains: [waitx.pointers]

  - id: no-child-not-an-error
    message: waitx does not return -1 when there is no child.
    checks: [waitx.pid]
    says: ^(without_children|after_the_last_child) was|hung

  - id: plain-wait-broken
    message: Plain wait no longer returns the child's pid.
    checks: [waitx.pid]
    says: ^returned_by_wait was

  - id: pointer-unchecked
    message: waitx does not refuse a bad pointer.
    hint: Check both pointers before you wait, and return -1.
    checks: [waitx.pointers]
    says: ^(wtime_in_kernel|rtime_in_kernel|unmapped) was|panicked|reset

  - id: status-not-stored
    message: waitx does not give its caller the child's exit status.
    hint: Do all that wait does, and allow a null pointer for the status.
    checks: [waitx.pid]
    says: ^(status|returned_without_status) was

  - id: round-robin-replaced
    message: A plain build no longer has the round robin.
    hint: Compile each new scheduler, and each change to the timer's handling, only when SCHEDULER names it.
    checks: [rr.kept]

  - id: killed-sleeper-lost
    message: A sleeper that is killed never runs again.
    hint: kill makes a sleeper runnable too, so it must do all that a wake-up does.
    checks: [fcfs.crowd, mlfq.crowd]
    says: (?s)hung.*Killing six sleeping children[^\n]*\s*\z

  - id: new-warnings
    message: Your code has compiler warnings that the base does not have.
    hint: Run make clean and then make, and read each one.
    checks: [build.warnings]
