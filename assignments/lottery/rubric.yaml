# yaml-language-server: $schema=../common/rubric.schema.json
# docs/rubrics.md explains each key.
formatVersion: 2
title: A lottery scheduler

architectures: [x86, riscv]
sheet: TASKS.md
handout: {from: kernel}
solution: {from: handout, patch: solution.patch}

calls:
  - int settickets(int n)
  - int getpinfo(struct pstat *table)
structs:
  - struct pstat { int inuse[64]; int tickets[64]; int pid[64]; int ticks[64]; }

policies:
  LOTTERY:
    description: a draw among the tickets on every tick
    model: lottery
    tickets: {setBy: settickets, min: 1, default: 1, inherited: true}

workloads:
  - name: shares
    children:
      A: settickets 30, spin 300
      B: settickets 20, spin 200
      C: settickets 10, spin 100

checks:
  - id: tickets.returns
    title: settickets returns 0, or -1 for fewer than one ticket
    points: 6
    probe: returns settickets 5 1 5000 0 -1 7
    expect: [{fact: returned, is: "0, 0, 0, -1, -1, 0", means: "it was given 5, 1, 5000, 0, -1 and 7"}]

  - id: tickets.reported
    title: getpinfo reports each process's tickets
    points: 5
    probe: pinfo tickets
    expect:
      - {fact: at_first, is: 1, means: a process whose ancestors set none has one ticket}
      - {fact: after_21, is: 21, means: settickets sets them}
      - {fact: of_a_child_that_set_5, is: 5, means: each process has its own}
      - {fact: of_its_parent, is: 21, means: a child does not change its parent's}
      - {fact: after_1, is: 1, means: settickets replaces them}

  - id: tickets.exec
    title: exec leaves the tickets as they are
    points: 1
    needs: [tickets.reported]
    probe: pinfo tickets
    expect: [{fact: after_exec, is: 17, means: the process had 17}]

  - id: pinfo.slots
    title: getpinfo marks the slots that are in use, and gives their pids
    points: 6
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
    points: 8
    probe: pinfo time
    expect:
      # A kernel may count each time that it chooses a process, and a fork can take ticks.
      - {fact: first_reported, min: first_ran - 2, max: first_ran + 8, means: "two children competed, and then slept"}
      - {fact: second_reported, min: second_ran - 2, max: second_ran + 8, means: "two children competed, and then slept"}

  - id: pinfo.reuse
    title: A new process has run for no time
    points: 2
    needs: [pinfo.time]
    probe: pinfo time
    expect: [{fact: of_a_newcomer, min: 0, max: 8, means: "the child of a busy parent, in a used slot, has hardly run"}]

  - id: pinfo.pointers
    title: getpinfo refuses a bad pointer
    points: 4
    probe: pinfo pointers
    expect:
      - {fact: good, min: 0, means: a good pointer is taken}
      - {fact: in_kernel, is: -1, means: a pointer into the kernel is refused}
      - {fact: unmapped, is: -1, means: a pointer beyond the heap is refused}
      - {fact: partly_unmapped, is: -1, means: a struct that runs past the end of the heap is refused}

  - id: pinfo.null
    title: getpinfo refuses a null pointer
    points: 2
    needs: [pinfo.pointers]
    probe: pinfo pointers
    expect: [{fact: "null", is: -1, means: a null pointer is refused}]

  # The runnable tickets always add up to an odd number. The low bits of a simple generator repeat quickly, and an even
  # total would show that.

  - id: lottery.shares
    title: Each process wins in proportion to its tickets
    points: 20
    # Long enough to catch a share that is wrong by a fifth. With this many tickets, one more or less does not show.
    ticks: 8500
    shares: &three
      parent: fork A, fork B, fork C
      A: settickets 100
      B: settickets 150
      C: settickets 61

  - id: lottery.random
    title: The winners come by chance, from a new draw on each tick
    points: 12
    needs: [lottery.shares]
    ticks: 8500
    shares: *three
    random: true

  - id: lottery.small
    title: The shares are right with only one or two tickets each
    points: 8
    ticks: 1600
    shares:
      parent: fork A, fork B, fork C
      A: settickets 1
      B: settickets 3
      C: settickets 1

  - id: lottery.large
    title: The shares are right with hundreds of tickets each
    points: 4
    ticks: 600
    shares:
      parent: fork A, fork B, fork C
      A: settickets 260
      B: settickets 1281
      C: settickets 260

  - id: lottery.sleepers
    title: Sleepers and zombies take no part in the draw
    points: 6
    ticks: 800
    shares:
      parent: fork A, fork S, fork B, fork Z, fork C
      A: settickets 64
      S: settickets 200, wait
      B: settickets 16
      Z: settickets 100, exit
      C: settickets 23

  - id: lottery.inherited
    title: A child starts with the tickets that its parent has at the fork
    points: 8
    ticks: 400
    shares:
      parent: settickets 90, fork A, settickets 11, fork B, fork C, settickets 1
      A: ""
      B: settickets 30
      C: ""

  - id: lottery.change
    title: The draw follows the last number that settickets took
    points: 4
    ticks: 400
    shares:
      parent: fork A, fork B, fork C
      A: settickets 200, settickets 20
      B: settickets 90, settickets 0, settickets -5
      C: settickets 21

  - id: lottery.waker
    title: A process that wakes must win a draw like any other
    points: 2
    needs: [lottery.shares]
    instructionNanoseconds: 32
    probe: waker
    # Chance gives 4, and more than 40 in fewer than 1 of 10 to the 20 runs.
    expect: [{fact: turns, max: 40, means: "a process with 1 ticket, which kept sleeping for a tick, met one with 100 for 400 ticks"}]

  - id: lottery.crowd
    title: No process is lost, even when sleepers are killed or the table is full
    points: 2
    needsAny: [lottery.shares, lottery.small]
    timeLimit: 15
    probe: crowd
    expect:
      - {fact: killed, is: 6, means: each sleeper that is killed gets to exit}
      - {fact: finished, is: forked, means: each child gets to exit}

  - id: build.warnings
    title: The code compiles without new warnings
    warnings: {each: 1, most: 5}

# Mistakes in the draw itself are found from the counts.
causes:
  - id: bad-tickets-accepted
    message: settickets takes a number below 1.
    hint: Return -1, and leave the tickets as they are.
    checks: [tickets.returns]
    says: 'was "0, 0, 0, (0, -?\d|-1, 0), 0"'
    explains: [lottery.change]

  - id: wrong-return-value
    message: settickets returns something other than 0 when it succeeds.
    checks: [tickets.returns]
    says: 'was "[1-9]'

  - id: good-tickets-refused
    message: settickets refuses a number that it should take.
    hint: Every number from 1 up is allowed.
    checks: [tickets.returns]
    says: 'was "0, (-1, 0|0, -1), -1, -1, 0"'
    explains: [tickets.reported]

  - id: wrong-default
    message: A process that has set no tickets does not have one.
    hint: Give the first process one ticket.
    checks: [tickets.reported]
    says: ^at_first was
    expect: [{fact: after_21, is: 21}]

  - id: tickets-added
    message: settickets adds to the tickets, where it should replace them.
    checks: [tickets.reported]
    expect: [{fact: after_21, is: 22}]
    explains: [lottery.]

  - id: wrong-tickets-reported
    message: The lottery uses the right tickets, but getpinfo does not report them.
    hint: Copy each slot's own tickets.
    checks: [tickets.reported]
    passes: [lottery.shares, lottery.change, pinfo.slots]

  - id: refused-tickets-kept
    message: settickets returns -1 for a number below 1, but changes the tickets all the same.
    hint: Check the number before you store it.
    checks: [lottery.change]
    says: ""
    passes: [tickets.returns, lottery.shares, lottery.small, lottery.sleepers, lottery.inherited]

  - id: tickets-overflow
    message: The shares are right until processes hold hundreds of tickets.
    hint: Look for a type, an array or a limit that is too small for them.
    checks: [lottery.large]
    says: ""
    passes: [lottery.shares, lottery.small]

  - id: woken-skips-the-draw
    message: A process that has just woken runs without having won a draw.
    checks: [lottery.waker]
    passes: [lottery.sleepers, lottery.inherited]

  - id: sleepers-in-the-draw
    message: The shares are right until a sleeper or a zombie holds tickets.
    hint: Add up, and walk through, the tickets of the runnable processes alone.
    checks: [lottery.sleepers]
    passes: [lottery.shares, lottery.large]

  - id: exec-resets-tickets
    message: exec changes a process's tickets.
    hint: Set them when a process is created, and in settickets.
    checks: [tickets.exec]

  - id: running-time-not-counted
    message: getpinfo says that processes which have run for many ticks have run for none.
    hint: Add to a process's count whenever it runs, and copy that into ticks.
    checks: [pinfo.time]
    expect: [{fact: first_reported, is: 0}, {fact: second_reported, is: 0}]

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

  - id: null-accepted
    message: getpinfo takes a null pointer.
    hint: Address 0 can be part of a program, so test for it yourself.
    checks: [pinfo.null]

  - id: killed-sleeper-lost
    message: A sleeper that is killed never runs again.
    hint: kill makes a sleeper runnable too, so it must do all that a wake-up does.
    checks: [lottery.crowd]
    says: (?s)hung.*Killing six sleeping children[^\n]*\s*\z

  - id: new-warnings
    message: Your code has compiler warnings that the base does not have.
    hint: Run make clean and then make, and read each one.
    checks: [build.warnings]
