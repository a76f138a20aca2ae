# yaml-language-server: $schema=../common/rubric.schema.json
# docs/rubrics.md explains each key.
formatVersion: 2
title: A priority scheduler

architectures: [x86, riscv]
sheet: TASKS.md
handout: {from: kernel}
solution: {from: handout, patch: solution.patch}

calls:
  - prototype: int setpriority(int priority)
    forms: [setpriority(priority), setPriority(priority), set_prior(priority)]

policies:
  PRIORITY:
    description: the lowest number runs, and equals take turns
    model: priority
    priority: {setBy: setpriority, min: 0, max: 200, default: 50}
    best: lowest

workloads:
  - name: ranks
    children:
      urgent: setpriority 10, sleep 15, spin 10, sleep 15, spin 10
      first: spin 30
      second: spin 30
      background: setpriority 150, spin 20

checks:
  - id: call.old
    title: setpriority returns the priority that its caller had
    points: 9
    probe: returns setpriority 10 199 1 50
    expect: [{fact: returned, is: "50, 10, 199, 1", means: "a new process gave it 10, 199, 1 and 50"}]

  - id: call.range
    title: setpriority takes 0 to 200, and refuses anything else
    points: 8
    needs: [call.old]
    probe: returns setpriority 0 -1 200 201 300 -70 30
    expect: [{fact: returned, is: "50, -1, 0, -1, -1, -1, 200", means: "a new process gave it 0, -1, 200, 201, 300, -70 and 30"}]

  - id: call.exec
    title: exec leaves the priority as it is
    points: 1
    needs: [call.old]
    probe: returns setpriority 33 exec 60
    expect: [{fact: returned, is: 33, means: "the process set 33, called exec, and set 60"}]

  - id: priority.best
    title: The runnable process with the lowest number runs
    points: 20
    schedule:
      parent: fork A, fork B, fork C, fork D, fork E, begin, wake A, wake B, wake C, wake D, wake E
      A: setpriority 120, wait, spin 4
      B: setpriority 30, wait, spin 4
      C: setpriority 60, wait, spin 4
      D: setpriority 10, wait, spin 4
      E: setpriority 29, wait, spin 4
    rules: [priority]

  - id: priority.ends
    title: Priorities 0 and 200 work as any others do
    points: 5
    needs: [priority.best]
    schedule:
      parent: fork A, fork B, fork C, fork D, fork E, begin, wake A, wake B, wake C, wake D, wake E
      A: setpriority 200, wait, spin 3
      B: setpriority 0, wait, spin 3
      C: setpriority 199, wait, spin 3
      D: setpriority 1, wait, spin 3
      E: setpriority 127, wait, spin 3
    rules: [priority]

  - id: priority.wakeup
    title: A better process that wakes takes over at the next tick
    points: 12
    schedule:
      # The process that is interrupted has equals behind it, except the last time. The better ones lie on both sides.
      parent: fork H, fork A, fork B, fork C, fork G, begin, wake A, wake B, wake C
      H: setpriority 20, wait, spin 3, wait, spin 3
      A: setpriority 70, wait, spin 2, wake H, spin 6
      B: setpriority 70, wait, spin 4, wake G, spin 2, wake H, spin 3
      C: setpriority 70, wait, spin 15, wake G, spin 4
      G: setpriority 60, wait, spin 3, wait, spin 2
    rules: [priority]

  - id: priority.equals
    title: Processes of equal priority take turns of one tick
    points: 14
    needs: [priority.best]
    schedule:
      parent: fork A, fork L, fork B, fork C, fork M, begin, wake L, wake M, wake C, wake A, wake B
      A: setpriority 20, wait, spin 14
      L: setpriority 90, wait, spin 6
      B: setpriority 20, wait, spin 3, wait, spin 5
      C: setpriority 20, wait, spin 5, wake B, spin 6
      M: setpriority 90, wait, spin 6
    rules: [order]

  - id: priority.change
    title: The scheduler follows each change of priority
    points: 6
    schedule:
      parent: fork A, fork B, fork C, begin, wake A, wake B, wake C
      A: wait, spin 2, setpriority 10, spin 4, setpriority 80, spin 4
      B: wait, spin 5, setpriority 90, spin 3
      C: setpriority 70, wait, spin 3, setpriority 85, spin 3
    rules: [priority]

  - id: priority.yield
    title: A process that lowers itself below a runnable one gives way at once
    points: 10
    needs: [priority.change]
    schedule:
      parent: fork A, fork B, fork C, begin, wake A, wake B, wake C
      A: setpriority 10, wait, spin 2, setpriority 21, spin 3, setpriority 100, spin 2
      B: setpriority 20, wait, spin 2, setpriority 60, spin 2
      C: wait, spin 3
    rules: [priority, turn]

  - id: priority.child
    title: A new process has priority 50, whatever its parent or its slot had
    points: 8
    needs: [priority.best]
    schedule:
      parent: fork X, fork A, fork B, fork P, begin, wake X, reap, wake P
      X: setpriority 150, wait, exit
      A: setpriority 49, wait, spin 3
      B: setpriority 51, wait, spin 3
      P: setpriority 10, wait, fork C, spin 2, wake A, wake B, spin 2
      C: spin 4
    rules: [priority]

  - id: priority.strict
    title: A worse process waits however long a better one runs
    points: 3
    needs: [priority.best]
    schedule:
      parent: fork A, fork B, begin, wake A, wake B
      A: setpriority 41, wait, spin 2
      B: setpriority 40, wait, spin 400
    rules: [priority]

  - id: priority.sleeper
    title: A worse process runs while a better one sleeps
    points: 1
    needs: [priority.best]
    probe: sleeper
    expect: [{fact: ticks_run, min: 30, means: the better process slept for 40 ticks}]

  - id: priority.crowd
    title: No process is lost, even when sleepers are killed or the table is full
    points: 3
    needsAny: [priority.best]
    timeLimit: 15
    probe: crowd
    expect:
      - {fact: killed, is: 6, means: each sleeper that is killed gets to exit}
      - {fact: finished, is: forked, means: each child gets to exit}

  - id: build.warnings
    title: The code compiles without new warnings
    warnings: {each: 1, most: 5}

