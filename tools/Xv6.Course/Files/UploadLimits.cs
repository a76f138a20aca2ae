using Xv6.Hosting;

namespace Xv6.Course.Files;

/// <summary>
/// How much one upload may hold. An xv6 tree is about 100 files and 0.5 MB of sources, and 15 MB once it is built.
/// </summary>
internal static class UploadLimits
{
    public const int Megabyte = 1 << 20;

    /// <summary>Everything in an upload, unpacked, build products included.</summary>
    public const long UploadBytes = 256 * Megabyte;

    public const int UploadFiles = 20_000;

    /// <summary>What remains of a tree without its build products.</summary>
    public const long SourceBytes = 32 * Megabyte;

    public const int SourceFiles = 2_000;

    /// <summary>A larger file is left out of a student's tree, unless the build may read it.</summary>
    public const long UnusedFileBytes = Megabyte;

    public const long PatchBytes = 32 * Megabyte;

    public const int PatchHunks = 50_000;

    /// <summary>A source file that a patch changes, and all the hunks that change source files.</summary>
    public const long PatchedBytes = 4 * Megabyte;

    /// <summary>Archives inside archives.</summary>
    public const int Nesting = 3;

    /// <summary>Everything in a class's folder or archive.</summary>
    public const int ClassFiles = 200_000;

    /// <summary>A class's archive, unpacked. A zip, a tar or a folder is read in place, at any size.</summary>
    public const long ClassBytes = 8192L * Megabyte;

    public static void RequireBytes(long bytes, long limit, string what)
    {
        if (bytes > limit)
        {
            throw new InputException(
                $"{what} is over the limit of {limit / Megabyte} MB. Run `make clean` and hand in only the sources.");
        }
    }

    public static void RequireCount(int count, int limit, string what)
    {
        if (count > limit)
        {
            throw TooMany(limit, what);
        }
    }

    public static InputException TooMany(int limit, string what) =>
        new($"There are more {what} than the limit of {limit:N0}. Hand in only the xv6 tree's sources.");
}
