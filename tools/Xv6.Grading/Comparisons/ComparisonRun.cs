using Xv6.Grading.Assignments;
using Xv6.Grading.Sanity;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Scheduling.Statistics;
using Xv6.Scheduling.Traces;

namespace Xv6.Grading.Comparisons;

/// <summary>One command, run under one policy on a machine of its own.</summary>
internal sealed record ComparisonRun(string Command, Policy Policy)
{
    private const int LongestQuotation = 200;

    /// <summary>The processes that the command started, or its only process if it started none.</summary>
    public IReadOnlyList<ProcessTimes> Children { get; init; } = [];

    /// <summary>The lives of all the command's processes. There are none if the kernel keeps no trace.</summary>
    public IReadOnlyList<ProcessHistory> Histories { get; init; } = [];

    /// <summary>How the build or the guest failed, if either did.</summary>
    public Exception? Failure { get; init; }

    /// <summary>A sanity program's times are those that it prints. Any other command's come from the trace.</summary>
    /// <exception cref="InputException">The command cannot be typed, or runs no program.</exception>
    public async Task<ComparisonRun> RunAsync(
        MachineImage image, MachineOptions options, LevelNames levels, CancellationToken cancellation)
    {
        try
        {
            return SanityProgram.All.FirstOrDefault(program => program.Name == Command) is { } sanity
                ? WithPrintedTimes(await SanityRun.RunAsync(sanity, image, options, cancellation))
                : await RunOtherAsync(image, options, levels, cancellation);
        }
        catch (GuestException failure)
        {
            return this with { Failure = failure };
        }
        catch (ArgumentException tooLong)
        {
            throw new InputException(tooLong.Message, tooLong);
        }
    }

    // The first two are init and the shell.
    private static List<ProcessHistory> OfCommand(IReadOnlyList<ScheduleEvent> trace) =>
        [.. ProcessHistory.From(trace).Skip(2)];

    private ComparisonRun WithPrintedTimes(SanityRun run)
    {
        var histories = OfCommand(run.Trace);
        var children = run.Children.Select(child =>
        {
            // Children are forked in order of cid, after their parent.
            var history = child.Pid is null
                ? histories.ElementAtOrDefault(child.Cid + 1 ?? -1)
                : histories.Find(history => history.Pid == child.Pid);
            return new ProcessTimes(
                child.Pid ?? history?.Pid,
                child.Cid,
                SanityRun.GroupOf(child),
                child.WaitingTime,
                child.RunningTime,
                history?.ResponseTime);
        });
        return this with { Children = [.. children], Histories = histories };
    }

    private async Task<ComparisonRun> RunOtherAsync(
        MachineImage image, MachineOptions options, LevelNames levels, CancellationToken cancellation)
    {
        await using var machine = await Machine.BootAsync(image, options, cancellation);
        var output = (await machine.RunAsync(Command, cancellation)).Trim();
        var trace = TraceReader.Parse(machine.VirtualMachine.ReadTrace());
        var histories = OfCommand(trace);
        if (trace.Count == 0)
        {
            throw new InputException(
                $"This kernel keeps no trace, so '{Command}' cannot be measured. Compare the sanity programs, which "
                    + "print their own times, or use a tree that comes from 'xv6 handout'.");
        }

        if (!machine.IsAtPrompt)
        {
            throw new InputException($"'{Command}' waits for input. Give it some with < FILE.");
        }

        if (histories.TrueForAll(history => history.Name == "sh"))
        {
            throw new InputException(
                $"'{Command}' ran no program. Put yours in the image with --add FILE.c. The shell said: "
                    + output[..Math.Min(output.Length, LongestQuotation)]);
        }

        var measured = histories.Count > 1 ? histories[1..] : histories;
        var hasGroups = measured.DistinctBy(history => history.Stretches[^1].Level).Count() > 1;
        var children = measured.Select(history => new ProcessTimes(
            history.Pid,
            Cid: null,
            hasGroups ? new(history.Stretches[^1].Level, levels[history.Stretches[^1].Level]) : null,
            history.WaitingTime,
            history.RunningTime,
            history.ResponseTime));
        return this with { Children = [.. children], Histories = histories };
    }
}
