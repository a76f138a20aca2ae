using System.Runtime.InteropServices;

namespace Xv6.Hosting;

/// <summary>The resources of getrlimit(2), by Linux's numbers.</summary>
internal enum PosixResource
{
    CpuSeconds = 0,
    FileSize = 1,
    DataSize = 2,
    Processes = 6,
    OpenFiles = 7,
    AddressSpace = 9,
}

/// <summary>The few system calls that .NET does not wrap.</summary>
internal static partial class Posix
{
    private const int KillSignal = 9;
    private const int TerminateSignal = 15;

    /// <summary>The absolute path with every link resolved, or null if it leads nowhere.</summary>
    public static string? RealPath(string path)
    {
        var resolved = RealPath(path, 0);
        var result = Marshal.PtrToStringUTF8(resolved);
        Marshal.FreeHGlobal(resolved);
        return result;
    }

    /// <summary>
    /// Kills a process, or a process group given as a negative number. One that has ended is no error.
    /// </summary>
    public static void Kill(int process) => _ = Kill(process, KillSignal);

    /// <summary>Asks a process to end.</summary>
    public static void Terminate(int process) => _ = Kill(process, TerminateSignal);

    /// <summary>Makes our orphaned descendants children of ours, and not of process 1.</summary>
    public static void BecomeSubreaper()
    {
        const int SetChildSubreaper = 36;
        _ = ProcessControl(SetChildSubreaper, 1, 0, 0, 0);
    }

    /// <summary>
    /// Reaps a child that has ended, or all such in a process group given as a negative number. Never give it a child
    /// that .NET started and has yet to reap.
    /// </summary>
    /// <returns>False if some such child is still running.</returns>
    public static bool TryReap(int process)
    {
        const int DoNotWait = 1;
        int reaped;
        do
        {
            reaped = WaitFor(process, 0, DoNotWait);
        }
        while (reaped > 0);
        return reaped < 0;
    }

    /// <summary>This process's limits on a resource. No limit is <see cref="long.MaxValue"/>.</summary>
    public static (long Soft, long Hard) GetLimit(PosixResource resource)
    {
        Span<ulong> limit = [ulong.MaxValue, ulong.MaxValue];
        _ = GetLimit(resource, limit);
        return (long.CreateSaturating(limit[0]), long.CreateSaturating(limit[1]));
    }

    /// <summary>Gives a file, or a link itself, to a user and to the group of the same number.</summary>
    public static void ChangeOwner(string path, int user)
    {
        if (ChangeOwner(path, user, user) != 0)
        {
            throw new HostException($"Cannot give {path} to user {user}: {Marshal.GetLastPInvokeErrorMessage()}.");
        }
    }

    /// <summary>Whether any user can reach a full path, and then has this access to it.</summary>
    public static bool OthersMay(UnixFileMode access, string? path) =>
        path is null
        || (File.GetUnixFileMode(path).HasFlag(access)
            && OthersMay(UnixFileMode.OtherExecute, Path.GetDirectoryName(path)));

    /// <summary>The size of the file that a path leads to, found without opening it, or 0.</summary>
    public static long SizeOf(string path)
    {
        const int WantSize = 0x200;
        const int SizeField = 5;
        Span<long> status = stackalloc long[32];
        return Status(0, Path.GetFullPath(path), 0, WantSize, status) == 0 ? status[SizeField] : 0;
    }

    /// <summary>A number for the file system that holds an entry, or 0 if it is gone. A link is not followed.</summary>
    public static long DeviceOf(string path)
    {
        const int DoNotFollow = 0x100;
        const int DeviceField = 17;
        Span<long> status = stackalloc long[32];
        return Status(0, Path.GetFullPath(path), DoNotFollow, 0, status) == 0 ? status[DeviceField] : 0;
    }

    [LibraryImport("libc", EntryPoint = "prctl")]
    private static partial int ProcessControl(int option, nint second, nint third, nint fourth, nint fifth);

    [LibraryImport("libc", EntryPoint = "waitpid")]
    private static partial int WaitFor(int process, nint status, int options);

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static partial int GetLimit(PosixResource resource, Span<ulong> limit);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Status(int directory, string path, int flags, int mask, Span<long> status);

    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint RealPath(string path, nint buffer);

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int Kill(int process, int signal);

    [LibraryImport("libc", EntryPoint = "lchown", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int ChangeOwner(string path, int user, int group);
}
