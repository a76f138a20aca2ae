# yaml-language-server: $schema=../common/rubric.schema.json
# The marks for the scheduling assignment. docs/rubrics.md explains each key.
formatVersion: 2
title: Scheduling in xv6

architectures: [x86] # the arrow keys need a keyboard and a screen
sheet: TASKS.md
handout: {from: kernel}
solution: {from: solved-kernel}

calls:
  - int wait2(int *wtime, int *rtime)
  - int nice(void)

# The first is the default. A check that is not about one policy uses the first whose kernel survives it.
policies:
  RR:
    description: turns in table order
    chosenBy: {make: SCHEDFLAG=RR}
    model: round-robin
    quantum: &quanta 5
  FRR:
    description: turns in order of arrival
    chosenBy: {make: SCHEDFLAG=FRR}
    model: fifo
    quantum: *quanta
  GRT:
    description: the smallest share of the CPU runs
    chosenBy: {make: SCHEDFLAG=GRT}
    model: lowest-ratio
    quantum: *quanta
  3Q:
    description: GRT above FRR above RR
    chosenBy: {make: SCHEDFLAG=3Q}
    model: multilevel
    loweredBy: nice
    queues:
      high: {model: lowest-ratio, quantum: *quanta}
      medium: {model: fifo, quantum: *quanta}
      low: {model: round-robin, quantum: *quanta}

workloads: [RRsanity, Gsanity, sanity]

