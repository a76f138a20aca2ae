using System.Diagnostics;

namespace Xv6.Hosting.Sandboxing;

/// <summary>Adds up what a family of processes uses, which the kernel limits only one process at a time.</summary>
/// <param name="leader">The first process, which leads a session of its own.</param>
/// <param name="user">A user whose every process is in the family, if there is one.</param>
/// <param name="confinement">The limits, and the folder to weigh.</param>
/// <param name="hasOwnRoot">Whether the family has a private /tmp, to be weighed too.</param>
internal sealed class Watchdog(int leader, int? user, Confinement confinement, bool hasOwnRoot)
{
    private const int BytesPerEntry = 4096;
    private const int MaxSweeps = 1000;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly HashSet<int> strangers = [];
    private int inspections;
    private TimeSpan cpuTime;
    private TimeSpan idleTime;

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

    /// <summary>Kills the whole family. Under bubblewrap the end of the first group takes the rest with it.</summary>
    public void KillAll(bool leaderIsAlive)
    {
        if (leaderIsAlive)
        {
            Posix.Kill(leader);
        }

        Posix.Kill(-leader);
        for (var sweep = 0; !hasOwnRoot && sweep < MaxSweeps && Living() is [_, ..] left; sweep++)
        {
            left.ForEach(process => Posix.Kill(process.Id));
        }

        List<ProcessTable.Entry> Living() => Family().FindAll(process => process.State != 'Z');
    }

    private List<ProcessTable.Entry> Family() => ProcessTable.Family(leader, hasOwnRoot ? null : user, strangers);

    private Limit? Inspect()
    {
        var limits = confinement.Limits;
        var family = Family();
        if (!family.Exists(process => process.Id == leader && process.State != 'Z'))
        {
            // The command has ended, and something that it left behind holds its output open.
            family.ForEach(process => Posix.Kill(process.Id));
            return clock.Elapsed > limits.WallTime ? Limit.WallTime : null;
        }

        var used = family.Aggregate(TimeSpan.Zero, (sum, process) => sum + process.CpuTime);
        var isBusy = used - cpuTime > Interval / 20 || family.Exists(process => process.State is 'R' or 'D');
        (cpuTime, idleTime) = (used, isBusy ? idleTime : idleTime + Interval);

        // Weighing is the dear part, and is not urgent where the only place to write is a /tmp of bounded size.
        var weighs = ++inspections % 8 == 0 || confinement.Writable is not null;
        return family.Sum(process => process.Threads) >= limits.Processes ? Limit.Processes
            : family.Sum(process => process.MemoryBytes) > limits.MemoryBytes ? Limit.Memory
            : weighs && DiskBytes(family) >= limits.DiskBytes ? Limit.Disk
            : cpuTime > limits.CpuTime ? Limit.CpuTime
            : idleTime > limits.IdleTime ? Limit.IdleTime
            : clock.Elapsed > limits.WallTime ? Limit.WallTime
            : null;
    }

    private long DiskBytes(List<ProcessTable.Entry> family)
    {
        // Until bubblewrap has started the command, its child still sees the host's /tmp.
        var inside = family.Find(process => process.Parent == leader && process.Name != "bwrap");
        var temporary = hasOwnRoot && inside is not null ? $"/proc/{inside.Id}/root/tmp" : null;
        var folders = new Stack<string>(new[] { confinement.Writable?.Path, temporary }.OfType<string>());
        var bytes = family.Max(process => ProcessTable.NamelessFiles(process.Id).Sum());
        while (bytes < confinement.Limits.DiskBytes && folders.TryPop(out var folder))
        {
            bytes += Weigh(folder, folders);
        }

        return bytes;
    }

    private long Weigh(string folder, Stack<string> subfolders)
    {
        var bytes = 0L;
        try
        {
            foreach (var entry in new DirectoryInfo(folder).EnumerateFileSystemInfos())
            {
                if (entry is DirectoryInfo { LinkTarget: null } && !IsMounted(entry.FullName))
                {
                    subfolders.Push(entry.FullName);
                }

                if ((bytes += Math.Max(BytesPerEntry, entry is FileInfo { Exists: true } file ? file.Length : 0))
                    >= confinement.Limits.DiskBytes)
                {
                    break;
                }
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // The folder changes under our feet. What is missed now is seen next time.
        }

        return bytes;
    }

    /// <summary>
    /// Whether a folder in the private /tmp is one of the caller's, which is not to be counted there.
    /// </summary>
    private bool IsMounted(string folder) => confinement.Readable.Append(confinement.Writable?.Path)
        .Any(path => path is not null && folder.EndsWith($"/root{path}", StringComparison.Ordinal));
}
