namespace Xv6.Toolchain.Compilers;

/// <summary>The changes that we make to a tree's own compiler flags. Make/shim.sh makes the same ones.</summary>
internal static class Flags
{
    /// <summary>Turns back into warnings what gcc has treated as errors since version 14.</summary>
    public static IReadOnlyList<string> Lenient { get; } =
    [
        "-Wno-error=implicit-function-declaration", "-Wno-error=implicit-int", "-Wno-error=int-conversion",
        "-Wno-error=incompatible-pointer-types",
    ];

    /// <summary>
    /// For code of ours that must link with any tree's, whatever that tree's own flags and headers are.
    /// </summary>
    public static IReadOnlyList<string> Freestanding { get; } =
    [
        "-m32", "-march=i686", "-std=gnu11", "-Os", "-Wall", "-Wextra", "-Werror", "-ffreestanding", "-nostdinc",
        "-fno-pic", "-fno-pie", "-fno-stack-protector", "-fcf-protection=none", "-fno-asynchronous-unwind-tables",
        "-fno-strict-aliasing",
    ];

    public static bool MakesWarningsFatal(string flag) =>
        flag.StartsWith("-Werror", StringComparison.Ordinal) || flag is "-pedantic-errors" or "-Wfatal-errors";

    /// <summary>Whether the flag turns warnings on or off, and does nothing else.</summary>
    public static bool ChoosesWarnings(string flag) =>
        flag is "-w" or "--no-warnings" or ['-', 'W', _, not ',', ..] && !MakesWarningsFatal(flag);
}
