# Every key of format 1. Courses have stored rubrics like this one, so it must never change.
formatVersion: 1
title: Stored
policies: [RR, 3q]
checks:
  - id: steps
    title: Steps
    points: 1.5
    partial: true
    boot: shared
    install: {/a/hi: say}
    steps:
      - {type: /a/hi x, repeat: 2, expect: [{fact: arguments, is: x, means: it ran}, {never: fail}]}
      - {keys: ab<left*2><right><backspace><up><down><ctrl-u>c, expect: [{screen: c}]}
      - {keys: <enter>, expect: [{prints: found}, {fact: ran, absent: true}]}
  - id: probe
    title: Probe
    points: 2
    hidden: true
    needs: [steps]
    cpus: 2
    timeLimit: 30
    probe: times zombie
    expect: [{fact: turnaround, min: shortest_life - 2, max: longest_life + 3}]
  - id: schedule
    title: Schedule
    points: 3
    policies: [3Q]
    instructionNanoseconds: 4
    schedule: {parent: "fork A, begin, wake A", A: "nice, wait, spin 3"}
    rules: [order, turn, priority]
    queue: medium
    expect: [{fact: longest_turn, max: 5}]
  - {id: watch, title: Watch, points: 4, watch: sanity averages}
  - {id: warnings, title: Warnings, warnings: {each: 0.5, most: 3}}