checks:
  # Task 1: PATH. The probe "say" reports where the copy that ran was installed.
  # The checks share a boot, so each has directories of its own.

  - id: path.search
    title: A command is found in a directory of PATH
    points: 2
    boot: path
    install: {/b1/hi: say, /a1/other: say}
    steps:
      - type: "export PATH /a1/:/b1/:"
      - type: hi x y
        expect:
          - {fact: ran, is: /b1/hi}
          - {fact: arguments, is: x y}

  - id: path.list
    title: The whole list is searched, however long, past a missing directory, and from any working directory
    points: 1
    boot: path
    install:
      /applications/utilities/hi: say
      /a0/x: say
      /b0/x: say
      /c0/x: say
      /d0/x: say
      /e0/y: say
      /e0/fourteen_bytes: say
      /a_long_way_in/from_the_root/to_the_program/in_the_folder/z: say
    steps:
      - type: "export PATH /a0/:/missing/:/b0/:/c0/:/d0/:/f0/:/g0/:/h0/:/e0/:/applications/utilities/:"
      - type: hi
        expect:
          - &last-directory {fact: ran, is: /applications/utilities/hi}
          - {fact: in_root, is: "yes", means: it runs in the shell's working directory}
      - type: y
        expect: [{fact: ran, is: /e0/y, means: a short directory may follow a longer one}]
      - type: cd a0
      - type: hi
        expect: [*last-directory]
      - type: cd /
      - type: fourteen_bytes
        expect: [{fact: ran, is: /e0/fourteen_bytes}]
      - type: "export PATH /a0/:/a_long_way_in/from_the_root/to_the_program/in_the_folder/:/e0/:"
      - type: z
        expect: [{fact: ran, is: /a_long_way_in/from_the_root/to_the_program/in_the_folder/z}]
      - type: y
        expect: [{fact: ran, is: /e0/y, means: a short directory may follow a long one}]

  - id: path.slash
    title: A directory needs no trailing slash
    points: 2
    boot: path
    install: {/a2/b2/hi: say, /c2/yo: say}
    steps:
      - type: "export PATH /:/c2:/a2/b2:"
      - type: hi
        expect: [{fact: ran, is: /a2/b2/hi}]
      - type: yo
        expect: [{fact: ran, is: /c2/yo}]

  - id: path.order
    title: The working directory comes first, and then each directory in order
    points: 2
    partial: true
    needs: [path.search]
    boot: path
    install: {/a3/hi: say, /b3/hi: say, /c3/hi: say, /d3/hi: say}
    steps:
      - type: "export PATH /b3/:/c3/:/a3/:"
      - type: hi
        expect: [{fact: ran, is: /b3/hi}]
      - type: cd d3
      - type: hi
        expect: [{fact: ran, is: /d3/hi}]
      - type: cd /

  - id: path.replace
    title: Each export PATH replaces the list
    points: 1
    boot: path
    install: {/a4/hi: say, /a4/old: say, /b4/older: say, /c4/hi: say}
    steps:
      - type: "export PATH /a4/:/b4/:"
      - type: "export PATH /c4/:"
      - type: hi
        expect: [{fact: ran, is: /c4/hi}]
      - type: old
        expect: [{fact: ran, absent: true}]
      - type: older
        expect: [{fact: ran, absent: true}]

  - id: path.error
    title: An error is printed only when every directory has failed
    points: 1
    boot: path
    install: {/c5/hi: say, /a5/x: say, /b5/x: say}
    steps:
      - type: "export PATH /a5/:/b5/:/c5/:"
      - type: hi
        expect:
          - {fact: ran, is: /c5/hi}
          # The later kernels of MIT print "exec: fail" themselves.
          - never: (?im)^(?!exec. fail$).*(not? found|fail|cannot|can't|no such|unknown|error).*$
            means: no error is printed
      - type: nowhere
        expect: [{prints: \w, means: an error is printed}]

  - id: path.compound
    title: PATH is searched inside pipelines and lists, and with a redirection
    points: 1
    boot: path
    install: {/a6/w: say, /a6/x: say, /a6/y: say, /a6/z: say}
    steps:
      - type: "export PATH /a6/:"
      - type: w | x
        expect: [{fact: ran, is: /a6/w}, {fact: ran, is: /a6/x}]
      - type: y ; z
        expect: [{fact: ran, is: /a6/y}, {fact: ran, is: /a6/z}]
      - type: w < /a6/x
        expect: [{fact: ran, is: /a6/w}]

  - id: path.syntax
    title: A syntax error does not lose the list
    points: 1
    boot: path
    install: {/a7/hi: say}
    steps:
      - type: "export PATH /a7/:"
      - type: ( hi
      - type: hi >
      - type: hi
        expect: &list-kept [{fact: ran, is: /a7/hi}]
      # A shell that reads export as it does cd, without parsing it, finds no error here.
      - type: "export PATH /b7/: )"
        continueIf: (?i)syntax
      - type: hi
        expect: *list-kept

  - id: path.details
    title: Extra spaces do no harm, a name with a slash is not searched for, and only commands are run
    points: 1
    partial: true
    needs: [path.search]
    boot: path
    install: {/a8/hi: say, /b8/c8/hi: say, /d8/hi/x: say, /a8/exporter: say}
    steps:
      - type: "export  PATH   /a8/:  "
      - type: hi
        expect: [{fact: ran, is: /a8/hi}]
      - type: "export PATH /a8/:"
      - type: "exporter PATH /b8/:"
        expect: [{fact: ran, is: /a8/exporter, means: exporter is an ordinary command}]
      - type: "export PATH /b8/:"
      - type: c8/hi
        expect: [{fact: ran, absent: true}]
      - type: /c8/hi
        expect: [{fact: ran, absent: true}]
      - type: "export PATH /d8/:/a8/:"
      - &past-a-directory
        type: hi
        expect: [{fact: ran, is: /a8/hi, means: the search goes on past the directory /d8/hi}]
      - type: cd d8
      - *past-a-directory
      - type: cd /

  # Task 1: arrow keys, on the PS/2 keyboard.

  - id: arrows.insert
    title: Typing inserts at the cursor, and Enter takes the whole line
    points: 3
    boot: arrows
    install: &say {/say: say}
    steps:
      - keys: /say adef<left*3>bc<enter>
        expect: [{fact: arguments, is: abcdef}]

  - id: arrows.right
    title: The right arrow moves the cursor forwards
    points: 2
    boot: arrows
    install: *say
    steps:
      - keys: /say abce<left*3><right*2>d<right>f<enter>
        expect: [{fact: arguments, is: abcdef}]

  - id: arrows.backspace
    title: Backspace deletes before the cursor
    points: 2
    boot: arrows
    install: *say
    steps:
      - keys: /say abxycd<left*2><backspace*2><enter>
        expect: [{fact: arguments, is: abcd}]

  - id: arrows.screen
    title: The screen shows the line as it will run
    points: 2
    partial: true
    needs: [arrows.insert]
    boot: arrows
    install: *say
    steps:
      - keys: /say abxdf<left*3>
        expect: [{screen: /say abxdf}, {cursor: 3}]
      - keys: <right*2>e
        expect: [{screen: /say abxdef}, {cursor: 1}]
      - keys: <left*2><backspace>
        expect: [{screen: /say abdef}, {cursor: 3}]
      - keys: c
        expect: [{screen: /say abcdef}]
      # Ctrl-U may erase the whole line, or only what comes before the cursor.
      - keys: <ctrl-u><right*3><backspace*3>/say z
        expect: [{screen: /say z}]
      - keys: <enter>

  - id: arrows.ends
    title: The cursor stops at both ends of the line
    points: 1
    boot: arrows
    install: *say
    steps:
      - type: /say earlier
      - keys: say ab<left*9><backspace*2>/<right*9>c
        expect: [{screen: /say abc}]
      - keys: <enter>
        expect: [{fact: arguments, is: abc}]

  - id: arrows.wrap
    title: Editing works across a screen wrap and a scroll
    points: 1
    boot: arrows
    install: *say
    steps:
      - {type: "", repeat: 25}
      - keys: /say 0123456789012345678901234567890123456789012345678901234567890123456789yz<left*2>abcx<left*4>-<right*4><backspace>
        expect: [{screen: /say 0123456789012345678901234567890123456789012345678901234567890123456789-abcyz}]
      - keys: <left*44>+
        expect: [{screen: /say 012345678901234567890123456789+0123456789012345678901234567890123456789-abcyz}]
      - keys: <enter>
        expect:
          - {fact: arguments, is: 012345678901234567890123456789+0123456789012345678901234567890123456789-abcyz}
          - screenKeeps: /say 012345678901234567890123456789+0123456789012345678901234567890123456789-abcyz
            means: the command's output starts below the whole line

  - id: arrows.later
    title: Editing works after any amount of earlier input
    points: 1
    install: *say
    steps:
      # The first edit moves text across the 128th byte of input.
      - {type: /say 0123456789012345678901234567890123456789012345678, repeat: 2}
      - &edit
        keys: /say axdefghijklmnop<left*13><backspace>bc<enter>
        expect: [{fact: arguments, is: abcdefghijklmnop}]
      - {type: /say 0123456789012345678901234567890123456789012345678901234567890123456789012345678901234, repeat: 12}
      - *edit

  # Task 2. The probe's source, probes/times.c, describes each case.

  - id: wait2.pid
    title: wait2 returns the child's pid, or -1 when there is no child
    points: 2
    probe: times pids
    expect:
      - {fact: returned, is: child, means: wait2 returns the pid that fork returned}
      - {fact: sum_returned, is: sum_of_pids, means: two calls return the pids of two children}
      - {fact: without_children, is: -1, means: wait2 fails when there is no child}
      - {fact: after_the_last_child, is: -1, means: a child is reaped only once}
      - {fact: returned_by_wait, is: another_child, means: plain wait still returns the pid}
      - {fact: after_an_orphan, is: -1, means: "an orphan goes to init, not to the next process in its parent's slot"}

  - id: wait2.running
    title: rtime counts the ticks that the child ran
    points: 1.5
    probe: times running
    expect: [{fact: rtime, min: 258, max: 263, means: "the child computed for 260 ticks, 6 of them in system calls"}]

  - id: wait2.waiting
    title: wtime counts the ticks that the child waited for the CPU
    points: 1.5
    probe: times waiting
    expect:
      - {fact: wtime, min: shortest_life - 23, max: longest_life - 18, means: "from its fork on, the child waited whenever it was not running"}
      - {fact: rtime, min: 18, max: 23, means: the child computed for 20 ticks while its parent competed}

  - id: wait2.sleeping
    title: Sleep is not running time, and loses none
    points: 1
    probe: times sleeping
    expect:
      - {fact: rtime, min: 11, max: 15, means: "the child was blocked on a pipe, and then computed for 3 ticks at a time, 12 in all, with 15 ticks of sleep in between"}
      - {fact: wtime, min: 0, max: longest_life, means: "wtime is at most the child's life, with or without its sleep"}

  - id: wait2.zombie
    title: Time as a zombie counts for nothing
    points: 2
    probe: times zombie
    expect:
      - &lifetime {fact: turnaround, min: shortest_life - 2, max: longest_life + 3, means: wtime + rtime is the time from fork to exit}

  - id: wait2.killed
    title: The times of a child that is killed end at its death
    points: 1
    probe: times killed
    expect:
      - {fact: turnaround, min: 0, max: longest_life + 3, means: "the child was killed in wait2, 40 ticks before it was reaped"}

  - id: wait2.history
    title: The times are the child's own, for its whole life
    points: 1
    probe: times history
    expect:
      - {fact: rtime, min: 18, max: 55, means: "the child computed for 20 ticks, waited while its own child did for 45, and called exec; another's zombie lay before it in the table"}
      - {fact: turnaround, min: 18, means: exec does not start a new life}

  - id: wait2.nice
    title: A call of nice changes no time
    points: 0.5
    needs: [wait2.running]
    policies: [3Q, RR]
    # A nice that brings the system down is charged in its own checks.
    waivedIf: [panic, hang]
    probe: times lowered
    expect:
      - {fact: rtime, min: 28, max: 34, means: "the child computed for 30 ticks, and called nice after every 10"}
      - {fact: turnaround, min: 28, means: nice does not start a new life}

  - id: wait2.long
    title: The times are right after more than five minutes
    points: 0.5
    needs: [wait2.running]
    instructionNanoseconds: 256
    timeLimit: 900
    policies: [GRT, RR]
    # Debugging messages that do no harm elsewhere can swamp so long a run on so slow a CPU.
    waivedIf: [flood, hang]
    probe: longrun
    expect:
      - {fact: rtime, min: lifetime - 2500, max: lifetime, means: the child computed for nearly all of its life}

  - id: wait2.reuse
    title: A process in a used slot starts with no time
    points: 1
    probe: times reuse
    expect:
      - {fact: rtime, min: 3, max: 7, means: "the child computed for 4 ticks, after others had used its slot"}
      - *lifetime

  - id: wait2.pointers
    title: A bad pointer gives -1 and reaps nothing
    points: 1
    probe: times pointers
    expect:
      - {fact: wtime_in_kernel, is: -1, means: a wtime that points into the kernel is refused}
      - {fact: rtime_in_kernel, is: -1, means: an rtime that points into the kernel is refused}
      - {fact: unmapped, is: -1, means: pointers beyond the heap are refused}
      - {fact: with_good_pointers_afterwards, is: child, means: none of those calls has reaped the child}

  - id: wait2.cpus
    title: rtime is counted on whichever CPU runs the process
    points: 1
    needs: [wait2.running]
    cpus: 2
    timeLimit: 60
    probe: times cpus
    expect: [{fact: percent_counted, min: 75, means: the ticks of two children on two CPUs are all counted}]

  # Task 3: nice. Only the first check is about what it returns. What it does to the schedule is judged under 3q.

  - id: nice.lowers
    title: nice returns 0 twice, and then -1
    points: 3
    policies: &nice-policies [3Q, RR]
    probe: levels
    expect: [{fact: first_three, is: "0, 0, -1", means: a new process can go down two levels}]

  - id: nice.floor
    title: A low process stays low
    points: 1
    policies: *nice-policies
    timeLimit: 20
    probe: queues
    expect:
      - {fact: after_more_calls, is: low, means: every call after the second leaves it low}
      - {fact: after_sleep, is: low, means: it is still low when it has slept}
      - {fact: after_a_turn, is: low, means: it is still low when it has used up a turn}
      - {fact: after_exec, is: low, means: it is still low when it has called exec}

  - id: nice.fresh
    title: Every new process starts high, and nice lowers only its caller
    points: 2
    policies: *nice-policies
    timeLimit: 20
    probe: queues
    expect:
      - {fact: child_of_low, is: high, means: the child of a low process starts high}
      - {fact: in_a_used_slot, is: high, means: so does a process in the slot of a low one}
      - {fact: parent_of_low, is: high, means: the parent of a low process stays high}

  # Task 3: the policies. Processes take their slots in the order of their forks.

  - id: rr.order
    title: RR goes on through the table after the slot that ran last
    points: 2
    policies: [RR]
    schedule: &sleepers
      parent: fork A, fork B, fork C, fork D, begin, wake C, wake A, wake D, wake B
      A: wait, spin 8, wait, spin 12
      B: wait, spin 24
      C: wait, spin 3, wait, spin 13
      D: wait, spin 9, wake C, wake A, spin 14
    rules: [order]
    expect:
      # The scheduler of the handout has the same order.
      - &real-turns {fact: longest_turn, min: 2, means: processes take turns of more than one tick}

  - id: rr.turn
    title: A turn under RR lasts QUANTA ticks, whatever came before it
    points: 2
    policies: [RR]
    schedule: *sleepers
    rules: [turn]

  - id: rr.interrupts
    title: Only the timer's interrupts count towards a turn
    points: 0.5
    needs: [rr.turn]
    policies: [RR]
    deviceInterrupts: true
    # The interrupts come in the host's time, so the scenario must take some of that.
    instructionNanoseconds: 1
    schedule:
      parent: fork A, fork B, begin, wake A, wake B
      A: wait, spin 150
      B: wait, spin 150
    rules: [turn]

  - id: rr.cpus
    title: A turn ends on every CPU
    points: 0.5
    needsAny: [rr.order, rr.turn]
    policies: [RR]
    cpus: 2
    timeLimit: 60
    probe: preempt
    expect: [{fact: cpus_never_preempted, is: 0, means: each of two CPUs is shared among six processes that compute}]

  - id: rr.idle
    title: RR goes on after the slot that ran last when the CPU has been idle
    points: 0.5
    needs: [rr.order]
    policies: [RR]
    # The scheduler loop of MIT's xv6 starts again from the first slot, and students are right to keep it.
    waivedIf: [base-fails]
    probe: idle
    expect: [{fact: first_to_run, is: C, means: "A, B and C woke together, and B had run last"}]

  - id: rr.rotation
    title: RR keeps its order with a full table
    points: 0.5
    needs: [rr.order]
    policies: [RR]
    instructionNanoseconds: 32
    timeLimit: 150
    probe: rotation
    expect: &in-turn [{fact: out_of_turn, is: 0, means: 56 processes that compute take their turns in the same order each time}]

  - id: rr.exit
    title: RR goes on from the slot of a process that exits, and a new process takes its place
    points: 1
    policies: [RR]
    schedule:
      parent: fork A, fork B, fork C, fork D, begin, wake A, wake B, wake C, wake D, reap, spin 6, fork E, spin 2
      A: wait, spin 24
      B: wait, spin 24
      C: wait, spin 2, exit
      D: wait, spin 24
      E: spin 8
    rules: [order]
    expect: [*real-turns]

  - id: rr.crowd
    title: RR loses no process, even when sleepers are killed or the table is full
    points: 1
    needsAny: [rr.order, rr.turn]
    policies: [RR]
    timeLimit: 15
    probe: crowd
    expect: &nobody-lost
      - {fact: killed, is: 6, means: each sleeper that is killed gets to exit}
      - {fact: finished, is: forked, means: each child gets to exit}

  - id: rr.default
    title: Without a SCHEDFLAG, the policy is RR
    points: 1
    needs: [rr.order]
    policies: [default]
    schedule: *sleepers
    rules: [order]
    expect: [*real-turns]

  - id: frr.queue
    title: Under FRR, a process that is created or has used up its turn goes to the back
    points: 2
    policies: [FRR]
    schedule:
      parent: fork A, begin, wake A
      A: wait, spin 1, fork B, spin 24
      B: spin 1, fork C, spin 22
      C: spin 7, fork D, spin 12
      D: spin 12
    rules: [order]
    expect:
      # Where a fork takes several ticks, switching on every tick would leave the order of arrival open.
      - *real-turns

  - id: frr.wakeup
    title: Under FRR, a process that wakes goes to the back
    points: 2
    policies: [FRR]
    schedule: *sleepers
    rules: [order]

  - id: frr.turn
    title: A turn under FRR lasts QUANTA ticks, whatever came before it
    points: 2.5
    needsAny: [frr.queue, frr.wakeup]
    policies: [FRR]
    schedule: *sleepers
    rules: [turn]

  - id: frr.rotation
    title: FRR keeps its order in a long queue, over hundreds of turns
    points: 0.5
    needs: [frr.queue]
    policies: [FRR]
    instructionNanoseconds: 32
    timeLimit: 150
    probe: rotation
    expect: *in-turn

  - id: frr.exit
    title: Under FRR, a parent that an exit wakes goes to the back
    points: 1
    policies: [FRR]
    schedule:
      parent: fork A, fork B, fork C, fork D, begin, wake A, wake B, wake C, wake D, reap, spin 8
      A: wait, spin 18
      B: wait, spin 18
      C: wait, spin 2, exit
      D: wait, spin 18
    rules: [order]
    expect: [*real-turns]

  - id: frr.crowd
    title: FRR loses no process, even when sleepers are killed or the table is full
    points: 1
    needsAny: [frr.queue, frr.wakeup]
    policies: [FRR]
    timeLimit: 15
    probe: crowd
    expect: *nobody-lost

  - id: grt.ratio
    title: Under GRT the lowest ratio runs, even when it is small or zero
    points: 3.5
    policies: [GRT]
    schedule:
      # X leaves a gap in the table.
      parent: fork A, fork X, fork B, fork C, spin 200, begin, wake X, reap, wake B
      A: wait, spin 34
      X: wait, exit
      B: wait, spin 10, wake A, spin 10, wake C, spin 16
      C: wait, spin 34
    rules: [order]

  - id: grt.age
    title: GRT divides by the time since creation, sleep included
    points: 3
    policies: [GRT]
    schedule:
      parent: fork A, spin 90, fork B, spin 40, fork C, begin, wake C, wake A, wake B, spin 4
      A: wait, spin 40
      B: wait, spin 25
      C: wait, spin 20
    rules: [order]

  - id: grt.newborn
    title: GRT follows ratios as they change, from age zero on
    points: 2
    policies: [GRT]
    # So fast that a fork and the next decision fall in one tick.
    instructionNanoseconds: 2
    timeLimit: 4
    schedule:
      parent: fork A, fork B, spin 40, begin, wake A
      A: wait, spin 12, wake B, fork C, wait, spin 6
      B: wait, spin 24
      C: spin 3, wake A, spin 8
    rules: [order]

  - id: grt.long
    title: GRT's ratios are right after more than five minutes
    points: 0.5
    needs: [grt.ratio]
    policies: [GRT]
    instructionNanoseconds: 256
    timeLimit: 900
    waivedIf: [flood, hang]
    probe: longrun
    expect:
      - {fact: least_percent_for_newcomer, min: 70, means: a new process has a lower ratio than one that has always run}

  - id: grt.crowd
    title: GRT loses no process, even when sleepers are killed or the table is full
    points: 1
    needsAny: [grt.ratio, grt.age]
    policies: [GRT]
    timeLimit: 15
    probe: crowd
    expect: *nobody-lost

  - id: 3q.queues
    title: Under 3Q, high runs before medium, and medium before low, however long they have waited
    points: 3
    policies: [3Q]
    schedule:
      parent: fork A, fork X, fork B, fork C, fork D, begin, wake X, reap, wake A, wake B, wake C, wake D
      A: nice, nice, wait, spin 8
      X: wait, exit
      B: nice, wait, spin 13
      C: wait, spin 500
      D: nice, nice, wait, spin 8
    rules: [priority]

  - id: 3q.wakeup
    title: A process that wakes in a higher queue takes over within a quantum
    points: 2
    policies: [3Q]
    schedule:
      # The process that is interrupted always has another of its own queue waiting behind it.
      parent: fork A, fork B, fork C, fork D, fork E, begin, wake A
      A: nice, nice, wait, wake E, spin 2, wake B, spin 12, wake C, spin 12
      B: nice, wait, wake D, spin 2, wake C, spin 12
      C: wait, spin 7, wait, spin 7
      D: nice, wait, spin 16
      E: nice, nice, wait, spin 30
    rules: [priority]

  - id: 3q.moves
    title: nice moves a running process down, and its child still starts high
    points: 2
    policies: [3Q]
    schedule:
      parent: fork A, fork B, fork C, begin, wake A
      A: wait, spin 2, wake B, nice, spin 12, wake C, nice, spin 12, fork D, spin 12
      B: wait, spin 12
      C: nice, wait, spin 12
      D: spin 14
    rules: [priority]

  - id: 3q.high
    title: The high queue runs under GRT
    points: 2
    needs: [3q.queues]
    policies: [3Q]
    schedule:
      parent: fork A, fork B, fork C, spin 120, fork D, begin, wake B, spin 9
      A: wait, spin 34
      B: wait, spin 10, wake A, spin 10, wake C, wake D, spin 16
      C: wait, spin 34
      D: wait, spin 20
    rules: [order]

  - id: 3q.medium
    title: The medium queue runs under FRR
    points: 2
    needs: [3q.queues]
    partial: true
    policies: [3Q]
    schedule:
      parent: fork A, fork B, fork C, fork D, begin, wake C, wake A, wake D, wake B
      A: nice, wait, spin 8, wait, spin 12
      B: nice, wait, spin 24
      C: nice, wait, spin 3, wait, spin 13
      D: nice, wait, spin 9, wake C, wake A, spin 14
    rules: [order, turn]
    queue: medium

  - id: 3q.low
    title: The low queue runs under RR
    points: 2
    needs: [3q.queues]
    partial: true
    policies: [3Q]
    schedule:
      parent: fork A, fork B, fork C, fork D, fork E, begin, wake C, wake A, wake D, wake B
      A: nice, nice, wait, spin 8, wait, spin 17
      B: nice, nice, wait, spin 29
      C: nice, nice, wait, spin 3, wait, spin 7, wake E, spin 11
      D: nice, nice, wait, spin 9, wake C, wake A, spin 19
      E: wait, spin 2
    rules: [order, turn]
    queue: low

  - id: 3q.crowd
    title: 3Q loses no process, even when sleepers are killed or the table is full
    points: 1
    needs: [3q.queues]
    policies: [3Q]
    timeLimit: 15
    probe: crowd nice
    expect: *nobody-lost

  # Task 4: the student's own programs, watched by probes/spy.c.

  - id: sanity.rr-lines
    title: RRsanity forks 10 children, and each prints its 1,000 lines
    points: 2
    partial: true
    watch: RRsanity lines

  - id: sanity.rr-times
    title: When all have exited, RRsanity prints each child's three times
    points: 2
    partial: true
    watch: RRsanity times

  - id: sanity.g-father
    title: Gsanity prints the father's pid, sleeps for 10 seconds and forks once
    points: 1
    policies: &gsanity-policies [GRT, RR, FRR, 3Q]
    watch: Gsanity father

  - id: sanity.g-lines
    title: In Gsanity, father and child each print their 50 lines
    points: 2
    partial: true
    policies: *gsanity-policies
    watch: Gsanity lines

  - id: sanity.cids
    title: sanity forks 30 children, and each prints its cid 500 times
    points: 2
    partial: true
    policies: &sanity-policies [3Q, RR, FRR, GRT]
    watch: sanity lines

  - id: sanity.priorities
    title: Each child of sanity calls nice as its cid says
    points: 1
    policies: *sanity-policies
    watch: sanity priorities

  - id: sanity.averages
    title: sanity prints the averages of all children and of each priority
    points: 2
    partial: true
    policies: *sanity-policies
    watch: sanity averages

  - id: sanity.times
    title: sanity prints each child's three times
    points: 2
    partial: true
    policies: *sanity-policies
    watch: sanity times

  - id: build.warnings
    title: The code compiles without new warnings
    warnings: {each: 1, most: 5}
