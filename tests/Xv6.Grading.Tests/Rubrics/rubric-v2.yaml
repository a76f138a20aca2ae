# Every key of format 2. Courses have stored rubrics like this one, so keys may be added to it but none changed.
formatVersion: 2
title: Stored
architectures: [x86]
sheet: TASKS.md
handout: {from: kernel, patch: handout.patch}
solution: {from: handout, patch: solution.patch}
calls: [int set_policy(int policy), int lower(void), int getinfo(struct info *info)]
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
workloads: [ls]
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
