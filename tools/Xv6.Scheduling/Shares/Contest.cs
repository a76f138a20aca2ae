using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Scenarios;

namespace Xv6.Scheduling.Shares;

/// <summary>A process of a contest, with its tickets or other weight.</summary>
internal sealed record Contender(int Index, string Name, int Weight, bool IsRunnable);

/// <summary>A long run in which the same processes compute throughout, so that their shares can be counted.</summary>
/// <param name="Scripts">
/// The first is the parent's, which makes calls, forks the others and then sleeps. A child makes calls and computes,
/// unless its script ends with a wait or an exit.
/// </param>
/// <param name="Ticks">How long it lasts.</param>
internal sealed record Contest(IReadOnlyList<Script> Scripts, int Ticks)
{
    public const int MostTicks = 30_000;
    public const int MostProcesses = 12;

    /// <summary>The arguments of the probe shares.c.</summary>
    public string Encode() => $"{Ticks} {string.Join(' ', Scripts.Select(script => $"{script.Encode()}s0"))}";

    /// <summary>The parent, and then the children in the order of their slots.</summary>
    public List<Contender> Contenders(ProcessSetting? setting)
    {
        int After(int value, ScriptStep step) => setting?.After(step.Call!, step.Argument, value) ?? value;
        var own = setting?.Default ?? 1;
        List<Contender> children = [];
        foreach (var step in Scripts[0].Steps)
        {
            if (step.Kind == StepKind.Call)
            {
                own = After(own, step);
                continue;
            }

            var child = Scripts[step.Number];
            var weight = child.Calls.Aggregate(setting?.OfChild(own) ?? own, After);
            children.Add(new(step.Number, child.Name, weight, IsRunnable: child.Calls.Count() == child.Steps.Count));
        }

        return [new(0, Scripts[0].Name, own, IsRunnable: false), .. children];
    }

    /// <summary>Why it could not be run, or could not show anything. Null if it can.</summary>
    public string? FindMistake()
    {
        var children = Scripts.Index().Skip(1).ToList();
        var isForkedOnce = Scripts is [var parent, ..]
            && parent.Steps.All(step => step.Kind is StepKind.Call or StepKind.Fork)
            && children.TrueForAll(child => parent.Count(StepKind.Fork, child.Index) == 1);
        var isPlain = children.TrueForAll(child =>
            child.Item.Steps.SkipWhile(step => step.Kind == StepKind.Call).ToList()
                is [] or [{ Kind: StepKind.Wait or StepKind.Exit }]);
        return !isForkedOnce ? "The first process is the parent. It makes calls, and forks each of the others once."
            : !isPlain ? "A child makes calls, and may then 'wait' or 'exit'. If it does neither, it computes."
            : Scripts.Count > MostProcesses || Contenders(null).Count(each => each.IsRunnable) < 2
                ? $"At least two children must compute, and there may be up to {MostProcesses - 1}."
            : null;
    }

    public override string ToString()
    {
        var computing = Contenders(null).Where(each => each.IsRunnable).Select(each => each.Name);
        var active = Scripts.Index().Where(each => each.Item.Steps.Count > 0).Select(each => each.Item);
        return $"{ScriptWording.Describe(active, Scripts)} Then {ScriptWording.List(computing)} compute for {Ticks} "
            + "ticks.";
    }
}
