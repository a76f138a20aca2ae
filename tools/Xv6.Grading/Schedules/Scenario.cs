namespace Xv6.Grading.Schedules;

/// <summary>A family of processes that compute, block and wake one another. The first is the parent.</summary>
internal sealed record Scenario(IReadOnlyList<Script> Scripts)
{
    public const int MostProcesses = 6;

    /// <summary>The children that exist, asleep, when the watching begins, in the order of their forks.</summary>
    public IEnumerable<int> Founders =>
        Scripts[0]
            .Acts.TakeWhile(act => act.Deed != Deed.Begin)
            .Where(act => act.Deed == Deed.Fork)
            .Select(act => act.Number);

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
        var wakesEarly = parent.Acts.TakeWhile(act => act.Deed != Deed.Begin).Any(act => act.Deed == Deed.Wake);
        if (!beginsOnce || wakesEarly || parent.Count(Deed.Wait) + parent.Count(Deed.Nice) > 0)
        {
            return "The first process is the parent. It alone has 'begin', once. "
                + "It wakes nobody before that, and has no 'wait' or 'nice'.";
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
        }

        return CanFinish() ? null : "These processes would wait for one another for ever.";
    }

    public override string ToString() => string.Join('\n', Scripts.Select(script => $"{script.Name}: {script.Text}"));

    // A wake-up is kept until it is waited for, so if one order of running finishes, all do.
    private bool CanFinish()
    {
        var (done, tokens, started) = (new int[Scripts.Count], new int[Scripts.Count], new HashSet<int> { 0 });
        bool CanAct(int process) =>
            done[process] < Scripts[process].Acts.Count
            && (Scripts[process].Acts[done[process]].Deed != Deed.Wait || tokens[process] > 0);
        while (started.Where(CanAct).Cast<int?>().FirstOrDefault() is { } process)
        {
            var act = Scripts[process].Acts[done[process]++];
            tokens[process] -= act.Deed == Deed.Wait ? 1 : 0;
            if (act.Deed == Deed.Wake)
            {
                tokens[act.Number]++;
            }

            started.Add(act.Deed == Deed.Fork ? act.Number : process);
        }

        return done.SequenceEqual(Scripts.Select(script => script.Acts.Count));
    }
}
