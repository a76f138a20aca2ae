namespace Xv6.Hosting.Sandboxing;

/// <summary>The limits that Linux itself enforces on a confined command, as setrlimit(2) sets them.</summary>
/// <remarks>
/// They lie beyond those of <see cref="ResourceMonitor"/>, which can say which limit was passed. But nobody may ask for
/// more than the hard limit that they inherited, so on a strict host they are lowered. A command that then runs into
/// one has met the host's limit and not ours, which must not cost a student marks.
/// </remarks>
internal sealed record KernelLimits(long CpuSeconds, long DataBytes, long Processes, long FileBytes)
{
    private const int OpenFiles = 256;

    // Where commands share our user's count of tasks, the last few are kept for our own threads.
    private const int ReservedTasks = 8;

    /// <summary>The arguments for prlimit(1).</summary>
    public IEnumerable<string> Arguments =>
    [
        $"--cpu={CpuSeconds}", $"--data={DataBytes}", $"--nproc={Processes}", $"--fsize={FileBytes}",
        $"--nofile={Math.Min(OpenFiles, Hard(PosixResource.OpenFiles))}", "--core=0",
    ];

    /// <summary>The limits for a command on this host.</summary>
    /// <param name="limits">What the command may use.</param>
    /// <param name="isCountedApart">Whether Linux counts its tasks apart from the other tasks of our user.</param>
    public static KernelLimits For(ResourceLimits limits, bool isCountedApart)
    {
        var mostProcesses = Hard(PosixResource.Processes);
        var processes = isCountedApart
            ? Math.Min(3L * limits.Processes, HostCapacity.Current.BuildTasks)
            : Math.Min((3L * limits.Processes) + (2L * ProcessTable.TaskCount()), mostProcesses - ReservedTasks);
        return new(
            Math.Min((long)Math.Ceiling(limits.CpuTime.TotalSeconds) + 2, Hard(PosixResource.CpuSeconds)),
            Math.Min(limits.MemoryBytes, Hard(PosixResource.DataSize)),
            Math.Min(processes, mostProcesses),
            Math.Min(limits.DiskBytes, Hard(PosixResource.FileSize)));
    }

    /// <summary>Refuses a host on which even a correct submission would run out of processes.</summary>
    public static void RequireEnoughTasks()
    {
        if (HostCapacity.Current.FreeTasks < HostCapacity.FewestTasks)
        {
            throw new HostException(
                $"This host allows only {HostCapacity.Current.FreeTasks} more processes and threads, and "
                + $"{HostCapacity.FewestTasks} are needed. Raise the limit (ulimit -u, or a container's --pids-limit), "
                + "or end some of your processes.");
        }
    }

    /// <summary>Throws if a build's log shows that it met a limit which the host set below ours.</summary>
    public static void ThrowIfHostLimitWasMet(string log, ResourceLimits limits)
    {
        var tasks = Math.Min(HostCapacity.Current.BuildTasks, Hard(PosixResource.Processes));
        var memory = Math.Min(Hard(PosixResource.DataSize), Hard(PosixResource.AddressSpace));
        var fileBytes = Hard(PosixResource.FileSize);
        var seconds = Hard(PosixResource.CpuSeconds);
        Check(tasks < limits.Processes, "processes (ulimit -u)", "Resource temporarily unavailable", "Cannot fork");
        Check(memory < limits.MemoryBytes, "memory (ulimit -d, -v)", "out of memory allocating", "memory exhausted");
        Check(fileBytes < limits.DiskBytes, "file size (ulimit -f)", "File size limit exceeded", "File too large");
        Check(Hard(PosixResource.OpenFiles) < OpenFiles, "open files (ulimit -n)", "Too many open files");
        Check(seconds < limits.CpuTime.TotalSeconds, "processor time (ulimit -t)", "CPU time limit exceeded");

        void Check(bool isBelowOurs, string resource, params string[] symptoms)
        {
            if (isBelowOurs && symptoms.Any(symptom => log.Contains(symptom, StringComparison.OrdinalIgnoreCase)))
            {
                throw new HostException($"A build met this host's limit on {resource}, which is below ours. Raise it.");
            }
        }
    }

    private static long Hard(PosixResource resource) => Posix.GetLimit(resource).Hard;
}
