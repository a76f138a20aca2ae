# Every key of format 2. Courses have stored rubrics like this one, so keys may be added to it but none changed.
formatVersion: 2
title: Stored
architectures: [x86]
sheet: TASKS.md
handout: {from: kernel, patch: handout.patch}
solution: {from: handout, patch: solution.patch, x86: x86.patch, riscv: riscv.patch}
tree: lab/src
calls:
  - int set_policy(int policy)
  - int lower(void)
  - int getinfo(struct info *info)
  - {prototype: int weigh(int n), forms: ["setweight(getpid(), n)"], x86: [weigh(n)], riscv: ["weigh(n, 0)"]}
structs: ["struct info { int ticks[64]; }"]
policies:
  plain: {model: round-robin, quantum: 1}
  FIFO: {description: in order, chosenBy: {call: set_policy 1}, model: fifo, quantum: 3}
  two:
    chosenBy: {make: SCHEDULER=TWO}
    model: multilevel
    loweredBy: lower
    queues:
      top: {model: lowest-ratio, quantum: 2}
      bottom: {model: round-robin, quantum: 4}
  oldest: {chosenBy: {call: set_policy 2}, model: first-come}
  sinking:
    chosenBy: {call: set_policy 3}
    model: feedback
    slices: [1, 3]
    demotion: bottom
    onWaking: up
    afterBlocking: rest
    boostEvery: 40
    riseAfter: {min: 5, max: 50}
  ranked:
    chosenBy: {call: set_policy 4}
    model: priority
    priority: {setBy: weigh, min: 0, max: 31, default: 10, inherited: true, belowMin: clamped, aboveMax: refused}
    best: highest
    yieldsAtOnce: false
    ageing: {waiting: 1, running: 2}
  paced:
    chosenBy: {call: set_policy 5}
    model: virtual-time
    weight: {setBy: weigh, min: 1, default: 8}
    step: 1000 / weight
    called: pass
    newcomer: global
    sleeper: same-distance
    rescale: true
    ties: [pid]
    chargedAt: [choice]
  drawn: {chosenBy: {call: set_policy 6}, model: lottery, tickets: {setBy: weigh, min: 1, default: 1}}
workloads: [ls, {name: pair, children: {A: "weigh 3, spin 9", B: "sleep 2, spin 9"}}]
checks:
  - id: steps
    title: Steps
    points: 1.5
    partial: true
    boot: shared
    install: {/a/hi: say}
    steps:
      - {type: /a/hi x, repeat: 2, expect: [{fact: arguments, is: x, means: it ran}, {never: fail}]}
      - {type: ls, continueIf: README}
      - {keys: ab<left>, expect: [{screen: ab}, {cursor: 1}]}
      - {keys: <enter>, expect: [{prints: found}, {fact: ran, absent: true}, {screenKeeps: ab}]}
  - id: probe
    title: Probe
    points: 2
    hidden: true
    needs: [steps]
    waivedIf: [panic, hang, flood, base-fails]
    cpus: 2
    timeLimit: 30
    probe: crowd lower
    expect: [{fact: finished, min: forked - 2, max: forked}]
  - id: schedule
    title: Schedule
    points: 3
    needsAny: [steps, probe]
    policies: [two]
    instructionNanoseconds: 4
    deviceInterrupts: true
    schedule:
      parent: fork A, fork B, begin, wake A, wake B
      A: lower, wait, spin 9
      B: lower, wait, set_policy 2, spin 9
    rules: [order, turn, priority]
    queue: bottom
    expect: [{fact: longest_turn, max: 5}]
  - {id: watch, title: Watch, points: 4, watch: sanity averages}
  - {id: warnings, title: Warnings, warnings: {each: 0.5, most: 3}}
  - id: shares
    title: Shares
    points: 5
    policies: [drawn]
    ticks: 6000
    random: true
    shares: {parent: "fork A, fork B", A: weigh 2, B: ""}
  - {id: oral, title: Oral, points: 6, manual: true}
causes:
  - id: lost
    message: A process is lost.
    hint: Look at the queue.
    checks: [probe]
    says: finished
    expect: [{fact: finished, max: 3}]
    fails: [schedule]
    passes: [steps]
    explains: [shares]
diagnostics:
  - {policies: [two], instructionNanoseconds: 2, schedule: {parent: "begin, fork A, spin 3", A: spin 3}}
