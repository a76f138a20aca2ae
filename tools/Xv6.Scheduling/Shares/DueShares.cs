using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Traces;

namespace Xv6.Scheduling.Shares;

/// <summary>What a process got and was due, as fractions of the ticks in which it wanted the CPU.</summary>
internal sealed record Share(int Pid, double Got, double Due);

/// <summary>Works out shares from a trace of one CPU.</summary>
internal static class DueShares
{
    /// <summary>Empty if the policy promises no shares.</summary>
    /// <param name="model">The policy.</param>
    /// <param name="processes">Each with the value of the policy's setting that it runs with.</param>
    public static List<Share> Of(PolicyModel model, IReadOnlyList<(ProcessHistory History, int Value)> processes)
    {
        var due = new double[processes.Count];
        var wanted = new int[processes.Count];
        var ticks = processes.Index().SelectMany(process => process.Item.History.Stretches
            .Where(stretch => stretch.Activity is Activity.Runnable or Activity.Running)
            .SelectMany(stretch => Enumerable.Range(stretch.From, stretch.To - stretch.From))
            .Select(tick => (Tick: tick, process.Index)));
        foreach (var rivals in ticks.GroupBy(each => each.Tick, each => each.Index))
        {
            if (model.Shares([.. rivals.Select(index => processes[index].Value)])?.ToList() is not { } shares)
            {
                return [];
            }

            foreach (var (index, share) in rivals.Zip(shares))
            {
                due[index] += share / shares.Sum();
                wanted[index]++;
            }
        }

        return
        [
            .. processes.Select((process, index) => new Share(
                process.History.Pid,
                (double)process.History.RunningTime / Math.Max(wanted[index], 1),
                due[index] / Math.Max(wanted[index], 1))),
        ];
    }
}
