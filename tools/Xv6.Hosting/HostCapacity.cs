namespace Xv6.Hosting;

/// <summary>How much may run at once on this host. Everything that runs in parallel takes its numbers here.</summary>
/// <remarks>
/// Usually the cores decide. But Autolab allows a user 100 tasks (processes and threads), and a login server a few
/// hundred, and a build that cannot fork looks like a student's mistake. So the tasks that are free at the start are
/// divided once: some for .NET's own threads, then three fifths for builds and the rest for machines.
/// </remarks>
/// <param name="cores">The host's cores.</param>
/// <param name="freeTasks">How many tasks this process and its descendants may have.</param>
/// <param name="memoryBytes">The host's memory, or the container's.</param>
internal sealed class HostCapacity(int cores, int freeTasks, long memoryBytes = long.MaxValue)
{
    private const int RuntimeThreads = 14;
    private const int FewestPoolThreads = 10;

    // QEMU's own threads, one for each of a few CPUs, and bubblewrap.
    private const int TasksPerMachine = 9;

    // A paused machine takes about 40 MB. Together they get at most a tenth of the memory.
    private const long MemoryPerPausedMachine = 400 << 20;
    private const int MostPausedMachines = 8;

    // Above this no limit matters, and the user's other processes are not worth counting.
    private const int Plenty = 1 << 20;

    /// <summary>The fewest free tasks with which one build and one machine can run side by side.</summary>
    public static int FewestTasks => RuntimeThreads + FewestPoolThreads + TasksPerBuild(1) + (2 * TasksPerMachine);

    public static HostCapacity Current { get; } =
        new(Environment.ProcessorCount, CountFreeTasks(), GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    private static SemaphoreSlim BuildPlaces { get; } = new(Current.Builds);

    public int FreeTasks => freeTasks;

    /// <summary>The most threads that .NET's thread pool may have.</summary>
    public int PoolThreads => Math.Max(FewestPoolThreads, freeTasks / 10);

    /// <summary>The tasks that all builds may have together.</summary>
    public int BuildTasks => ChildTasks * 3 / 5;

    /// <summary>How many submissions to grade at once, by default.</summary>
    public int Jobs => Math.Clamp(BuildTasks / TasksPerBuild(2), 1, cores);

    /// <summary>How many commands one build may run side by side, as with <c>make -j</c>.</summary>
    public int BuildWorkers =>
        Enumerable.Range(1, cores).LastOrDefault(workers => TasksPerBuild(workers) * Jobs <= BuildTasks, 1);

    /// <summary>How many builds fit at once. <see cref="WaitToBuildAsync"/> enforces it.</summary>
    public int Builds => Math.Max(1, BuildTasks / TasksPerBuild(BuildWorkers));

    /// <summary>How many machines to run at once: one more than the cores, since some are waiting for us.</summary>
    public int Machines => Math.Clamp(MachinesThatFit, 1, cores + 1);

    /// <summary>How many more machines each submission may keep, paused, in order to use them again.</summary>
    public int PausedMachines => (int)Math.Clamp(
        Math.Min(MachinesThatFit - Machines, memoryBytes / MemoryPerPausedMachine) / Jobs, 0, MostPausedMachines);

    private int MachinesThatFit => (ChildTasks - BuildTasks) / TasksPerMachine;

    private int ChildTasks => Math.Max(0, freeTasks - RuntimeThreads - PoolThreads);

    /// <summary>Waits until one more build fits. Dispose of the result when the build has ended.</summary>
    public static async Task<IDisposable> WaitToBuildAsync(CancellationToken cancellation)
    {
        await BuildPlaces.WaitAsync(cancellation);
        return new BuildPlace();
    }

    /// <summary>Keeps .NET's thread pool within its share. A thread that cannot be made ends the process.</summary>
    /// <remarks>
    /// It starts with more threads than cores, so that planning a build does not keep a running machine waiting.
    /// </remarks>
    public void LimitThreadPool()
    {
        ThreadPool.GetMinThreads(out var fewest, out var fewestForIo);
        ThreadPool.GetMaxThreads(out var most, out var mostForIo);
        ThreadPool.SetMinThreads(Math.Min(3 * fewest, PoolThreads), fewestForIo);
        ThreadPool.SetMaxThreads(Math.Min(most, PoolThreads), mostForIo);
    }

    /// <summary>
    /// Each worker may run a make with as many jobs again, and a job is a chain of about six processes, from a shell
    /// down to the assembler.
    /// </summary>
    private static int TasksPerBuild(int workers) => 4 + (workers * (3 + (6 * workers)));

    private static int CountFreeTasks()
    {
        // Root is exempt from RLIMIT_NPROC, though not from a control group's limit.
        var limit = Environment.IsPrivilegedProcess ? long.MaxValue : Posix.GetLimit(PosixResource.Processes).Soft;
        if (limit < Plenty)
        {
            var hostTasks = ProcessTable.TaskCount();
            limit -= limit > 4L * hostTasks ? hostTasks : ProcessTable.TasksOfOtherProcesses();
        }

        return (int)Math.Clamp(Math.Min(limit, ControlGroup.FreeTasks("/")), 0, Plenty);
    }

    private sealed class BuildPlace : IDisposable
    {
        public void Dispose() => BuildPlaces.Release();
    }
}
