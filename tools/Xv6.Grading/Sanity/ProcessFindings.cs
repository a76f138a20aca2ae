using Xv6.Grading.Expectations;

namespace Xv6.Grading.Sanity;

/// <summary>What all three programs must do with their processes.</summary>
internal static class ProcessFindings
{
    /// <summary>What a partial check loses for a fault that spoils its main result.</summary>
    public const decimal MajorCost = 0.5m;

    /// <summary>What it loses for a fault that leaves that result usable.</summary>
    public const decimal MinorCost = 0.25m;

    /// <summary>The whole check is lost, whatever else holds.</summary>
    public static Finding Require(bool met, string expected, string actual) => new(met, expected, actual) { Cost = 1 };

    public static Finding Forks(WatchedProcess parent, int children) =>
        new(
            parent.Children.Count == children && parent.Children.All(child => child.Children.Count == 0),
            $"the parent forks {children} child{(children == 1 ? "" : "ren")}, and no child forks",
            $"the parent forked {parent.Children.Count}, and they forked "
                + $"{parent.Children.Sum(child => child.Children.Count)}");

    /// <summary>It forks so many children, all before it waits for any.</summary>
    public static Finding ForksTogether(WatchedProcess parent, int children) =>
        Finding.All(
            [
                Forks(parent, children),
                new(
                    parent.ForksBeforeWaiting,
                    "the children are all forked before any is waited for, so that they compete",
                    "the parent waited for a child before it had forked the rest"),
            ],
            MajorCost);

    public static Finding Exit(IEnumerable<WatchedProcess> processes) =>
        Finding.All(
            processes.Select(process => new Finding(
                !process.NeverCalls("exit"),
                $"pid {process.Pid} ends by calling exit",
                $"pid {process.Pid} never reached exit: the kernel killed it for a fault, or it returned from main")),
            MinorCost);
}
