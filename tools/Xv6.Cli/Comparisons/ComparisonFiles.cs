using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Xv6.Course.Reports;
using Xv6.Grading.Comparisons;
using Xv6.Scheduling.Statistics;

namespace Xv6.Cli.Comparisons;

/// <summary>Writes report.html, report.json and report.csv.</summary>
internal static class ComparisonFiles
{
    private const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Style = new()
    {
        WriteIndented = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    /// <summary>Returns the path of the page.</summary>
    public static string Write(Comparison comparison, string directory)
    {
        var page = Path.Combine(directory, "report.html");
        File.WriteAllText(page, ComparisonPage.Render(comparison));
        File.WriteAllText(Path.Combine(directory, "report.json"), Json(comparison));
        File.WriteAllText(Path.Combine(directory, "report.csv"), Csv(comparison));
        return page;
    }

    private static string Json(Comparison comparison)
    {
        var runs = comparison.Runs.Select(run => new
        {
            program = run.Command,
            policy = run.Policy.Name,
            error = run.Failure?.Message,
            children = run.Children.Select(child => new
            {
                pid = child.Pid,
                wtime = child.Waiting,
                rtime = child.Running,
                turnaround = child.Turnaround,
                cid = child.Cid,
                priority = child.Group?.Name,
                response = child.Response,
            }),
            averages = GroupTimes.Of(run.Children).Select(mean => new
            {
                group = mean.Group,
                wtime = mean.Waiting,
                rtime = mean.Running,
                turnaround = mean.Turnaround,
                response = mean.Response,
                fairness = mean.Fairness,
            }),
            shares = run.Shares(comparison.Assignment) is [_, ..] shares
                ? shares.Select(each => new
                {
                    pid = each.Share.Pid,
                    name = each.Script.Name,
                    got = Math.Round(each.Share.Got, 3),
                    due = Math.Round(each.Share.Due, 3),
                })
                : null,
        });
        var options = comparison.Options;
        var document = new { formatVersion = FormatVersion, cpus = options.Cpus, realtime = !options.IsVirtual, runs };
        return JsonSerializer.Serialize(document, Style) + "\n";
    }

    private static string Csv(Comparison comparison)
    {
        var rows = comparison.Runs.SelectMany(run => run.Children, (run, child) => new object?[]
        {
            DisplayText.EscapeCell(DisplayText.EscapeLine(run.Command)), run.Policy, child.Pid, child.Cid,
            child.Group?.Name, child.Waiting, child.Running, child.Turnaround, child.Response,
        });
        return GradesCsv.Join(rows
            .Prepend(["program", "policy", "pid", "cid", "priority", "wtime", "rtime", "turnaround", "response"])
            .Select(row => row.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "")));
    }
}
