using Xv6.Scheduling.Checking;
using Xv6.Scheduling.Traces;

namespace Xv6.Scheduling.Scenarios;

/// <summary>What the scheduler must have done, worked out from what the processes of a scenario saw.</summary>
/// <remarks>
/// Each process logs every tick in which it runs, and every step that it takes. The logs say nothing of the kernel's
/// decisions, but those follow from them: when another process appears, the one before it was preempted, unless it had
/// just blocked or exited. The result is the same list of events that our own kernel traces, so one checker serves
/// both. A process's pid here is its index in the scenario, and ticks count from the start of the logging.
/// </remarks>
internal sealed class ObservedSchedule
{
    private const int Parent = 0;

    // A child runs for a moment before it first blocks, and a tick or two may find it doing so.
    private static readonly Bounds SetupTime = new(0, 2);

    private readonly Scenario scenario;
    private readonly List<ScheduleEvent> events = [];
    private readonly Dictionary<int, ProcessBackground> backgrounds = [];
    private readonly List<int?> owners = [];
    private readonly List<int?> slots = [Parent];
    private readonly Queue<ScriptStep>[] callsToCome;
    private readonly HashSet<int> created = [];
    private readonly HashSet<int> forking = [];
    private readonly HashSet<int> zombies = [];

    // What each process that is not runnable waits for, and the wake-ups and exits that came before their wait.
    private readonly Dictionary<int, StepKind> asleep = [];
    private readonly List<(int Process, StepKind Awaited)> pendingSignals = [];

    private int? running;
    private int now;
    private int turn;

    public ObservedSchedule(Scenario scenario, List<LogEntry> log)
    {
        this.scenario = scenario;
        callsToCome = [.. scenario.Scripts.Select(script => new Queue<ScriptStep>(script.Calls))];
        var start = log.First(entry => entry.Kind == StepKind.Running).Tick;
        foreach (var birth in log.Where(entry => entry.Kind == StepKind.Forked))
        {
            var ran = scenario.InitialChildren.Contains(birth.Child) ? SetupTime : Bounds.Exactly(0);
            backgrounds[birth.Child] = new(Name(birth.Child), new(birth.ForkTick - start, birth.Tick - start), ran);
        }

        AddInitialProcesses(start);
        foreach (var entry in log.SkipWhile(entry => entry.Kind != StepKind.Running))
        {
            AdvanceTo(entry.Tick - start, entry.Process);
            GiveCpu(entry.Process);
            Apply(entry);
        }
    }

    public IReadOnlyList<ScheduleEvent> Events => events;

    public Tolerance Tolerance => new(IsLenient: true, backgrounds);

    /// <summary>Who ran last in each tick.</summary>
    public IReadOnlyList<string> Owners => [.. owners.Select(owner => owner is { } process ? Name(process) : "")];

    /// <summary>The most ticks in a row that one process kept the CPU while another wanted it.</summary>
    public int LongestTurn { get; private set; }

    public string Name(int process) => scenario.Scripts[process].Name;

    /// <summary>
    /// The parent is running and its first children are asleep. Nothing is known of the parent's past.
    /// </summary>
    private void AddInitialProcesses(int start)
    {
        backgrounds[Parent] = new(Name(Parent), new(-start, 0), new(0, start));
        owners.Add(null);
        foreach (var child in scenario.InitialChildren)
        {
            TakeSlot(child);
            created.Add(child);
            asleep[child] = StepKind.Wait;
            backgrounds[child] = backgrounds[child] with { IsAsleep = true };
            Emit(EventKind.Create, child, slots.IndexOf(child));
            foreach (var _ in scenario.Scripts[child].Steps.TakeWhile(step => step.Kind == StepKind.Call))
            {
                MakeNextCall(child);
            }
        }

        Create(Parent);
    }

    /// <summary>Accounts for the ticks up to one in which a process was seen.</summary>
    private void AdvanceTo(int tick, int seen)
    {
        while (now < tick)
        {
            now++;
            owners.Add(null);
            var contested = running is not null && created.Count - asleep.Count > 1;
            turn = contested ? turn + 1 : 0;
            LongestTurn = Math.Max(LongestTurn, turn);

            // Nobody can log from inside a slow fork, or while the kernel is busy switching to them.
            int? owner =
                now == tick ? seen
                : running is { } last && forking.Contains(last) ? last
                : forking.Count > 0 ? forking.First()
                : now + 1 >= tick ? seen
                : null;
            if (owner is null)
            {
                PreemptRunning();
            }
            else if (owner == running)
            {
                Emit(EventKind.Keep, owner.Value);
            }

            if (owner is not null)
            {
                GiveCpu(owner.Value);
            }
        }
    }

    private void GiveCpu(int process)
    {
        // A child can be seen before its parent has returned from the fork.
        Create(process);
        owners[now] = process;
        if (running != process)
        {
            PreemptRunning();
            Emit(EventKind.Dispatch, process);
            running = process;
            turn = 0;
        }
    }

    private void PreemptRunning()
    {
        if (running is { } process)
        {
            Emit(EventKind.Preempt, process);
        }

        running = null;
    }

    private void Apply(LogEntry entry)
    {
        var process = entry.Process;
        switch (entry.Kind)
        {
            case StepKind.Wake:
                Signal(entry.Number, StepKind.Wait);
                break;
            case StepKind.Wait or StepKind.Reap when pendingSignals.Remove((process, entry.Kind)):
                break;
            case StepKind.Wait or StepKind.Reap or StepKind.Finished:
                Leave(EventKind.Sleep, entry);
                break;
            case StepKind.Exit:
                Signal(scenario.ParentOf(process), StepKind.Reap);
                zombies.Add(process);
                Leave(EventKind.Exit, entry);
                break;
            case StepKind.Reaped:
                FreeSlotOfChild(process);
                break;
            case StepKind.Call:
                MakeNextCall(process);
                break;
            case StepKind.Fork:
                forking.Add(process);
                TakeSlot(entry.Number);
                Emit(EventKind.Fork, entry.Number, process);
                break;
            case StepKind.Forked:
                forking.Remove(process);
                Create(entry.Child);
                break;
        }
    }

    private void MakeNextCall(int process)
    {
        var call = callsToCome[process].Dequeue();
        events.Add(new(now, EventKind.Call, process, Value: call.Argument, Name: call.Call));
    }

    private void Signal(int process, StepKind awaited)
    {
        if (asleep.GetValueOrDefault(process) == awaited)
        {
            asleep.Remove(process);
            Emit(EventKind.Wake, process);
        }
        else
        {
            pendingSignals.Add((process, awaited));
        }
    }

    private void Leave(EventKind how, LogEntry entry)
    {
        Emit(how, entry.Process);
        asleep[entry.Process] = entry.Kind;
        running = null;
    }

    // Every xv6 searches its table from the start, both for a free slot and for a zombie.
    private void TakeSlot(int process)
    {
        slots.Add(null);
        slots[slots.IndexOf(null)] = process;
    }

    private void FreeSlotOfChild(int parent)
    {
        var slot = slots.FindIndex(
            holder => holder is { } child && zombies.Contains(child) && scenario.ParentOf(child) == parent);
        slots[slot >= 0 ? slot : throw new ScenarioException("wait() returned before any child had exited")] = null;
    }

    private void Create(int process)
    {
        if (created.Add(process))
        {
            Emit(EventKind.Create, process, slots.IndexOf(process));
        }
    }

    private void Emit(EventKind kind, int process, int value = 0) => events.Add(new(now, kind, process, Value: value));
}
