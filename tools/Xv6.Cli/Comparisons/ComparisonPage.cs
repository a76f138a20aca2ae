using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Fluid;
using Xv6.Course.Reports;
using Xv6.Grading.Assignments;
using Xv6.Grading.Comparisons;
using Xv6.Runner;
using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Statistics;

namespace Xv6.Cli.Comparisons;

/// <summary>Renders Page/ into one file that needs no other. Every value is encoded, the script's data too.</summary>
internal static class ComparisonPage
{
    public static string Render(Comparison comparison)
    {
        var model = new
        {
            Conditions = Conditions(comparison.Options),
            comparison.Warnings,
            Levels = comparison.Assignment.Levels.Declared,
            LevelsJson = JsonSerializer.Serialize(comparison.Assignment.Levels.Declared),
            Measures = Measure.All.Select(measure => measure.Name),
            Commands = comparison.Runs.GroupBy(run => run.Command)
                .Select(runs => Command([.. runs], comparison.Assignment)),
        };
        var template = new FluidParser().Parse(Resource("compare.liquid")
            .Replace("/* style */", Resource("compare.css"))
            .Replace("/* script */", Resource("compare.js")));
        var options = new TemplateOptions
        {
            MemberAccessStrategy = new UnsafeMemberAccessStrategy(),
            ValueConverters = { value => value is string text ? DisplayText.Escape(text) : null },
        };
        return template.Render(new TemplateContext(model, options), HtmlEncoder.Create(UnicodeRanges.All));
    }

    private static string Resource(string name) => EmbeddedText.Read(name, typeof(ComparisonPage).Assembly);

    private static string Conditions(MachineOptions options) =>
        options.IsVirtual
            ? $"One CPU in virtual time, {1 << options.Shift} ns to an instruction"
            : $"{options.Cpus} CPU{(options.Cpus == 1 ? "" : "s")} on the wall clock";

    private static object Command(List<ComparisonRun> runs, Assignment assignment)
    {
        var rows = runs
            .SelectMany(run => GroupTimes.Of(run.Children), (run, times) => (run.Policy, Times: times))
            .ToList();
        return new
        {
            Name = runs[0].Command,
            HasTrace = runs.Exists(run => run.Histories.Count > 0),
            HasLevels = runs.Exists(run => run.Histories.Count > 0 && !run.IsFromOutside),
            IsFromOutside = runs.Exists(run => run.IsFromOutside),
            Obstacle = runs.Select(run => run.Obstacle).FirstOrDefault(obstacle => obstacle is not null),
            Runs = runs.Select(run => new
            {
                Policy = run.Policy.Name,
                run.Policy.Description,
                Problem = run.Failure?.Message,
                Timeline = run.Histories.Count > 0 ? Timeline(run) : null,
                Shares = run.Shares(assignment).ConvertAll(each => new
                {
                    each.Share.Pid,
                    each.Script.Name,
                    each.Script.Text,
                    Got = Math.Round(100 * each.Share.Got),
                    Due = Math.Round(100 * each.Share.Due),
                }),
            }),
            Charts = Measure.All
                .Where(measure => rows.Exists(row => measure.Of(row.Times) is not null))
                .Select(measure => Chart(measure, rows))
                .ToList(),
            Rows = rows.ConvertAll(row => new
            {
                Policy = row.Policy.Name,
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
                Policy = cluster.Key.Name,
                Figure = measure.Text(cluster.First()),
                Bars = cluster.Select(times => new
                {
                    times.Group,
                    times.Level,
                    Figure = measure.Text(times),
                    Percent = Math.Round(100 * (measure.Of(times) ?? 0) / largest, 1),
                }),
            }),
        };
    }

    /// <summary>JSON for compare.js. Ticks count from the start of the command, so that the policies line up.</summary>
    private static string Timeline(ComparisonRun run)
    {
        var start = run.Histories[0].Created;

        // A feedback queue whose processes never seem to sink is one that does not trace its levels.
        var tracesLevels = run.Policy.Model is not FeedbackModel
            || run.Histories.Any(history => history.Stretches.Any(stretch => stretch.Level > 0));
        return JsonSerializer.Serialize(run.Histories.Select(history => new
        {
            pid = history.Pid,
            name = history.Name,
            cid = run.Children.FirstOrDefault(child => child.Pid == history.Pid)?.Cid,
            waiting = history.WaitingTime,
            running = history.RunningTime,
            stretches = history.Stretches.Select(stretch => new int?[]
            {
                stretch.From - start, stretch.To - start, (int)stretch.Activity,
                tracesLevels ? stretch.Level : null, stretch.Cpu,
            }),
        }));
    }
}
