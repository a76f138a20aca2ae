using System.Globalization;

namespace Xv6.Hosting.Sandboxing;

/// <summary>Reads /proc. Processes end at any moment, so whatever cannot be read counts as gone.</summary>
internal static class ProcessTable
{
    /// <summary>Every task on the host: an upper bound on those that count against our user's limit.</summary>
    public static int TaskCount() => (int)Number(File.ReadAllText("/proc/loadavg").Split(' ', '/')[4]);

    /// <summary>The processes in a session or of a user, and all of their descendants.</summary>
    /// <param name="session">The session's leader, who counts even before the session has begun.</param>
    /// <param name="user">The user, if any.</param>
    /// <param name="strangers">Processes older than the leader, which need not be read again. Kept up to date.</param>
    public static List<Entry> Family(int session, int? user, HashSet<int> strangers)
    {
        var ids = Directory.EnumerateDirectories("/proc")
            .Select(path => int.TryParse(Path.GetFileName(path.AsSpan()), out var id) ? id : 0)
            .Where(id => id > 0).ToList();
        strangers.IntersectWith(ids);
        var all = ids.Except(strangers).Select(Read).OfType<Entry>().ToList();
        var children = all.ToLookup(entry => entry.Parent);
        var family = all.FindAll(entry => entry.Id == session || entry.Session == session
            || (user is not null && entry.MemoryBytes > 0 && UserOf(entry.Id) == user));
        for (var index = 0; index < family.Count; index++)
        {
            family.AddRange([.. children[family[index].Id].Except(family)]);
        }

        var birth = family.Find(entry => entry.Id == session)?.StartTime ?? 0;
        strangers.UnionWith(all.Where(entry => entry.StartTime < birth).Select(entry => entry.Id));
        return family;
    }

    /// <summary>The sizes of the files that a process holds open though they have no name left.</summary>
    public static IEnumerable<long> NamelessFiles(int process) =>
        (Try(() => Directory.GetFileSystemEntries($"/proc/{process}/fd")) ?? [])
            .Where(link => Try(() => new FileInfo(link).LinkTarget) is { } target
                && target.EndsWith("(deleted)", StringComparison.Ordinal))
            .Select(Posix.SizeOf);

    private static Entry? Read(int id)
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

    /// <summary>One process. Its time includes that of the children that it has waited for.</summary>
    internal sealed record Entry(
        int Id, string Name, int Parent, int Session, char State, TimeSpan CpuTime, int Threads, long StartTime,
        long MemoryBytes);
}
