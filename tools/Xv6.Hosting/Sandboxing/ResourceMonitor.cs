using System.Diagnostics;

namespace Xv6.Hosting.Sandboxing;

/// <summary>Adds up what a family of processes uses, which the kernel limits only one process at a time.</summary>
/// <param name="family">The processes.</param>
/// <param name="confinement">The limits, and the folder to measure.</param>
internal sealed class ResourceMonitor(ProcessFamily family, Confinement confinement)
{
    private const int BytesPerEntry = 4096;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private int inspections;
    private TimeSpan cpuTime;
    private TimeSpan idleTime;

    private TimeSpan Interval => confinement.Limits.InspectionInterval;

    /// <summary>Returns the first limit that is passed before <paramref name="end"/>, or else null.</summary>
    public async Task<Limit?> WatchAsync(Task end, CancellationToken cancellation)
    {
        while (await Task.WhenAny(end, Task.Delay(Interval, cancellation)) != end)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Inspect() is { } passed)
            {
                return passed;
            }
        }

        return null;
    }

    /// <summary>The size of a folder's contents, counted up to <paramref name="enough"/>.</summary>
    /// <remarks>What is mounted in it, such as a compiler that is installed under /tmp, is not counted.</remarks>
    private static long FolderBytes(string root, long enough, bool hasMounts)
    {
        var device = Posix.DeviceOf(root);
        var bytes = 0L;
        var folders = new Stack<DirectoryInfo>([new(root)]);
        while (bytes < enough && folders.TryPop(out var folder))
        {
            try
            {
                foreach (var entry in folder.EnumerateFileSystemInfos().TakeWhile(_ => bytes < enough))
                {
                    var isMounted = hasMounts && Posix.DeviceOf(entry.FullName) != device;
                    if (!isMounted && entry is DirectoryInfo { LinkTarget: null } subfolder)
                    {
                        folders.Push(subfolder);
                    }

                    var size = !isMounted && entry is FileInfo { Exists: true } file ? file.Length : 0;
                    bytes += Math.Max(BytesPerEntry, size);
                }
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                // The folder changed while it was read. What is missed now is seen next time.
            }
        }

        return bytes;
    }

    private Limit? Inspect()
    {
        var limits = confinement.Limits;
        var processes = family.List();
        if (!processes.Exists(process => process.Id == family.Leader && !process.IsZombie))
        {
            // The command has ended, and something that it left behind holds its output open.
            family.KillAll(leaderIsAlive: false);
            return clock.Elapsed > limits.WallTime ? Limit.WallTime : null;
        }

        var used = processes.Aggregate(TimeSpan.Zero, (sum, process) => sum + process.CpuTime);
        var isBusy = used - cpuTime > Interval / 20 || processes.Exists(process => process.State is 'R' or 'D');
        cpuTime = used;
        if (!isBusy)
        {
            idleTime += Interval;
        }

        // Measuring files is the slow part, and is not urgent where the only place to write is a /tmp of bounded size.
        inspections++;
        var measuresFiles = inspections % 8 == 0 || confinement.Writable is not null;
        return processes.Sum(process => process.Threads) >= limits.Processes ? Limit.Processes
            : processes.Sum(process => process.MemoryBytes) > limits.MemoryBytes ? Limit.Memory
            : measuresFiles && DiskBytes(processes) >= limits.DiskBytes ? Limit.Disk
            : cpuTime > limits.CpuTime ? Limit.CpuTime
            : idleTime > limits.IdleTime ? Limit.IdleTime
            : clock.Elapsed > limits.WallTime ? Limit.WallTime
            : null;
    }

    private long DiskBytes(List<ProcessStatus> processes)
    {
        var limit = confinement.Limits.DiskBytes;
        var bytes = processes.Max(process => ProcessTable.DeletedFileSizes(process.Id).Sum());
        if (confinement.Writable is { } writable)
        {
            bytes += FolderBytes(writable.Path, limit - bytes, hasMounts: false);
        }

        // Until bubblewrap has started the command, its child still sees the host's /tmp.
        var inside = processes.Find(process => process.Parent == family.Leader && process.Name != "bwrap");
        if (family.IsIsolated && inside is not null)
        {
            bytes += FolderBytes($"/proc/{inside.Id}/root/tmp", limit - bytes, hasMounts: true);
        }

        return bytes;
    }
}
