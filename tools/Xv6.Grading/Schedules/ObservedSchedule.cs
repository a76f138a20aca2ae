using Xv6.Grading.Models;
using Xv6.Runner.Tracing;

namespace Xv6.Grading.Schedules;

/// <summary>What the scheduler must have done, worked out from what the processes of a scenario saw.</summary>
/// <remarks>
/// A process's pid here is its index in the scenario, and ticks count from the start of the watching.
/// </remarks>
internal sealed class ObservedSchedule
{
    private const int Parent = 0;

    // A child runs for a moment before it first blocks, and a tick or two may find it doing so.
    private static readonly Bounds SetupTime = new(0, 2);

    private readonly Scenario scenario;
    private readonly List<ScheduleEvent> events = [];
    private readonly Dictionary<int, Background> backgrounds = [];
    private readonly List<int?> owners = [];
    private readonly List<int> slots = [Parent];
    private readonly int[] tokens,
        levels;
    private readonly HashSet<int> asleep = [],
        created = [],
        forking = [];
    private int? running;
    private int now,
        turn;

    public ObservedSchedule(Scenario scenario, List<LogEntry> log)
    {
        (this.scenario, tokens, levels) = (scenario, new int[scenario.Scripts.Count], new int[scenario.Scripts.Count]);
        var start = log.First(entry => entry.Deed == Deed.Running).Tick;
        foreach (var birth in log.Where(entry => entry.Deed == Deed.Forked))
        {
            var ran = scenario.Founders.Contains(birth.Child) ? SetupTime : Bounds.Exactly(0);
            backgrounds[birth.Child] = new(Name(birth.Child), new(birth.ForkTick - start, birth.Tick - start), ran);
        }

        SetTheScene(start);
        foreach (var entry in log.SkipWhile(entry => entry.Deed != Deed.Running))
        {
            AdvanceTo(entry.Tick - start, entry.Process);
            Give(entry.Process);
            Apply(entry);
        }
    }

    public IReadOnlyList<ScheduleEvent> Events => events;

    public Leeway Leeway => new(IsLenient: true, backgrounds);

    /// <summary>Who ran last in each tick.</summary>
    public IReadOnlyList<string> Owners => [.. owners.Select(owner => owner is { } process ? Name(process) : "")];

    /// <summary>The most ticks in a row that one process kept the CPU while another wanted it.</summary>
    public int LongestTurn { get; private set; }

    public string Name(int process) => scenario.Scripts[process].Name;

    /// <summary>The parent is running and the founders are asleep. Nothing is known of the parent's past.</summary>
    private void SetTheScene(int start)
    {
        backgrounds[Parent] = new(Name(Parent), new(-start, 0), new(0, start));
        owners.Add(null);
        foreach (var founder in scenario.Founders)
        {
            slots.Add(founder);
            created.Add(founder);
            asleep.Add(founder);
            levels[founder] = Math.Min(
                2,
                scenario.Scripts[founder].Acts.TakeWhile(act => act.Deed == Deed.Nice).Count());
            backgrounds[founder] = backgrounds[founder] with { IsAsleep = true };
            Emit(EventKind.Create, founder, slots.IndexOf(founder));
            Emit(EventKind.Nice, founder, levels[founder]);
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
                Vacate();
            }
            else if (owner == running)
            {
                Emit(EventKind.Keep, owner.Value);
            }

            if (owner is not null)
            {
                Give(owner.Value);
            }
        }
    }

    private void Give(int process)
    {
        // A child can be seen before its parent has returned from the fork.
        Create(process);
        owners[now] = process;
        if (running != process)
        {
            Vacate();
            Emit(EventKind.Dispatch, process);
            (running, turn) = (process, 0);
        }
    }

    private void Vacate()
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
        switch (entry.Deed)
        {
            case Deed.Wake when asleep.Remove(entry.Number):
                Emit(EventKind.Wake, entry.Number);
                break;
            case Deed.Wake:
                tokens[entry.Number]++;
                break;
            case Deed.Wait when tokens[process] > 0:
                tokens[process]--;
                break;
            case Deed.Wait or Deed.Finished:
                Emit(EventKind.Sleep, process);
                asleep.Add(process);
                running = null;
                break;
            case Deed.Nice:
                Emit(EventKind.Nice, process, levels[process] = Math.Min(2, levels[process] + 1));
                break;
            case Deed.Fork:
                forking.Add(process);
                slots.Add(entry.Number);
                break;
            case Deed.Forked:
                forking.Remove(process);
                Create(entry.Child);
                break;
        }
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
