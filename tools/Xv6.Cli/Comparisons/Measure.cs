using System.Globalization;
using Xv6.Scheduling.Statistics;

namespace Xv6.Cli.Comparisons;

/// <summary>A column of the table, which is also a chart on the page.</summary>
internal sealed record Measure(string Name, string Meaning, Func<GroupTimes, double?> Of, string Format = "0.00")
{
    public static IReadOnlyList<Measure> All { get; } =
    [
        new("Waiting", "ticks off the CPU", times => times.Waiting),
        new("Running", "ticks on the CPU", times => times.Running),
        new("Turnaround", "ticks from fork to exit", times => times.Turnaround),
        new("Response", "ticks to the first turn", times => times.Response),
        new("Fairness", "1 if CPU shares are equal", times => times.Fairness, "0.000"),
    ];

    public string Text(GroupTimes times) => Of(times)?.ToString(Format, CultureInfo.InvariantCulture) ?? "–";
}
