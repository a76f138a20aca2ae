using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Fluid;
using Xv6.Grading.Reports;
using Xv6.Runner;
using Xv6.Toolchain;

namespace Xv6.Grading.Comparisons;

/// <summary>Renders Page/ into one file that needs no other. Every value is encoded, the script's data too.</summary>
internal static class ComparisonPage
{
    private static readonly Dictionary<Policy, string> Descriptions = new()
    {
        [Policy.RoundRobin] = "turns in table order",
        [Policy.Fifo] = "turns in order of arrival",
        [Policy.Guaranteed] = "the smallest share of the CPU runs",
        [Policy.ThreeQueues] = "GRT above FRR above RR",
    };

    public static string Render(Comparison comparison)
    {
        var model = new
        {
            Conditions = Conditions(comparison.Options),
            comparison.Doubts,
            Measures = Measure.All.Select(measure => measure.Name),
            Commands = comparison.Trials.GroupBy(trial => trial.Command).Select(trials => Command([.. trials])),
        };
        var template = new FluidParser().Parse(Resources.Text("compare.liquid")
            .Replace("/* style */", Resources.Text("compare.css"))
            .Replace("/* script */", Resources.Text("compare.js")));
        var options = new TemplateOptions
        {
            MemberAccessStrategy = new UnsafeMemberAccessStrategy(),
            ValueConverters = { value => value is string text ? Harmless.Text(text) : null },
        };
        return template.Render(new TemplateContext(model, options), HtmlEncoder.Create(UnicodeRanges.All));
    }

    private static string Conditions(MachineOptions options) =>
        options.IsVirtual
            ? $"One CPU in virtual time, {10_000_000 >> options.Shift:N0} instructions to a tick"
            : $"{options.Cpus} CPU{(options.Cpus == 1 ? "" : "s")} on the wall clock, 100 ticks to a second";

    private static object Command(List<Trial> trials)
    {
        var rows = trials
            .SelectMany(trial => GroupTimes.Of(trial.Children), (trial, times) => (trial.Policy, Times: times))
            .ToList();
        return new
        {
            Name = trials[0].Command,
            HasTrace = trials.Exists(trial => trial.Histories.Count > 0),
            HasRun = trials.Exists(trial => trial.Failure is null),
            Trials = trials.Select(trial => new
            {
                Policy = trial.Policy.Flag,
                Description = Descriptions[trial.Policy],
                Problem = trial.Failure?.Message,
                Timeline = trial.Histories.Count > 0 ? Timeline(trial) : null,
            }),
            Charts = Measure.All
                .Where(measure => rows.Exists(row => measure.Of(row.Times) is not null))
                .Select(measure => Chart(measure, rows))
                .ToList(),
            Rows = rows.ConvertAll(row => new
            {
                Policy = row.Policy.Flag,
                row.Times.Group,
                row.Times.Children,
                Cells = Measure.All.Select(measure => measure.Text(row.Times)),
            }),
        };
    }

    private static object Chart(Measure measure, List<(Policy Policy, GroupTimes Times)> rows)
    {
        var largest = Math.Max(rows.Max(row => measure.Of(row.Times)) ?? 0, 1);
        return new
        {
            measure.Name,
            measure.Meaning,
            Clusters = rows.GroupBy(row => row.Policy, row => row.Times).Select(cluster => new
            {
                Policy = cluster.Key.Flag,
                Figure = measure.Text(cluster.First()),
                Bars = cluster.Select(times => new
                {
                    times.Group,
                    Figure = measure.Text(times),
                    Percent = Math.Round(100 * (measure.Of(times) ?? 0) / largest, 1),
                }),
            }),
        };
    }

    /// <summary>JSON for compare.js. Ticks count from the start of the command, so that the policies line up.</summary>
    private static string Timeline(Trial trial)
    {
        var start = trial.Histories[0].Created;
        return JsonSerializer.Serialize(trial.Histories.Select(history => new
        {
            pid = history.Pid,
            name = history.Name,
            cid = trial.Children.FirstOrDefault(child => child.Pid == history.Pid)?.Cid,
            waiting = history.WaitingTime,
            running = history.RunningTime,
            stretches = history.Stretches.Select(stretch => new[]
            {
                stretch.From - start, stretch.To - start, (int)stretch.Activity, (int)stretch.Priority, stretch.Cpu,
            }),
        }));
    }
}
