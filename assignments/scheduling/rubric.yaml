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
      /a_long_way_in/from_the_root/to_the_program/in_the_folder/with_long_name: say
      /top: say
    steps:
      - type: "export PATH /a0/:/missing/:/b0/:/c0/:/d0/:/:/g0/:/h0/:/e0/:/applications/utilities/:"
      - type: hi
        expect:
          - &last-directory {fact: ran, is: /applications/utilities/hi}
          - {fact: in_root, is: "yes", means: it runs in the shell's working directory}
      - type: y
        expect: [{fact: ran, is: /e0/y, means: a short directory may follow a longer one}]
      - type: cd a0
      - type: hi
        expect: [*last-directory]
      - type: top
        expect: [{fact: ran, is: /top, means: the root is a directory like any other}]
      - type: cd /
      - type: fourteen_bytes
        expect: [{fact: ran, is: /e0/fourteen_bytes}]
      - type: "export PATH /a0/:/a_long_way_in/from_the_root/to_the_program/in_the_folder/:/e0/:"
      - type: with_long_name
        expect: [{fact: ran, is: /a_long_way_in/from_the_root/to_the_program/in_the_folder/with_long_name}]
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
      - keys: <right*2>
        expect: [{screen: /say abxdf}, {cursor: 1}]
      - keys: e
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
      # The first edit moves text across the 128th byte of input, and the second across the 1,024th.
      - &short {type: /say 0123456789012345678901234567890123456789012345678, repeat: 2}
      - &edit
        keys: /say axdefghijklmnop<left*13><backspace>bc<enter>
        expect: [{fact: arguments, is: abcdefghijklmnop}]
      - {type: /say 0123456789012345678901234567890123456789012345678901234567890123456789012345678901234, repeat: 9}
      - type: /say 0123456789012345678901234567890123456789012345678
      - *edit
      - *short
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
      - {fact: wtime, min: shortest_life - 23, max: longest_life - 18, means: "from its fork on, the child waited whenever it was not running, and the last process in its slot had slept"}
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
    probe: times pointers-to-the-end
    expect:
      - {fact: wtime_in_kernel, is: -1, means: a wtime that points into the kernel is refused}
      - {fact: rtime_in_kernel, is: -1, means: an rtime that points into the kernel is refused}
      - {fact: unmapped, is: -1, means: pointers beyond the heap are refused}
      - {fact: with_good_pointers_afterwards, is: child, means: none of those calls has reaped the child}
      - {fact: across_the_end, is: -1, means: an int that only begins in the caller's memory is refused}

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

diagnostics:
  # At the end, the first slot, the highest ratio, the lowest and the last slot are four different processes.
  - policies: [GRT, 3Q]
    schedule:
      parent: fork A, fork B, fork C, fork D, fork E, begin, wake A
      A: wait, spin 20, wake B, wait, spin 3
      B: wait, spin 45, wake C, wait, spin 3
      C: wait, spin 6, wake D, wait, spin 3
      D: wait, spin 20, wake E, wait, spin 3
      E: wait, wake A, wake B, wake C, wake D

# Mistakes in the policies themselves are found from the schedules. Where two of these fit one check, the first is named.
causes:
  # PATH

  - id: path-not-searched
    message: Your shell finds no command through PATH.
    hint: Run export in the shell itself, and not in a child, and try each directory when exec fails.
    checks: [path.search]
    fails: [path.list, path.slash, path.replace, path.compound, path.syntax]
    explains: [path.]

  - id: path-first-directory-only
    message: Your shell looks only in the first directory of PATH.
    hint: Go on to the next directory when exec fails.
    checks: [path.search]
    fails: [path.error, path.slash]
    passes: [path.compound, path.replace]
    explains: [path.]

  - id: path-needs-slash
    message: Your shell finds a command only if its directory ends in a slash.
    hint: Put a slash between the directory and the name.
    checks: [path.slash]
    passes: [path.search, path.compound]

  - id: path-directory-before-cwd
    message: Your shell tries PATH before the working directory.
    checks: [path.order]
    says: ^ran was "/b3/hi"

  - id: path-wrong-order
    message: Your shell does not try the directories from left to right.
    checks: [path.order]
    says: ^ran was "/[ac]3/hi"\nran is "/b3/hi"

  - id: path-not-replaced
    message: A new export PATH leaves some of the old list in force.
    hint: Empty the list before you fill it.
    checks: [path.replace]
    says: ^ran was "/[ab]4/
    explains: [path.]

  - id: path-error-too-soon
    message: Your shell prints an error for a directory that lacks the command, though a later one has it.
    hint: Print it once, after the whole search.
    checks: [path.error]
    says: no error is printed

  - id: path-no-error
    message: Your shell prints nothing when a command is found nowhere.
    checks: [path.error]
    says: an error is printed

  - id: path-not-in-compound-commands
    message: PATH is not searched inside a pipeline, a list or a redirection.
    hint: Search in the one place where every command is executed.
    checks: [path.compound]
    passes: [path.search, path.syntax]

  - id: path-lost-after-syntax-error
    message: A syntax error loses or changes the list of directories.
    hint: Change the list only once the whole line has been parsed, and do not let the shell itself exit.
    checks: [path.syntax]
    says: ""
    passes: [path.search, path.compound]

  - id: path-changes-directory
    message: A command that is found through PATH runs in another working directory.
    hint: Build the whole path, and do not call chdir.
    checks: [path.list]
    says: ^in_root was

  - id: path-list-cut-short
    message: Your shell does not get through a long list, a long or very short directory name, or a directory that is missing.
    hint: Allow ten directories of 1 to 60 characters, leave room for the command's name, end each joined path with a 0, and go on after every failure.
    checks: [path.list]
    says: ""
    passes: [path.search, path.slash, path.order]

  - id: path-searches-slash-names
    message: Your shell searches PATH for a name that has a slash in it.
    checks: [path.details]
    says: ^ran was "/b8/

  - id: path-export-prefix
    message: Your shell takes any command that starts with "export" for export.
    hint: Compare the whole word.
    checks: [path.details]
    says: exporter is an ordinary

  - id: path-stops-at-directory
    message: The search stops at a directory that has the command's name.
    hint: Try exec itself, and go on if it fails.
    checks: [path.details]
    says: goes on past the directory

  - id: path-extra-spaces
    message: Extra spaces in export PATH break it.
    hint: Skip any number of spaces between the words.
    checks: [path.details]
    says: '\nran is "/a8/hi"'
    passes: [path.replace]

  # Arrow keys

  - id: arrows-overwrite
    message: A typed character replaces the one at the cursor.
    hint: Move the rest of the line along first.
    checks: [arrows.insert]
    says: ^arguments was "abcf"
    explains: [arrows.]

  - id: arrows-enter-cuts-line
    message: Enter drops what comes after the cursor, or puts the newline at the cursor.
    hint: Move to the end of the line before you add the newline.
    checks: [arrows.insert]
    says: ^arguments was "abc"
    explains: [arrows.]

  - id: arrows-ignored
    message: The arrow keys do not move the cursor.
    hint: The keyboard driver gives them codes of their own. Handle those in the console.
    checks: [arrows.insert]
    says: ^arguments was "adef\W*bc"
    explains: [arrows.]

  - id: arrows-right-broken
    message: The right arrow does not move the cursor forwards by one.
    checks: [arrows.right]
    passes: [arrows.insert, arrows.backspace]
    explains: [arrows.]

  - id: arrows-backspace-misplaced
    message: Backspace in the middle of a line does not remove the character before the cursor.
    hint: Close the gap, and shorten the line.
    checks: [arrows.backspace]
    passes: [arrows.insert, arrows.right]
    explains: [arrows.]

  - id: arrows-cursor-not-shown
    message: The screen's cursor is not where the next character will go.
    hint: Move the hardware cursor on every key.
    checks: [arrows.screen]
    says: ^the screen's cursor was

  - id: arrows-screen-not-redrawn
    message: The right line runs, but the screen does not show it after an edit.
    hint: Redraw the rest of the line after each edit, and blank what it no longer covers.
    checks: [arrows.screen]
    passes: [arrows.right, arrows.backspace]
    explains: [arrows.wrap, arrows.ends]

  - id: arrows-past-the-end
    message: The cursor can move beyond an end of the line.
    hint: Stop it at the start of the line, and at its end.
    checks: [arrows.ends]
    says: ""
    passes: [arrows.insert, arrows.backspace]

  - id: arrows-output-over-line
    message: After Enter, output starts at the cursor and covers the rest of a wrapped line.
    hint: Move the screen's cursor to the end of the line first.
    checks: [arrows.wrap]
    says: starts below the whole line

  - id: arrows-long-line
    message: Editing goes wrong in a line that is longer than a row of the screen.
    hint: Let the cursor and the redrawing cross from one row to the next, over any length.
    checks: [arrows.wrap]
    passes: [arrows.screen, arrows.later]

  - id: arrows-buffer-wrap
    message: Editing goes wrong once the input buffer has wrapped round.
    hint: Take every index modulo the size of the buffer, and compare the unwrapped ones.
    checks: [arrows.later]
    says: ""
    passes: [arrows.insert, arrows.backspace]
    explains: [arrows.wrap]

  # wait2

  - id: one-byte-stored
    message: wait2 stores only one byte of each time.
    hint: Copy sizeof(int) bytes, through a pointer to int.
    checks: [wait2.running]
    expect: [{fact: rtime, min: 1431655680, max: 1431655935}]
    says: was (?!1431655765)
    explains: [wait2.]

  - id: times-not-stored
    message: wait2 does not store the times where its caller asked.
    hint: Write through the pointers, and not to them.
    checks: [wait2.running]
    expect: [{fact: rtime, is: 1431655765}]
    explains: [wait2.]

  - id: times-cleared-too-soon
    message: wait2 stores 0 for both times.
    hint: Read them before the child's slot is cleared.
    checks: [wait2.running]
    expect: [{fact: rtime, is: 0}, {fact: wtime, is: 0}]
    explains: [wait2.]

  - id: running-time-not-counted
    message: rtime is 0, however long a child has run.
    hint: Add to the running process's count on each timer tick.
    checks: [wait2.waiting]
    expect: [{fact: rtime, is: 0}]
    fails: [wait2.running]
    explains: [wait2., grt., 3q.high]

  - id: times-swapped
    message: wait2 stores the running time in wtime, and the waiting time in rtime.
    hint: Check the order of the arguments, from the stub to the handler.
    checks: [wait2.running]
    expect: [{fact: wtime, min: 258, max: 264}, {fact: rtime, min: 0, max: 8}]
    passes: [wait2.zombie]
    explains: [wait2.]

  - id: exit-time-not-set
    message: wtime comes out negative, as if the time of the child's exit were never recorded.
    hint: Record the tick in exit, and read it before the slot is cleared.
    checks: [wait2.zombie]
    expect: [{fact: wtime, max: -5}, {fact: rtime, min: 3, max: 7}]
    explains: [wait2.]

  - id: running-time-doubled
    message: Each tick of running is counted twice.
    hint: Count it in one place.
    checks: [wait2.running]
    expect: [{fact: rtime, min: 510, max: 530}]
    explains: [wait2.]

  - id: running-time-misses-ticks
    message: rtime misses some ticks, such as those that come while the child is in a system call.
    hint: Count a tick whether it interrupts the program or the kernel.
    checks: [wait2.running]
    expect: [{fact: rtime, min: 250, max: 257}]
    explains: [wait2.]

  - id: zombie-time-counted
    message: The time that a child spends as a zombie is counted.
    hint: Work from the tick of its exit, and not from the present one.
    checks: [wait2.zombie]
    expect: [{fact: turnaround, min: longest_life + 48, max: longest_life + 54}]
    explains: [wait2.waiting, wait2.sleeping, wait2.killed]

  - id: turnaround-as-wtime
    message: wtime includes the time that the child ran.
    hint: Subtract rtime from the time between creation and exit.
    checks: [wait2.waiting]
    expect: [{fact: wtime, min: shortest_life - 1, max: longest_life + 1}, {fact: rtime, min: 18, max: 23}]
    explains: [wait2.zombie, wait2.reuse, wait2.killed, wait2.sleeping]

  - id: creation-time-not-set
    message: wtime is far too high, as if the child had been created with its parent, or when the system started.
    hint: Record the tick when a process is created.
    checks: [wait2.zombie]
    expect: [{fact: turnaround, min: longest_life + 4}, {fact: rtime, min: 3, max: 7}]
    fails: [wait2.reuse, wait2.waiting]
    explains: [wait2., grt., 3q.high]

  - id: waiting-counted-as-running
    message: rtime grows while the child waits for the CPU.
    hint: Count a tick only for a process that is RUNNING.
    checks: [wait2.waiting]
    expect: [{fact: rtime, min: 30}]
    passes: [wait2.running]
    explains: [wait2.sleeping, wait2.history]

  - id: waiting-not-counted
    message: wtime is 0 for a child that had to wait for the CPU.
    hint: Count the ticks in which it is runnable. If you subtract its sleep, start that count afresh for each process.
    checks: [wait2.waiting]
    expect: [{fact: wtime, is: 0}, {fact: rtime, min: 18, max: 23}]

  - id: running-time-not-reset
    message: A new process starts with the times of its parent, or of the last process in its slot.
    hint: Set them when a process is created.
    checks: [wait2.reuse]
    expect: [{fact: turnaround, min: 0}]
    passes: [wait2.running]
    explains: [wait2., grt.long]

  - id: sleep-counted-as-running
    message: rtime grows while the child sleeps.
    hint: Count a tick only for a process that is RUNNING.
    checks: [wait2.sleeping]
    expect: [{fact: rtime, min: 25}]
    explains: [wait2.history]

  - id: running-time-lost-on-sleep
    message: The ticks that a child ran just before it slept are lost.
    hint: Count each tick as it comes, and not when a turn is used up.
    checks: [wait2.sleeping]
    expect: [{fact: rtime, max: 10}]

  - id: reaps-others-children
    message: wait2 takes a zombie that is not its caller's child.
    checks: [wait2.history]
    expect: [{fact: is_own_child, is: 0}]
    passes: [wait2.pid]

  - id: times-lost
    message: A child's times are lost when it calls exec, or when another process's zombie lies before it in the table.
    hint: Set them only when a process is created, and read them from the child that is reaped.
    checks: [wait2.history]
    expect: [{fact: turnaround, max: 17}]
    passes: [wait2.running, wait2.pid]

  - id: others-time-counted
    message: A child's rtime includes that of its own children.
    checks: [wait2.history]
    expect: [{fact: rtime, min: 56}]

  - id: killed-child-timed-wrongly
    message: A child that is killed does not end, or its times do not end with it.
    hint: A process that is killed in wait2 must leave it, and its exit must be recorded like any other.
    checks: [wait2.killed]
    says: ""
    passes: [wait2.zombie]

  - id: child-not-reaped
    message: wait2 leaves the child a zombie, so the next call returns it again.
    hint: Free its slot, as wait does.
    checks: [wait2.pid]
    expect: [{fact: returned, min: 1}, {fact: after_the_last_child, is: returned}]
    explains: [wait2.]

  - id: always-fails
    message: wait2 returns -1 even when there is a child.
    hint: Check that the kernel's table has the call under the stub's number, and that good pointers are taken.
    checks: [wait2.running]
    says: returned -1 though there was a child
    explains: [wait2.]

  - id: wrong-return-value
    message: wait2 does not return the child's pid.
    hint: Keep the pid before the slot is cleared, and return it from the handler.
    checks: [wait2.pid]
    says: ^returned was
    explains: [wait2.pointers]

  - id: no-child-not-an-error
    message: wait2 does not return -1 when there is no child.
    checks: [wait2.pid]
    says: ^(without_children|after_the_last_child) was|hung

  - id: plain-wait-broken
    message: Plain wait no longer returns the child's pid.
    checks: [wait2.pid]
    says: ^returned_by_wait was

  - id: pointer-unchecked
    message: wait2 does not refuse a bad pointer.
    hint: Check both pointers, each for a whole int, before you wait, and return -1.
    checks: [wait2.pointers]
    says: ^(wtime_in_kernel|rtime_in_kernel|unmapped|across_the_end) was|panicked|reset

  - id: bad-pointer-reaps
    message: wait2 refuses a bad pointer only after it has reaped the child.
    hint: Check both pointers before you wait.
    checks: [wait2.pointers]
    says: ^with_good_pointers_afterwards was
    passes: [wait2.pid]

  - id: orphans-mishandled
    message: An orphan is not handed to init.
    checks: [wait2.pid]
    says: ^after_an_orphan was

  - id: first-cpu-only
    message: rtime is counted on only one CPU.
    hint: Every CPU has a timer. Count outside the code that only the first one runs.
    checks: [wait2.cpus]
    expect: [{fact: percent_counted, min: 30, max: 74}]

  - id: nice-resets-times
    message: nice changes the times of its caller.
    checks: [wait2.nice]
    passes: [wait2.history, wait2.zombie, wait2.sleeping, wait2.waiting]

  - id: time-overflows
    message: rtime goes wrong in a long run.
    hint: Look for a type that is too small.
    checks: [wait2.long]
    passes: [wait2.history, wait2.nice, wait2.sleeping]
    explains: [grt.long]

  # nice

  - id: nice-returns-level
    message: nice returns a level, or true and false, and not 0 or -1.
    checks: [nice.lowers]
    says: was "(\d, [1-9], -?\d|[1-9], \d, -?\d)"
    passes: [3q.queues]

  - id: nice-wraps-round
    message: nice takes a low process back to the high queue.
    hint: Leave a low process as it is.
    checks: [nice.floor]
    says: ^after_more_calls was
    passes: [3q.queues]
    explains: [nice.lowers]

  - id: nice-never-fails
    message: nice returns 0 for a process that is already low.
    checks: [nice.lowers]
    says: was "0, 0, 0"
    passes: [3q.queues, nice.floor]

  - id: nice-skips-medium
    message: One call of nice takes a process straight to the low queue.
    checks: [nice.lowers]
    says: was "0, -1, -1"
    explains: [nice., 3q.]

  - id: levels-ignored
    message: nice does not move its caller to a lower queue.
    hint: Check that nice changes the priority that the scheduler reads, and in the right direction.
    checks: [nice.lowers]
    says: was "(0, 0, 0|-1, -1, -1)"
    fails: [3q.queues]
    explains: [nice., 3q.queues, 3q.wakeup, 3q.moves]

  - id: wakes-at-top
    message: A low process is no longer low after it has slept.
    hint: A process that wakes goes back to its own queue.
    checks: [nice.floor]
    says: ^after_sleep was

  - id: turn-resets-level
    message: A low process is no longer low after it has used up a turn.
    checks: [nice.floor]
    says: ^after_a_turn was

  - id: exec-resets-level
    message: exec puts a process back in the high queue.
    hint: Set the priority when a process is created, and nowhere else.
    checks: [nice.floor]
    says: ^after_exec was

  - id: level-inherited
    message: A child starts in its parent's queue.
    hint: Set the priority of every new process to high.
    checks: [nice.fresh]
    says: ^child_of_low was
    expect: [{fact: in_a_used_slot, is: high}]
    explains: [3q.moves]

  - id: level-kept-in-slot
    message: A new process starts in the queue of the last process in its slot.
    hint: Set the priority of every new process to high.
    checks: [nice.fresh]
    expect: [{fact: in_a_used_slot, is: not high}]
    explains: [3q.]

  # The policies. The first few add checks to causes that the schedules show.

  - id: integer-division
    explains: [grt.long]

  - id: zero-means-no-minimum
    explains: [grt.long]

  - id: switches-every-tick
    explains: [rr., frr., 3q.medium, 3q.low]

  - id: shared-turn-counter
    explains: [rr.turn, frr.turn]

  - id: turn-count-not-reset
    explains: [rr.turn, frr.turn]

  - id: never-preempts
    explains: [rr., frr.]

  - id: divides-by-zero
    message: Your GRT divides by zero, which is the age of a process in the tick of its creation.
    hint: Give such a process a ratio without dividing.
    checks: [grt.newborn, grt.ratio, grt.age]
    says: (?i)divi|trap 0\b
    explains: [grt., 3q., nice.]

  - id: console-flooded
    message: Your kernel prints so much that the checks cannot finish.
    hint: Take out the messages that it prints while it schedules.
    checks: [rr., frr., grt., 3q.]
    says: flooded the console

  - id: rr-restarts-after-idle
    message: After the CPU has been idle, your RR starts again from the first slot.
    hint: Keep the slot that ran last, even when a scan finds nothing.
    checks: [rr.idle]

  - id: rr-restarts-after-exit
    message: After a process exits, your RR does not go on from its slot.
    hint: Remember the slot, and not the process.
    checks: [rr.exit]
    passes: [rr.order, rr.turn]

  - id: turn-counts-device-interrupts
    message: Interrupts from devices are counted as ticks of a turn.
    hint: Count only the timer's.
    checks: [rr.interrupts]

  - id: turn-ends-on-first-cpu-only
    message: Turns end on only one CPU.
    hint: Count a turn outside the code that only the first CPU runs.
    checks: [rr.cpus]
    passes: [rr.turn]

  - id: queue-too-small
    message: The order of turns goes wrong with a nearly full table, or after hundreds of turns.
    hint: Look for a queue with fewer than NPROC places, a scan that stops early, or a counter that wraps round.
    checks: [frr.rotation, rr.rotation]
    passes: [rr.turn, frr.turn, frr.wakeup]

  - id: ratio-overflows
    message: Your GRT compares ratios wrongly once a process is old.
    hint: Products of tick counts need 64 bits.
    checks: [grt.long]
    passes: [grt.age, grt.newborn, wait2.long, wait2.reuse]

  - id: killed-sleeper-lost
    message: A sleeper that is killed never runs again.
    hint: kill makes a sleeper runnable too, so it must do all that a wake-up does.
    checks: [rr.crowd, frr.crowd, grt.crowd, 3q.crowd]
    says: (?s)hung.*Killing six sleeping children[^\n]*\s*\z

  - id: lost-with-full-table
    message: A process never runs when the table is full.
    hint: Check that the scan, or the queue, takes in every one of the NPROC slots.
    checks: [rr.crowd, frr.crowd, grt.crowd, 3q.crowd]
    says: (?s)hung.*Filling the process table

  # The three programs

  - id: program-missing
    message: One of the three programs is missing, or does not compile.
    hint: Put it in UPROGS, under the name that the task sheet gives, and hand in its source.
    checks: [sanity.]
    says: ^there is no program

  - id: wait2-not-used
    message: A program prints figures without calling wait2.
    checks: [sanity.rr-times, sanity.times, sanity.averages]
    says: never called wait2

  - id: children-run-one-by-one
    message: A program waits for a child before it has forked the rest, so they never compete.
    hint: Fork all of them in one loop, and wait in another.
    checks: [sanity.]
    says: waited for a child before
    explains: [sanity.rr-times, sanity.times]

  - id: wrong-number-of-children
    message: A program has the wrong number of children, or its children fork too.
    hint: Check the bounds of the loop, and that each child exits.
    checks: [sanity.rr-lines, sanity.g-lines, sanity.cids]
    says: the parent forked \d+, and they

  - id: missing-exit
    message: A process ends without calling exit.
    hint: A program that returns from main is killed.
    checks: [sanity.]
    says: never reached exit

  - id: pid-as-cid
    message: The children of sanity print their pids, and not their cids.
    checks: [sanity.cids]
    says: in place of a cid

  - id: wrong-line-count
    message: A program prints its line the wrong number of times.
    hint: Check the bounds of the loop.
    checks: [sanity.rr-lines, sanity.g-lines, sanity.cids]
    says: printed \d+ such lines|printed its number \d+ times

  - id: wrong-numbers-in-lines
    message: A program's lines have the wrong pid, or do not count up by one.
    hint: Call getpid after the fork, and check the order of the arguments.
    checks: [sanity.rr-lines, sanity.g-lines, sanity.cids]
    says: one of its lines was

  - id: wrong-wording
    message: A program's lines are not worded as the task sheet says.
    checks: [sanity.rr-lines, sanity.g-lines]
    says: each line reads

  - id: sleeps-wrong-time
    message: Gsanity does not sleep for 10 seconds before it forks.
    hint: sleep takes ticks, and a second has 100.
    checks: [sanity.g-father]
    says: the fork came

  - id: father-line-wrong
    message: Gsanity does not begin with the father's pid.
    checks: [sanity.g-father]
    says: Father pid is

  - id: wrong-nice-counts
    message: The children of sanity do not call nice as their cids say.
    hint: Once for a remainder of 0, twice for 1, and not at all for 2.
    checks: [sanity.priorities]
    says: called nice \d+ times
    explains: [sanity.averages]

  - id: nice-too-late
    message: The children of sanity call nice only after their printing.
    checks: [sanity.priorities]
    says: after its printing

  - id: no-turnaround
    message: A program does not print the turnaround time, which is wtime + rtime.
    checks: [sanity.rr-times, sanity.times]
    says: ^with the grader.s made-up times from wait2, it never printed the turnaround
    explains: [sanity.averages]

  - id: times-mislabelled
    message: A program prints one time under the name of another.
    hint: Check the order of wait2's arguments, and of printf's.
    checks: [sanity.rr-times, sanity.times]
    says: printed one time as another
    explains: [sanity.averages]

  - id: times-printed-too-soon
    message: A program prints a child's times before all the children have exited.
    hint: Keep the times in an array, and print them after the last wait2.
    checks: [sanity.rr-times, sanity.times]
    says: were printed sooner

  - id: times-missing
    message: A program does not print the times that wait2 gave it for each child.
    hint: Keep each child's times apart, and print all of them.
    checks: [sanity.rr-times, sanity.times]
    says: never printed the (waiting|running)
    explains: [sanity.averages]

  - id: times-of-wrong-child
    message: A program gives a child's times under another child's pid or cid.
    hint: Children exit in any order. Use the pid that wait2 returns.
    checks: [sanity.rr-times, sanity.times]
    says: it printed the times of (pid|cid)
    explains: [sanity.averages]

  - id: groups-misnamed
    message: sanity gives one priority's averages under the name of another.
    hint: A remainder of 0 is medium, 1 is low and 2 is high.
    checks: [sanity.averages]
    says: group's averages as the

  - id: wrong-averages
    message: sanity has the right times for each child, but not the right averages.
    hint: Check which children go into each sum, and what it is divided by.
    checks: [sanity.averages]
    passes: [sanity.times, sanity.priorities]

  - id: new-warnings
    message: Your code has compiler warnings that the base does not have.
    hint: Run make clean and then make under each policy, and read each one.
    checks: [build.warnings]
