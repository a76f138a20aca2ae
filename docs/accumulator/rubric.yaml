# yaml-language-server: $schema=../../assignments/common/rubric.schema.json
# The worked example of ../schedulers.md.
formatVersion: 2
title: An accumulator scheduler
architectures: [riscv, x86]
solution: {from: handout, patch: solution.patch}

calls:
  - int set_policy(int policy)
  - void set_ps_priority(int priority)

policies:
  ACCUMULATOR:
    chosenBy: {call: set_policy 1}
    model: virtual-time
    called: accumulator
    weight: {setBy: set_ps_priority, min: 1, max: 10, default: 5}
    step: weight
    newcomer: minimum
    sleeper: minimum
    ties: [slot]

workloads:
  - name: weights
    children: {A: "set_ps_priority 1, spin 100", B: spin 20, C: "set_ps_priority 10, spin 10"}

checks:
  - id: least
    title: The least accumulator runs, and a whole quantum adds the priority
    points: 4
    schedule: &steady
      parent: fork A, fork B, fork C, begin, wake C, wake B, wake A
      A: set_ps_priority 10, wait, spin 6
      B: set_ps_priority 2, wait, spin 24
      C: wait, spin 10
    rules: [priority]

  - id: ties
    title: The first slot wins a tie
    points: 2
    needs: [least]
    schedule: *steady
    rules: [priority, order]

  - id: joining
    title: A new or woken process takes the least accumulator
    points: 4
    schedule:
      parent: fork A, fork B, fork S, begin, wake A, wake B, wake S
      A: set_ps_priority 9, wait, spin 7, wake S, spin 4, fork N, spin 6
      B: set_ps_priority 4, wait, spin 36
      S: wait, spin 2, wait, spin 8
      N: spin 8
    rules: [priority]
