# yaml-language-server: $schema=../common/rubric.schema.json
# docs/rubrics.md explains each key.
formatVersion: 2
title: A stride scheduler

architectures: [x86, riscv]
sheet: TASKS.md
handout: {from: kernel}
solution: {from: handout, patch: solution.patch}

calls:
  - int settickets(int n)
  - int getpinfo(struct pstat *table)
structs:
  - >-
    struct pstat {
      int inuse[64]; int tickets[64]; int pid[64]; int pass[64]; int remain[64]; int stride[64]; int rtime[64];
    }

policies:
  RR:
    description: turns in table order
    model: round-robin
    quantum: 1
  STRIDE:
    description: the least pass runs
    chosenBy: {make: SCHEDULER=STRIDE}
    model: virtual-time
    called: pass
    weight: {setBy: settickets, min: 1, max: 32, default: 8, belowMin: default}
    step: 1024 / weight
    newcomer: global
    sleeper: same-distance
    rescale: true
    ties: [running-time, pid]
    chargedAt: [tick, choice, end-of-turn]

workloads:
  - name: shares
    children:
      A: settickets 24, spin 90
      B: settickets 16, spin 30, sleep 40, spin 30
      C: settickets 8, spin 45

checks:
  - id: tickets.set
    title: A new process has 8 tickets, and settickets sets its caller's
    points: 4
    policies: [STRIDE]
    probe: pinfo tickets
    expect:
      - {fact: at_first, is: 8, means: a new process has 8}
      - {fact: returned, is: 0, means: settickets returns 0}
      - {fact: after_21, is: 21, means: settickets sets them}
      - {fact: of_a_child, is: 8, means: a child has 8 whatever its parent has}
      - {fact: of_a_child_that_set_5, is: 5, means: each process has its own}
      - {fact: of_its_parent, is: 21, means: a child does not change its parent's}

  - id: tickets.range
    title: settickets takes 1 to 32, and less brings back the 8
    points: 4
    policies: [STRIDE]
    probe: pinfo tickets
    expect:
      - {fact: after_1, is: 1, means: 1 is allowed}
      - {fact: after_32, is: 32, means: 32 is allowed}
      - {fact: after_33, is: 32, means: "33 is refused, or taken as 32"}
      - {fact: after_0, is: at_first, means: 0 brings back the default}
      - {fact: after_minus_3, is: at_first, means: so does a negative number}

  - id: tickets.exec
    title: exec leaves the tickets as they are
    points: 1
    needs: [tickets.set]
    policies: [STRIDE]
    probe: pinfo tickets
    expect: [{fact: after_exec, is: 17, means: the process had 17}]

  - id: pinfo.slots
    title: getpinfo marks the slots that are in use, and gives their pids
    points: 4
    policies: [STRIDE]
    probe: pinfo slots
    expect:
      - {fact: returned, is: 0, means: getpinfo returns 0}
      - {fact: in_use, is: 3, means: three processes exist}
      - {fact: sleepers_mark, is: 1, means: the slot with a sleeper's pid is in use}
      - {fact: in_use_with_two_children, is: 5, means: sleepers are in use}
      - {fact: in_use_after_reaping, is: 3, means: a slot is free once its process has been waited for}
      - {fact: neither_0_nor_1, is: 0, means: inuse is set for every slot}

  - id: pinfo.time
    title: getpinfo reports the ticks that each process was seen to run
    points: 4
    policies: [STRIDE]
    probe: pinfo time
    expect:
      # A kernel may count each time that it chooses a process, and a fork can take ticks.
      - {fact: first_reported, min: first_ran - 2, max: first_ran + 8, means: "two children competed, and then slept"}
      - {fact: second_reported, min: second_ran - 2, max: second_ran + 8, means: "two children competed, and then slept"}

  - id: pinfo.reuse
    title: A new process has run for no time
    points: 1
    needs: [pinfo.time]
    policies: [STRIDE]
    probe: pinfo time
    expect: [{fact: of_a_newcomer, min: 0, max: 8, means: "the child of a busy parent, in a used slot, has hardly run"}]

  - id: pinfo.pointers
    title: getpinfo refuses a bad pointer
    points: 2
    policies: [STRIDE]
    probe: pinfo pointers
    expect:
      - {fact: good, min: 0, means: a good pointer is taken}
      - {fact: in_kernel, is: -1, means: a pointer into the kernel is refused}
      - {fact: unmapped, is: -1, means: a pointer beyond the heap is refused}
      - {fact: partly_unmapped, is: -1, means: a struct that runs past the end of the heap is refused}

  - id: pinfo.passes
    title: getpinfo reports the strides and passes that the schedule implies
    points: 4
    policies: [STRIDE]
    probe: pinfo passes
    expect:
      - {fact: stride_at_first, is: 128, means: the stride of 8 tickets is 128}
      - {fact: stride_of_5, is: 204, means: the stride of 5 tickets is 204}
      - {fact: gain_in_40_ticks, min: 7956, max: 8364, means: a pass gains 204 on each of 40 ticks}
      - {fact: childs_lead, min: -2500, max: 2500, means: "a child's pass is near that of its parent, which ran alone"}
      - {fact: childs_remain, min: -1024, max: 1024, means: a child that slept at once is near the global pass}

  # The CPU is so fast that all of a parent's forks fall in one tick. The children set their tickets in that tick too, so
  # that only stride.change depends on how a change is scaled.

  - id: stride.order
    title: The least pass runs, and gains its stride
    points: 10
    policies: [STRIDE]
    instructionNanoseconds: 1
    schedule: &steady
      parent: begin, fork A, fork B, fork C, fork D
      A: settickets 4, wait, spin 8
      B: settickets 16, wait, spin 28
      C: settickets 3, wait, spin 6
      D: wake A, wake B, wake C, spin 14
    rules: [priority]

  - id: stride.shares
    title: Over a long run, each process gets the CPU in proportion to its tickets
    points: 14
    policies: [STRIDE]
    ticks: 600
    shares:
      parent: fork A, fork S, fork B, fork C
      A: settickets 5
      S: settickets 20, wait
      B: settickets 32
      C: settickets 13

  - id: stride.long
    title: The shares stay right as the passes grow large
    points: 3
    needs: [stride.shares]
    policies: [STRIDE]
    ticks: 900
    shares:
      parent: fork A, fork B
      A: settickets 1
      B: settickets 2

  - id: stride.ties
    title: A tie goes to the process that has run for less
    points: 6
    needs: [stride.order]
    policies: [STRIDE]
    instructionNanoseconds: 1
    schedule:
      parent: begin, fork A, fork B, fork C
      A: settickets 16, wait, spin 16
      B: settickets 4, wait, spin 4
      C: wake A, wake B, spin 8
    rules: [priority, order]

  - id: stride.pids
    title: A tie between those that have run alike goes to the lower pid, whatever its slot
    points: 3
    needs: [stride.order]
    policies: [STRIDE]
    instructionNanoseconds: 1
    schedule:
      parent: begin, fork X, spin 4, fork A, reap, fork B
      X: exit
      A: spin 6
      B: spin 6
    rules: [priority, order]

  - id: stride.newcomer
    title: A new process starts at the global pass
    points: 12
    policies: [STRIDE]
    instructionNanoseconds: 1
    schedule:
      parent: begin, fork S, fork A, fork B
      S: settickets 32, wait
      A: settickets 1, wait, spin 5, wake S
      B: settickets 2, wake A, spin 5, fork C, spin 3, fork D, spin 2
      C: spin 14
      D: spin 12
    rules: [priority]

  - id: stride.sleeper
    title: A sleeper keeps its distance from the global pass
    points: 14
    policies: [STRIDE]
    instructionNanoseconds: 1
    schedule:
      parent: begin, fork A, fork B, fork C, fork S, fork D
      A: settickets 1, wait, spin 7
      B: settickets 1, wait, spin 6, wake S, spin 1
      C: settickets 1, wait, spin 3, wake S, spin 4
      S: settickets 8, wait, spin 1, wait, spin 12, wait, spin 12
      D: settickets 1, wake A, wake B, wake C, wake S, spin 7
    rules: [priority]

  - id: stride.change
    title: A change of tickets scales the distance from the global pass
    points: 9
    policies: [STRIDE]
    instructionNanoseconds: 1
    schedule:
      parent: begin, fork A, fork B, fork C, fork D
      A: settickets 1, wait, spin 1, settickets 32, spin 26
      B: settickets 1, wait, spin 5
      C: settickets 16, wait, spin 3, settickets 2, spin 4, settickets 16, spin 10
      D: settickets 2, wake A, wake B, wake C, spin 8
    rules: [priority]

  - id: stride.crowd
    title: No process is lost, even when sleepers are killed or the table is full
    points: 2
    needsAny: [stride.order, stride.shares]
    policies: [STRIDE]
    timeLimit: 15
    probe: crowd
    expect:
      - {fact: killed, is: 6, means: each sleeper that is killed gets to exit}
      - {fact: finished, is: forked, means: each child gets to exit}

  - id: rr.kept
    title: A plain build still has the round robin
    points: 3
    needsAny: [stride.order, stride.shares]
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

# Mistakes in the scheduler itself are found from the schedules.
causes:
  - id: newcomer-unchanged
    message: A new process starts with a pass of 0, and not at the global pass.
    hint: Give it the global pass when it is created.
    checks: [pinfo.passes]
    expect: [{fact: childs_pass, max: 700}, {fact: childs_remain, max: -2500}]
    fails: [stride.newcomer]
    explains: [stride.]

  - id: setting-ignored
    message: settickets changes the tickets, but not the stride.
    hint: Work out the stride again whenever the tickets change.
    checks: [pinfo.passes]
    expect: [{fact: stride_at_first, is: 128}, {fact: stride_of_5, is: 128}]
    explains: [stride.]

  - id: wrong-default
    message: A new process does not have 8 tickets.
    checks: [tickets.set]
    says: ^at_first was
    expect: [{fact: after_21, is: 21}]
    explains: [stride., pinfo.passes]

  - id: wrong-stride
    message: getpinfo reports a stride that is not 1024 / tickets, rounded down.
    checks: [pinfo.passes]
    says: ^stride_(at_first|of_5) was
    expect: [{fact: gain_in_40_ticks, min: 1}]
    explains: [stride.]

  - id: pass-never-grows
    message: A process's pass does not grow as it runs.
    hint: Add its stride on each tick.
    checks: [pinfo.passes]
    expect: [{fact: gain_in_40_ticks, is: 0}]
    fails: [stride.shares]
    explains: [stride.]

  - id: pass-grows-twice
    message: A process's pass gains its stride twice for each tick.
    hint: Add it on the tick or when the process is chosen, and not at both.
    checks: [pinfo.passes]
    expect: [{fact: gain_in_40_ticks, min: 15900, max: 16800}]
    explains: [stride.]

  - id: inherited
    message: A child gets its parent's tickets, and not 8.
    hint: Look at what fork gives the child.
    checks: [tickets.set]
    expect: [{fact: of_a_child, is: 21}, {fact: at_first, is: 8}]
    explains: [stride.newcomer]

  - id: wrong-return-value
    message: settickets works, but does not return 0.
    checks: [tickets.set]
    says: ^returned was

  - id: default-not-restored
    message: A number below 1 does not bring back the 8 tickets.
    checks: [tickets.range]
    says: ^after_(0|minus_3) was|panicked

  - id: wrong-ticket-limit
    message: settickets refuses 1 or 32, which are both allowed.
    checks: [tickets.range]
    says: ^after_(1|32) was
    explains: [stride.shares, stride.long, stride.newcomer, stride.sleeper, stride.change]

  - id: wrong-ticket-limit
    message: settickets takes more than 32 tickets.
    checks: [tickets.range]
    says: ^after_33 was

  - id: wrong-figures-reported
    message: The scheduler is right, but getpinfo does not report the pass, remain and stride that it uses.
    hint: Copy each into its own array.
    checks: [pinfo.passes]
    passes: [stride.order, stride.newcomer, stride.sleeper, pinfo.slots]

  - {id: global-counts-sleepers, explains: [pinfo.passes]}
  - {id: global-omits-running, explains: [pinfo.passes]}
  - {id: global-never-grows, explains: [pinfo.passes]}
  - {id: global-grows-twice, explains: [pinfo.passes]}

  - id: pass-overflows
    message: The shares go wrong once the passes have grown large.
    hint: Look for a type that is too small, or for a scan that starts from too small a "greatest" pass.
    checks: [stride.long]
    says: ""

  - id: round-robin-replaced
    message: A plain build no longer has the round robin.
    hint: Compile the stride scheduler only when SCHEDULER is STRIDE.
    checks: [rr.kept]

  - id: exec-resets-tickets
    message: exec changes a process's tickets.
    hint: Set them when a process is created, and in settickets.
    checks: [tickets.exec]

  - id: running-time-not-counted
    message: getpinfo says that processes which have run for many ticks have run for none.
    hint: Add to a process's count whenever it runs, and copy that into rtime.
    checks: [pinfo.time]
    expect: [{fact: first_reported, is: 0}, {fact: second_reported, is: 0}]
    explains: [stride.ties]

  - id: processes-not-listed
    message: The struct that getpinfo returns does not have the pids of the living processes.
    hint: Set pid for each process, keep the arrays in the task sheet's order, and copy all of it out.
    checks: [pinfo.slots]
    says: does not list a process
    explains: [pinfo., tickets.]

  - id: running-time-too-high
    message: getpinfo counts more ticks than a process ran, as if it counted waiting or sleep, or counted twice.
    hint: Count a tick once, and only for the process that has the CPU.
    checks: [pinfo.time]
    expect: [{fact: first_reported, min: first_ran + 9}, {fact: second_reported, min: second_ran + 9}]
    explains: [stride.ties, stride.pids]

  - id: running-time-not-reset
    message: A new process starts with the running time of its parent, or of the last process in its slot.
    hint: Set the count to zero when a process is created.
    checks: [pinfo.reuse]

  - id: free-slots-unset
    message: getpinfo leaves inuse unset for the slots that are free.
    hint: Write 0 there. The caller's memory, and the kernel's stack, may hold anything.
    checks: [pinfo.slots]
    expect: [{fact: neither_0_nor_1, min: 1}]

  - id: wrong-slots-in-use
    message: getpinfo marks the wrong slots as in use.
    hint: A slot is in use in every state but UNUSED.
    checks: [pinfo.slots]
    says: ^(in_use|sleepers_mark)

  - id: wrong-return-value
    message: getpinfo works, but does not return 0.
    checks: [pinfo.slots]
    says: ^returned was

  - id: pointer-unchecked
    message: getpinfo does not check that the whole struct lies in the caller's memory.
    hint: Check all sizeof(struct pstat) bytes, and return -1 if the check or the copy fails.
    checks: [pinfo.pointers]
    says: ^(in_kernel|unmapped|partly_unmapped) was|panicked

  - id: killed-sleeper-lost
    message: A sleeper that is killed never runs again.
    hint: kill makes a sleeper runnable too, so it must do all that a wake-up does.
    checks: [stride.crowd]
    says: (?s)hung.*Killing six sleeping children[^\n]*\s*\z

  - id: new-warnings
    message: Your code has compiler warnings that the base does not have.
    hint: Run make clean and then make, and read each one.
    checks: [build.warnings]
