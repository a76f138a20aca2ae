namespace Xv6.Toolchain.Compilers;

/// <summary>Tells apart the compiler flags that we change. Make/shim.sh has the same rules.</summary>
internal static class Flags
{
    /// <summary>Keeps the folder's name out of the objects. Shell text.</summary>
    public const string RelativeDebugPaths = "\"-fdebug-prefix-map=$PWD=.\"";

    public static bool MakesWarningsFatal(string flag) =>
        flag.StartsWith("-Werror", StringComparison.Ordinal) || flag is "-pedantic-errors" or "-Wfatal-errors";

    /// <summary>Whether the flag turns warnings on or off, and does nothing else.</summary>
    public static bool ChoosesWarnings(string flag) =>
        flag is "-w" or "--no-warnings" or ['-', 'W', _, not ',', ..] && !MakesWarningsFatal(flag);
}
