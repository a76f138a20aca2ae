namespace Xv6.Grading.Schedules;

/// <summary>A family of processes that compute, block and wake one another. The first is the parent.</summary>
internal sealed record Scenario(IReadOnlyList<Script> Scripts)
{
    public const int MostProcesses = 6;

    // A process that exits leaves its log in a pipe, which holds 32 entries: one for a tick, and two for an act.
    private const int LongestLastLog = 30;

    /// <summary>The children that exist, asleep, when the watching begins, in the order of their forks.</summary>
    public IEnumerable<int> Founders =>
        Scripts[0]
            .Acts.TakeWhile(act => act.Deed != Deed.Begin)
            .Where(act => act.Deed == Deed.Fork)
            .Select(act => act.Number);

    public int ParentOf(int process) => Scripts.Index().First(other => other.Item.Count(Deed.Fork, process) > 0).Index;

    /// <summary>The arguments of probes/schedule.c.</summary>
    public string Encode() => string.Join(' ', Scripts.Select(script => script.Encode()));

    /// <summary>Why a correct kernel could not act it out, or null if it could.</summary>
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
        var beginsOnce = parent.Count(Deed.Begin) == 1 && Scripts.Sum(script => script.Count(Deed.Begin)) == 1;
        var actsEarly =
            parent.Acts.TakeWhile(act => act.Deed != Deed.Begin).Any(act => act.Deed is Deed.Wake or Deed.Reap);
        if (!beginsOnce || actsEarly || parent.Acts.Any(act => act.Deed is Deed.Wait or Deed.Nice or Deed.Exit))
        {
            return "The first process is the parent. It alone has 'begin', once. "
                + "It wakes and reaps nobody before that, and has no 'wait', 'nice' or 'exit'.";
        }

        foreach (var (index, child) in Scripts.Index().Skip(1))
        {
            var (forks, wakes) = (
                Scripts.Sum(script => script.Count(Deed.Fork, index)),
                Scripts.Sum(script => script.Count(Deed.Wake, index)));
            if (forks != 1 || wakes != child.Count(Deed.Wait))
            {
                return $"{child.Name} must be forked once, and woken once for each 'wait'.";
            }

            if (Founders.Contains(index) && child.Acts.FirstOrDefault(act => act.Deed != Deed.Nice).Deed != Deed.Wait)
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
        script.Acts.SkipLast(1).All(act => act.Deed is not (Deed.Exit or Deed.Fork))
        && script.Ticks + (2 * script.Acts.Count) <= LongestLastLog;

    // A wake-up or a zombie is kept until it is waited for, so if one order of running finishes, all do.
    private bool CanFinish()
    {
        var (done, started) = (new int[Scripts.Count], new HashSet<int> { 0 });
        var kept = new List<(int Process, Deed Awaited)>();
        bool CanAct(int process) =>
            Scripts[process].Acts.Skip(done[process]).Take(1)
                .Any(act => act.Deed is not (Deed.Wait or Deed.Reap) || kept.Contains((process, act.Deed)));
        while (started.Where(CanAct).Cast<int?>().FirstOrDefault() is { } process)
        {
            var act = Scripts[process].Acts[done[process]++];
            switch (act.Deed)
            {
                case Deed.Wait or Deed.Reap:
                    kept.Remove((process, act.Deed));
                    break;
                case Deed.Wake:
                    kept.Add((act.Number, Deed.Wait));
                    break;
                case Deed.Exit:
                    kept.Add((ParentOf(process), Deed.Reap));
                    break;
                case Deed.Fork:
                    started.Add(act.Number);
                    break;
            }
        }

        return done.SequenceEqual(Scripts.Select(script => script.Acts.Count));
    }
}
