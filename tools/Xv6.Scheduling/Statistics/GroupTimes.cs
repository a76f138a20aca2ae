namespace Xv6.Scheduling.Statistics;

/// <summary>The mean times of some of a run's children, in ticks.</summary>
/// <param name="Group">"all", or a priority.</param>
/// <param name="Children">How many they are.</param>
/// <param name="Waiting">The mean <c>wtime</c>.</param>
/// <param name="Running">The mean <c>rtime</c>.</param>
/// <param name="Turnaround">The mean of their sum.</param>
/// <param name="Response">The mean time from creation to the first turn, which only a trace tells.</param>
/// <param name="Fairness">
/// Jain's index of the shares of their lives that they spent running: 1 if all are equal, and 1/n if one has it all.
/// </param>
internal sealed record GroupTimes(
    string Group, int Children, double Waiting, double Running, double Turnaround, double? Response, double? Fairness)
{
    public const string Everyone = "all";

    /// <summary>The group's priority level, or null for all the children.</summary>
    public int? Level { get; private init; }

    /// <summary>Of all the children, and then of each priority that they have.</summary>
    public static List<GroupTimes> Of(IReadOnlyList<ProcessTimes> children)
    {
        var levels = children.Where(child => child.Group is not null)
            .GroupBy(child => child.Group!)
            .OrderBy(group => group.Key.Level)
            .Select(group => Average(group.Key.Name, [.. group]) with { Level = group.Key.Level });
        return children.Count == 0 ? [] : [Average(Everyone, children), .. levels];
    }

    private static GroupTimes Average(string name, IReadOnlyList<ProcessTimes> group) => new(
        name,
        group.Count,
        Math.Round(group.Average(child => child.Waiting), 2),
        Math.Round(group.Average(child => child.Running), 2),
        Math.Round(group.Average(child => child.Turnaround), 2),
        group.Average(child => child.Response) is { } response ? Math.Round(response, 2) : null,
        JainIndex(group));

    private static double? JainIndex(IEnumerable<ProcessTimes> children)
    {
        var shares = children.Where(child => child.Turnaround > 0)
            .Select(child => (double)child.Running / child.Turnaround)
            .ToList();
        return shares.Count > 1 && shares.Sum() is > 0 and var sum
            ? Math.Round(sum * sum / (shares.Count * shares.Sum(share => share * share)), 3)
            : null;
    }
}
