using Xv6.Scheduling.Checking;
using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Scenarios;

/// <summary>Finds the mistakes that a rubric's author can make in a scenario, without running it.</summary>
internal static class ScenarioValidator
{
    private const int LongestEncoding = 800;
    private const int MostTicks = 900;

    // A process that exits leaves its log in a pipe, which holds 32 entries: one for a tick, and two for a step.
    private const int LongestLastLog = 30;

    /// <summary>Why a correct kernel could not run it to its end, or null if it could.</summary>
    public static string? FindMistake(Scenario scenario)
    {
        var scripts = scenario.Scripts;
        if (scripts.Count is < 2 or > Scenario.MostProcesses
            || scenario.Encode().Length > LongestEncoding
            || scripts.Any(script => script.Ticks > MostTicks))
        {
            return $"A schedule has a parent and 1 to {Scenario.MostProcesses - 1} children, "
                + $"with short scripts that spin for up to {MostTicks} ticks each.";
        }

        if (scripts.Any(script => script.Steps.Any(step => step.Kind == StepKind.Sleep)))
        {
            return "A schedule has no 'sleep', since some kernels run every sleeper on every tick. Use 'wait'.";
        }

        var parent = scripts[0].Steps;
        var beginsOnce = scripts[0].Count(StepKind.Begin) == 1 && scripts.Sum(each => each.Count(StepKind.Begin)) == 1;
        var setUp = parent.TakeWhile(step => step.Kind != StepKind.Begin);
        if (!beginsOnce
            || setUp.Any(step => step.Kind is StepKind.Wake or StepKind.Reap)
            || parent.Any(step => step.Kind is StepKind.Wait or StepKind.Call or StepKind.Exit))
        {
            return "The first process is the parent. It alone has 'begin', once. "
                + "It wakes and reaps nobody before that, and has no 'wait', 'exit' or system call.";
        }

        return Enumerable.Range(1, scripts.Count - 1).Select(child => FindMistake(scenario, child))
                .FirstOrDefault(mistake => mistake is not null)
            ?? (CanFinish(scenario) ? null : "These processes would wait for one another for ever.");
    }

    /// <summary>Why no kernel could break the rule in this scenario, or null if one could.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="policy">The policy.</param>
    /// <param name="rule">The rule.</param>
    /// <param name="queue">The only queue that is judged, if there is one.</param>
    public static string? WhyUnbreakable(Scenario scenario, PolicyModel policy, Rule rule, int? queue) =>
        policy switch
        {
            QueuesModel queues => WhyUnbreakable(scenario, queues, rule, queue),
            _ when queue is not null => "the policy has no named queues",
            _ when scenario.Scripts.Skip(1).Count(script => script.Ticks > 0) < 2 => "no two children compute",
            FeedbackModel or VirtualTimeModel { DependsOnHistory: true } when scenario.InitialChildren.Any() =>
                "the policy depends on a process's past, which is not seen before 'begin'",
            _ => null,
        };

    private static string? WhyUnbreakable(Scenario scenario, QueuesModel policy, Rule rule, int? queue)
    {
        if (queue >= policy.Queues.Count)
        {
            return "the policy has no such queue";
        }

        var levels = Enumerable.Range(0, policy.Queues.Count).Where(level => queue is null || level == queue).ToList();
        var members = levels.ToDictionary(level => level, level => TicksAtLevel(scenario, policy, level));
        return rule switch
        {
            Rule.Priority when policy.Queues.Count == 1 => "the policy has only one queue",
            Rule.Priority when !levels.Exists(level => level > 0 && members[level].Count > 0) =>
                "no process is judged in a queue below the highest",
            Rule.Turn when levels.TrueForAll(level => policy.Queues[level].Discipline == Discipline.LowestRatio) =>
                "a lowest-ratio queue has no turns of a fixed length",
            Rule.Turn when !levels.Exists(level => policy.Queues[level].Discipline != Discipline.LowestRatio
                && members[level] is { Count: > 1 } ticks && ticks.Max() > 0) =>
                "no process spins in a queue of turns that has another process in it",
            Rule.Order when !levels.Exists(level => members[level].Count > 1) =>
                "no queue that is judged has two processes in it",
            _ => null,
        };
    }

    /// <summary>For each process that is ever at this level, how long it spins there once logging has begun.</summary>
    private static List<int> TicksAtLevel(Scenario scenario, QueuesModel policy, int wanted)
    {
        var members = new List<int>();
        foreach (var (index, script) in scenario.Scripts.Index())
        {
            var level = 0;
            int? ticks = null;
            foreach (var step in script.Steps.SkipWhile(step => index == 0 && step.Kind != StepKind.Begin))
            {
                level = step.Kind == StepKind.Call ? policy.LevelAfter(step.Call!, level) : level;
                if (level == wanted)
                {
                    ticks = (ticks ?? 0) + (step.Kind == StepKind.Spin ? step.Number : 0);
                }
            }

            if (ticks is not null)
            {
                members.Add(ticks.Value);
            }
        }

        return members;
    }

    private static string? FindMistake(Scenario scenario, int index)
    {
        var child = scenario.Scripts[index];
        var forks = scenario.Scripts.Sum(script => script.Count(StepKind.Fork, index));
        var wakes = scenario.Scripts.Sum(script => script.Count(StepKind.Wake, index));
        if (forks != 1 || wakes != child.Count(StepKind.Wait))
        {
            return $"{child.Name} must be forked once, and woken once for each 'wait'.";
        }

        var first = child.Steps.FirstOrDefault(step => step.Kind != StepKind.Call);
        if (scenario.InitialChildren.Contains(index) && first.Kind != StepKind.Wait)
        {
            return $"{child.Name} is forked before 'begin', so it must start with 'wait', after any system calls.";
        }

        var mayExit = child.Steps.SkipLast(1).All(step => step.Kind is not (StepKind.Exit or StepKind.Fork))
            && child.Ticks + (2 * child.Steps.Count) <= LongestLastLog;
        return child.Exits && !mayExit
            ? $"{child.Name} has 'exit', so that must come last, after no fork and up to about 20 ticks."
            : null;
    }

    // A wake-up or a zombie is kept until it is waited for, so if one order of running finishes, all do.
    private static bool CanFinish(Scenario scenario)
    {
        var scripts = scenario.Scripts;
        var done = new int[scripts.Count];
        var started = new List<int> { 0 };
        var pending = new List<(int Process, StepKind Awaited)>();
        bool CanGoOn(int process) =>
            scripts[process].Steps.Skip(done[process]).Take(1)
                .Any(step => step.Kind is not (StepKind.Wait or StepKind.Reap)
                    || pending.Contains((process, step.Kind)));

        while (started.FindIndex(CanGoOn) is >= 0 and var place)
        {
            var process = started[place];
            var step = scripts[process].Steps[done[process]++];
            switch (step.Kind)
            {
                case StepKind.Wait or StepKind.Reap:
                    pending.Remove((process, step.Kind));
                    break;
                case StepKind.Wake:
                    pending.Add((step.Number, StepKind.Wait));
                    break;
                case StepKind.Exit:
                    pending.Add((scenario.ParentOf(process), StepKind.Reap));
                    break;
                case StepKind.Fork:
                    started.Add(step.Number);
                    break;
            }
        }

        return done.SequenceEqual(scripts.Select(script => script.Steps.Count));
    }
}
