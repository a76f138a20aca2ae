# yaml-language-server: $schema=../common/rubric.schema.json
# A small assignment on our kernel: add int getppid(void), and a program "ppid" that prints it.
formatVersion: 2
title: A system call of your own

architectures: [x86, riscv]
sheet: TASKS.md
handout: {from: kernel}
solution: {from: handout, patch: solution.patch}

calls:
  - int getppid(void)

checks:
  - id: call.parent
    title: getppid returns the pid of the caller's parent
    points: 5
    probe: family
    expect: [{fact: seen_by_child, is: parent, means: a child finds its parent}]

  - id: call.orphan
    title: An orphan's parent is init
    points: 2
    hidden: true
    needs: [call.parent]
    probe: family
    expect: [{fact: seen_by_orphan, is: 1, means: an orphan finds init}]

  - id: program.prints
    title: ppid prints its parent's pid
    points: 3
    steps:
      - type: ppid
        expect: [{prints: '(?m)^\D*2\D*$', means: "it prints 2, the pid of the shell"}]

  - id: build.warnings
    title: The code compiles without new warnings
    warnings: {each: 1, most: 2}
