namespace Xv6.Scheduling.Scenarios;

/// <summary>A family of processes that compute, block and wake one another. The first is the parent.</summary>
internal sealed record Scenario(IReadOnlyList<Script> Scripts)
{
    public const int MostProcesses = 6;

    // A process that exits leaves its log in a pipe, which holds 32 entries: one for a tick, and two for an step.
    private const int LongestLastLog = 30;

    /// <summary>The children that exist, asleep, when the watching begins, in the order of their forks.</summary>
    public IEnumerable<int> Founders =>
        Scripts[0]
            .Steps.TakeWhile(step => step.Kind != StepKind.Begin)
            .Where(step => step.Kind == StepKind.Fork)
            .Select(step => step.Number);

    public int ParentOf(int process) => Scripts.Index().First(other => other.Item.Count(StepKind.Fork, process) > 0).Index;

    /// <summary>The arguments of probes/schedule.c.</summary>
    public string Encode() => string.Join(' ', Scripts.Select(script => script.Encode()));

    /// <summary>Why a correct kernel could not step it out, or null if it could.</summary>
    public string? FindMistake()
    {
        if (
            Scripts.Count is < 2 or > MostProcesses
            || Encode().Length > 800
            || Scripts.Any(script => script.Ticks > 900))
        {
            return $"A schedule has a parent and 1 to {MostProcesses - 1} children, "
                + "with short scripts that spin for up to 900 ticks each.";
        }

        var parent = Scripts[0];
        var beginsOnce = parent.Count(StepKind.Begin) == 1 && Scripts.Sum(script => script.Count(StepKind.Begin)) == 1;
        var actsEarly =
            parent.Steps.TakeWhile(step => step.Kind != StepKind.Begin).Any(step => step.Kind is StepKind.Wake or StepKind.Reap);
        if (!beginsOnce || actsEarly || parent.Steps.Any(step => step.Kind is StepKind.Wait or StepKind.Nice or StepKind.Exit))
        {
            return "The first process is the parent. It alone has 'begin', once. "
                + "It wakes and reaps nobody before that, and has no 'wait', 'nice' or 'exit'.";
        }

        foreach (var (index, child) in Scripts.Index().Skip(1))
        {
            var (forks, wakes) = (
                Scripts.Sum(script => script.Count(StepKind.Fork, index)),
                Scripts.Sum(script => script.Count(StepKind.Wake, index)));
            if (forks != 1 || wakes != child.Count(StepKind.Wait))
            {
                return $"{child.Name} must be forked once, and woken once for each 'wait'.";
            }

            if (Founders.Contains(index) && child.Steps.FirstOrDefault(step => step.Kind != StepKind.Nice).Kind != StepKind.Wait)
            {
                return $"{child.Name} is forked before 'begin', so it must start with 'wait', after any 'nice'.";
            }

            if (child.Exits && !MayExit(child))
            {
                return $"{child.Name} has 'exit', so that must come last, after no fork and up to about 20 ticks.";
            }
        }

        return CanFinish() ? null : "These processes would wait for one another for ever.";
    }

    public override string ToString() => string.Join('\n', Scripts.Select(script => $"{script.Name}: {script.Text}"));

    private static bool MayExit(Script script) =>
        script.Steps.SkipLast(1).All(step => step.Kind is not (StepKind.Exit or StepKind.Fork))
        && script.Ticks + (2 * script.Steps.Count) <= LongestLastLog;

    // A wake-up or a zombie is kept until it is waited for, so if one order of running finishes, all do.
    private bool CanFinish()
    {
        var (done, started) = (new int[Scripts.Count], new HashSet<int> { 0 });
        var kept = new List<(int Process, StepKind Awaited)>();
        bool CanAct(int process) =>
            Scripts[process].Steps.Skip(done[process]).Take(1)
                .Any(step => step.Kind is not (StepKind.Wait or StepKind.Reap) || kept.Contains((process, step.Kind)));
        while (started.Where(CanAct).Cast<int?>().FirstOrDefault() is { } process)
        {
            var step = Scripts[process].Steps[done[process]++];
            switch (step.Kind)
            {
                case StepKind.Wait or StepKind.Reap:
                    kept.Remove((process, step.Kind));
                    break;
                case StepKind.Wake:
                    kept.Add((step.Number, StepKind.Wait));
                    break;
                case StepKind.Exit:
                    kept.Add((ParentOf(process), StepKind.Reap));
                    break;
                case StepKind.Fork:
                    started.Add(step.Number);
                    break;
            }
        }

        return done.SequenceEqual(Scripts.Select(script => script.Steps.Count));
    }
}