# Mistakes in the scheduler itself are found from the schedules.
causes:
  - id: returns-new-priority
    message: setpriority returns the new priority, and not the old one.
    hint: Keep the old one before you store the new.
    checks: [call.old]
    expect: [{fact: returned, is: "10, 199, 1, 50"}]

  - id: wrong-return-value
    message: setpriority returns the same each time, and not the old priority.
    checks: [call.old]
    says: 'was "([01]), \1, \1, \1"'

  - id: wrong-default
    message: A new process does not have priority 50.
    hint: Set it whenever a process is created.
    checks: [call.old]
    says: 'was "-?\d+, 10, 199, 1"'
    explains: [priority.child, priority.change, priority.yield]

  - id: priority-overflows
    message: A priority above 127 comes back negative.
    hint: Keep it in an int.
    checks: [call.old]
    expect: [{fact: returned, is: "50, 10, -57, 1"}]
    explains: [priority.ends]

  - id: range-ends-refused
    message: setpriority refuses 0 or 200, which are both in range.
    checks: [call.range]
    says: 'was "(-1, -1, 50, -1, -1, -1, 200|50, -1, -1, -1, -1, -1, 0|-1, -1, -1, -1, -1, -1, 50)"'
    explains: [priority.ends]

  - id: range-unchecked
    message: setpriority does not leave the priority alone, and return -1, for a number out of range.
    hint: Check both ends of the range before you store anything.
    checks: [call.range]

  - id: exec-resets-priority
    message: exec changes a process's priority.
    hint: Set it when a process is created, and in setpriority.
    checks: [call.exec]

  - id: range-end-mishandled
    message: The scheduler is right until a process has priority 0 or 200, or one near those.
    hint: Look at the value that the search for the best priority starts from, and at the size of any array.
    checks: [priority.ends]
    says: ""
    passes: [priority.wakeup, priority.change]

  - id: priorities-drift
    message: A worse process gets to run once it has waited long, as if priorities aged.
    hint: Nothing but setpriority changes a priority in this assignment.
    checks: [priority.strict]
    passes: [priority.change, priority.child]

  - id: sleepers-count
    message: A better process keeps worse ones off the CPU even while it sleeps.
    hint: Find the best priority among the runnable processes alone.
    checks: [priority.sleeper]

  - id: priority-kept-in-slot
    message: A new process gets the priority of the last process in its slot, or some other that is not 50.
    hint: Set it whenever a process is created.
    checks: [priority.child]
    passes: [priority.wakeup, priority.change]

  - id: killed-sleeper-lost
    message: A sleeper that is killed never runs again.
    hint: kill makes a sleeper runnable too, so it must do all that a wake-up does.
    checks: [priority.crowd]
    says: (?s)hung.*Killing six sleeping children[^\n]*\s*\z

  - id: new-warnings
    message: Your code has compiler warnings that the base does not have.
    hint: Run make clean and then make, and read each one.
    checks: [build.warnings]
