using System.Globalization;

namespace Xv6.Hosting;

/// <summary>One process. Its time includes that of the children that it has waited for.</summary>
internal sealed record ProcessStatus(
    int Id, string Name, int Parent, int Session, char State, TimeSpan CpuTime, int Threads, long StartTime,
    long MemoryBytes)
{
    public bool IsZombie => State == 'Z';
}

/// <summary>Reads /proc. Processes end at any moment, so whatever cannot be read counts as gone.</summary>
internal static class ProcessTable
{
    /// <summary>Every process and thread on the host: an upper bound on those of our user.</summary>
    public static int TaskCount() => (int)Number(File.ReadAllText("/proc/loadavg").Split(' ', '/')[4]);

    /// <summary>The threads of our user's other processes, which count against the same limit as ours.</summary>
    public static int TasksOfOtherProcesses()
    {
        var user = UserOf(Environment.ProcessId);
        return Ids().Where(id => id != Environment.ProcessId && UserOf(id) == user).Sum(id => Read(id)?.Threads ?? 0);
    }

    /// <summary>The processes in a session or of a user, and all of their descendants.</summary>
    /// <param name="session">The session's leader, who counts even before the session has begun.</param>
    /// <param name="user">The user, if any.</param>
    /// <param name="unrelated">Processes older than the leader, which need not be read again. Kept up to date.</param>
    public static List<ProcessStatus> Family(int session, int? user, HashSet<int> unrelated)
    {
        var ids = Ids();
        unrelated.IntersectWith(ids);
        var all = ids.Except(unrelated).Select(Read).OfType<ProcessStatus>().ToList();
        var children = all.ToLookup(process => process.Parent);
        var family = all.FindAll(process => process.Id == session || process.Session == session || IsUsers(process));
        for (var index = 0; index < family.Count; index++)
        {
            family.AddRange([.. children[family[index].Id].Except(family)]);
        }

        var leaderStart = family.Find(process => process.Id == session)?.StartTime ?? 0;
        unrelated.UnionWith(all.Where(process => process.StartTime < leaderStart).Select(process => process.Id));
        return family;

        // Kernel threads have no memory, and are not worth reading.
        bool IsUsers(ProcessStatus process) =>
            user is not null && (process.MemoryBytes > 0 || process.IsZombie) && UserOf(process.Id) == user;
    }

    /// <summary>The sizes of the deleted files that a process still holds open.</summary>
    public static IEnumerable<long> DeletedFileSizes(int process) =>
        (Try(() => Directory.GetFileSystemEntries($"/proc/{process}/fd")) ?? [])
            .Where(link => Try(() => new FileInfo(link).LinkTarget) is { } target
                && target.EndsWith("(deleted)", StringComparison.Ordinal))
            .Select(Posix.SizeOf);

    private static List<int> Ids() =>
    [
        .. Directory.EnumerateDirectories("/proc")
            .Select(path => int.TryParse(Path.GetFileName(path.AsSpan()), out var id) ? id : 0)
            .Where(id => id > 0),
    ];

    private static ProcessStatus? Read(int id)
    {
        if (Try(() => File.ReadAllText($"/proc/{id}/stat")) is not { Length: > 0 } line)
        {
            return null;
        }

        // Numbered as in proc(5), where the third field is the first after the name, which may hold anything.
        var fields = line[(line.LastIndexOf(')') + 2)..].Split(' ');
        long Field(int number) => Number(fields[number - 3]);
        return new(
            id,
            Name: line[(line.IndexOf('(') + 1)..line.LastIndexOf(')')],
            Parent: (int)Field(4),
            Session: (int)Field(6),
            State: fields[0][0],
            CpuTime: TimeSpan.FromMilliseconds(10 * (Field(14) + Field(15) + Field(16) + Field(17))),
            Threads: (int)Field(20),
            StartTime: Field(22),
            MemoryBytes: Field(24) * Environment.SystemPageSize);
    }

    private static long? UserOf(int process) =>
        Try(() => File.ReadLines($"/proc/{process}/status").FirstOrDefault(line => line is ['U', 'i', 'd', ..]))
            is { } line ? Number(line.Split('\t')[1]) : null;

    private static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    private static T? Try<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
