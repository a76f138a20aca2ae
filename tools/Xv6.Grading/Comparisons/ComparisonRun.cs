using Xv6.Grading.Assignments;
using Xv6.Grading.Sanity;
using Xv6.Grading.Tracing;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Scenarios;
using Xv6.Scheduling.Shares;
using Xv6.Scheduling.Statistics;
using Xv6.Scheduling.Traces;

namespace Xv6.Grading.Comparisons;

/// <summary>One command, run under one policy on a machine of its own.</summary>
internal sealed record ComparisonRun(string Command, Policy Policy)
{
    private const int LongestQuotation = 200;

    /// <summary>The processes that the command started, or its only process if it started none.</summary>
    public IReadOnlyList<ProcessTimes> Children { get; init; } = [];

    /// <summary>The lives of all the command's processes. There are none if nothing could be recorded.</summary>
    public IReadOnlyList<ProcessHistory> Histories { get; init; } = [];

    /// <summary>Whether they were seen from outside the kernel, which leaves their priorities unknown.</summary>
    public bool IsFromOutside { get; init; }

    /// <summary>Why nothing could be recorded, if so.</summary>
    public string? Obstacle { get; init; }

    /// <summary>How the build or the guest failed, if either did.</summary>
    public Exception? Failure { get; init; }

    /// <summary>
    /// What each child got of the CPU beside what it was due. Empty unless the rubric describes the workload, and its
    /// children keep the settings that they start with.
    /// </summary>
    public List<(Script Script, Share Share)> Shares(Assignment assignment)
    {
        var children = assignment.Workloads.FirstOrDefault(workload => workload.Command == Command)?.Children ?? [];
        var isSteady = children.All(child => child.Steps.Take(child.Calls.Count()).SequenceEqual(child.Calls));
        if (Policy.Model is not { } model || !isSteady || Histories.Count != children.Count + 1
            || Histories.Any(history => history.Stretches.Any(stretch => stretch.Cpu > 0)))
        {
            return [];
        }

        var values = children.Select(child => child.Calls.Aggregate(
            model.Setting?.Default ?? 0, (value, call) => model.Setting?.After(call.Call!, call.Argument, value) ?? 0));
        return [.. children.Zip(DueShares.Of(model, [.. Histories.Skip(1).Zip(values)]))];
    }

    /// <summary>A sanity program's times are those that it prints. Any others come from the trace.</summary>
    /// <exception cref="InputException">The command cannot be typed, or runs no program.</exception>
    public async Task<ComparisonRun> RunAsync(
        MachineImage image, MachineOptions options, LevelNames levels, CancellationToken cancellation)
    {
        try
        {
            await using var traced = await TracedMachine.BootAsync(image, options, mayWatch: true, cancellation);
            return SanityProgram.All.FirstOrDefault(program => program.Name == Command) is { } sanity
                ? await RunSanityAsync(sanity, traced, levels, cancellation)
                : await RunOtherAsync(traced, levels, cancellation);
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

    /// <summary>The times of the processes that the first started, or its own if it started none.</summary>
    private List<ProcessTimes> Measure(List<ProcessHistory> histories, LevelNames levels)
    {
        var measured = histories.Count > 1 ? histories[1..] : histories;
        var hasGroups = Policy.Model is not FeedbackModel
            && measured.DistinctBy(history => history.Stretches[^1].Level).Count() > 1;
        return measured.ConvertAll(history => new ProcessTimes(
            history.Pid,
            Cid: null,
            hasGroups && history.Stretches[^1].Level is { } level ? new(level, levels[level]) : null,
            history.WaitingTime,
            history.RunningTime,
            history.ResponseTime));
    }

    private ComparisonRun With(Recording recording, List<ProcessHistory> histories, List<ProcessTimes> children) =>
        this with
        {
            Children = children,
            Histories = histories,
            IsFromOutside = recording.IsFromOutside,
            Obstacle = recording.Obstacle,
        };

    /// <summary>A program that ran to its end has a timeline, even if its figures cannot be read.</summary>
    private async Task<ComparisonRun> RunSanityAsync(
        SanityProgram program, TracedMachine traced, LevelNames levels, CancellationToken cancellation)
    {
        IReadOnlyList<ChildStatistics> printed = [];
        GuestException? unreadable = null;
        try
        {
            printed = await program.RunAsync(traced.Machine, cancellation);
        }
        catch (GuestException failure) when (failure.Fault == GuestFault.BadStatistics)
        {
            unreadable = failure;
        }

        var recording = await traced.ReadAsync(cancellation);
        var histories = recording.OfCommands();
        var children = printed.Select(child =>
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
        return With(recording, histories, printed is [] ? Measure(histories, levels) : [.. children]) with
        {
            Failure = unreadable,
        };
    }

    private async Task<ComparisonRun> RunOtherAsync(
        TracedMachine traced, LevelNames levels, CancellationToken cancellation)
    {
        var output = (await traced.Machine.RunAsync(Command, cancellation)).Trim();
        var recording = await traced.ReadAsync(cancellation);
        if (recording.Obstacle is { } obstacle)
        {
            throw new InputException($"'{Command}' cannot be measured. {obstacle}");
        }

        var histories = recording.OfCommands();
        if (!traced.Machine.IsAtPrompt)
        {
            throw new InputException($"'{Command}' waits for input. Give it some with < FILE.");
        }

        if (histories.TrueForAll(history => history.Name == "sh"))
        {
            throw new InputException(
                $"'{Command}' ran no program. Put yours in the image with --add FILE.c. The shell said: "
                    + output[..Math.Min(output.Length, LongestQuotation)]);
        }

        return With(recording, histories, Measure(histories, levels));
    }
}
