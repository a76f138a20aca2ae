namespace Xv6.Scheduling.Scenarios;

/// <summary>A family of processes that compute, block and wake one another. The first is the parent.</summary>
internal sealed record Scenario(IReadOnlyList<Script> Scripts)
{
    public const int MostProcesses = 6;

    /// <summary>The children that exist, asleep, when logging begins, in the order of their forks.</summary>
    public IEnumerable<int> InitialChildren =>
        Scripts[0].Steps.TakeWhile(step => step.Kind != StepKind.Begin)
            .Where(step => step.Kind == StepKind.Fork)
            .Select(step => step.Number);

    public int ParentOf(int process) =>
        Scripts.Index().First(other => other.Item.Count(StepKind.Fork, process) > 0).Index;

    /// <summary>If set, logging starts on a multiple of this many ticks, so a periodic event keeps its phase.</summary>
    public int Period { get; init; }

    /// <summary>The arguments of the probe schedule.c.</summary>
    public string Encode() => string.Join(' ', Scripts.Select(script => script.Encode()))
        .Replace(new ScriptStep(StepKind.Begin).Encode(), new ScriptStep(StepKind.Begin, Period).Encode());

    public override string ToString() => ScriptWording.Describe(Scripts, Scripts);
}
