using System.Runtime.InteropServices;

namespace Xv6.Hosting;

/// <summary>The few system calls that .NET does not wrap.</summary>
internal static partial class Posix
{
    private const int KillSignal = 9;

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

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Status(int directory, string path, int flags, int mask, Span<long> status);

    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint RealPath(string path, nint buffer);

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int Kill(int process, int signal);

    [LibraryImport("libc", EntryPoint = "lchown", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int ChangeOwner(string path, int user, int group);
}
