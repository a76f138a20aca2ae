using System.Security.Cryptography;

namespace Xv6.Hosting;

/// <summary>A private temporary directory that is deleted, with all that is in it, on disposal.</summary>
internal sealed class ScratchDirectory : IDisposable
{
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    public ScratchDirectory()
        : this(System.IO.Path.GetTempPath())
    {
    }

    /// <param name="parent">
    /// Where to make it. Root gives such directories to the users that run sandboxed commands, and so uses /tmp instead
    /// of a parent that they could not reach.
    /// </param>
    public ScratchDirectory(string parent)
    {
        try
        {
            var real = Posix.RealPath(parent) ?? throw new DirectoryNotFoundException("It does not exist.");
            var isOutOfReach = Environment.IsPrivilegedProcess && !Posix.OthersMay(UnixFileMode.OtherExecute, real);
            var name = $"xv6-{RandomNumberGenerator.GetHexString(16, lowercase: true)}";
            Path = Directory.CreateDirectory($"{(isOutOfReach ? "/tmp" : real)}/{name}", Private).FullName;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new HostException($"Cannot make a temporary folder in {parent}: {e.Message} Check TMPDIR.", e);
        }
    }

    public string Path { get; }

    /// <summary>
    /// One in memory, where many small writes cost far less, if there is ample room and TMPDIR is not set.
    /// </summary>
    public static ScratchDirectory InMemory()
    {
        const string Memory = "/dev/shm";
        var isUsable = Environment.GetEnvironmentVariable("TMPDIR") is null
            && Directory.Exists(Memory)
            && Posix.OthersMay(UnixFileMode.OtherWrite, Memory)
            && new DriveInfo(Memory).AvailableFreeSpace > 1L << 30;
        return isUsable ? new(Memory) : new();
    }

    /// <summary>The full path of an entry in this directory.</summary>
    public string this[string name] => System.IO.Path.Combine(Path, name);

    public void Dispose()
    {
        if (Directory.Exists(Path))
        {
            Directory.Delete(Path, recursive: true);
        }
    }
}
