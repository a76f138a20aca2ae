using Xv6.Grading.Assignments;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Toolchain;
using Xv6.Toolchain.Diagnostics;

namespace Xv6.Grading.Comparisons;

/// <summary>The same commands under each policy.</summary>
/// <param name="Assignment">Declares the policies.</param>
/// <param name="Runs">By command, and then by policy.</param>
/// <param name="Options">How the machines ran.</param>
/// <param name="Systems">Those that could be built.</param>
internal sealed record Comparison(
    Assignment Assignment,
    IReadOnlyList<ComparisonRun> Runs,
    MachineOptions Options,
    IReadOnlyDictionary<Policy, BuiltSystem> Systems)
{
    /// <summary>A warning for each set of policies that the tree builds to the very same kernel.</summary>
    public IReadOnlyList<string> Warnings { get; } =
    [
        .. Assignment.Policies.Where(Systems.ContainsKey).DistinctBy(policy => policy.Build)
            .GroupBy(policy => Convert.ToBase64String(File.ReadAllBytes(Systems[policy].KernelPath)))
            .Where(same => same.Count() > 1)
            .Select(same => $"The kernels for {string.Join(", ", same)} are identical: the tree ignores "
                + $"{same.Last().Build.Setting.Split('=')[0]}."),
    ];

    /// <summary>Runs every run. A build or a guest that fails spoils only its own.</summary>
    /// <param name="assignment">Declares the policies.</param>
    /// <param name="policies">Those to run. One that is not the assignment's own is another tree's.</param>
    /// <param name="commands">Lines for the shell.</param>
    /// <param name="build">Builds the system for a policy.</param>
    /// <param name="options">How the machines run.</param>
    /// <param name="finished">Is told of each run, on any thread.</param>
    /// <param name="cancellation">Stops the builds and the machines.</param>
    public static async Task<Comparison> RunAsync(
        Assignment assignment,
        IReadOnlyList<Policy> policies,
        IReadOnlyList<string> commands,
        Func<Policy, CancellationToken, Task<BuiltSystem>> build,
        MachineOptions options,
        Action<ComparisonRun> finished,
        CancellationToken cancellation)
    {
        var runs = new Dictionary<(string, Policy), ComparisonRun>();
        var systems = new Dictionary<Policy, BuiltSystem>();

        // One build follows another, so that it reuses their common parts, while the last one's machines run.
        async IAsyncEnumerable<(ComparisonRun Run, BuiltSystem? System)> PrepareAsync()
        {
            foreach (var policy in policies)
            {
                BuildException? failure = null;
                try
                {
                    systems[policy] = await build(policy, cancellation);
                }
                catch (BuildException e)
                {
                    failure = e;
                }

                foreach (var command in commands)
                {
                    yield return (new(command, policy) { Failure = failure }, systems.GetValueOrDefault(policy));
                }
            }
        }

        // A spare machine fills the time in which another starts. On the wall clock, nothing may steal their time.
        var most = HostCapacity.Current.Machines;
        var machines = options.IsVirtual ? most : Math.Max(1, (most - 1) / (options.Cpus + 1));
        await Parallel.ForEachAsync(
            options.IsVirtual ? PrepareAsync() : (await PrepareAsync().ToListAsync(cancellation)).ToAsyncEnumerable(),
            new ParallelOptions { MaxDegreeOfParallelism = machines, CancellationToken = cancellation },
            async (next, token) =>
            {
                var run = next.System is { } system
                    ? await next.Run.RunAsync(
                        new(system.KernelPath, system.DiskPath), options, assignment.Levels, token)
                    : next.Run;
                lock (runs)
                {
                    runs[(run.Command, run.Policy)] = run;
                    finished(run);
                }
            });
        return new(
            assignment,
            [.. commands.SelectMany(_ => policies, (command, policy) => runs[(command, policy)])],
            options,
            systems);
    }
}
