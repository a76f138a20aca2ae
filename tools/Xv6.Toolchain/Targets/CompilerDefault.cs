namespace Xv6.Toolchain.Targets;

/// <summary>A feature that newer compilers turn on by default, and that breaks an old xv6.</summary>
/// <param name="Name">What a note calls it.</param>
/// <param name="OffFlags">The flags that turn it off.</param>
/// <param name="Macros">Text in the compiler's list of predefined macros which shows that it is on.</param>
/// <param name="ChoosingFlags">The beginnings of flags with which a Makefile makes its own choice.</param>
internal sealed record CompilerDefault(string Name, string[] OffFlags, string[] Macros, string[] ChoosingFlags)
{
    public static CompilerDefault PositionIndependence { get; } =
        new("position-independent code", ["-fno-pie"], ["__PIE__ "], ["-fno-pie", "-fno-pic", "-fno-PIE", "-fno-PIC"]);

    public static CompilerDefault StackProtection { get; } =
        new("stack protection", ["-fno-stack-protector"], ["__SSP"], ["-fno-stack-protector"]);

    public static CompilerDefault C23 { get; } = new("C23", ["-std=gnu17"], ["__STDC_VERSION__ 202"], ["-std="]);

    public bool IsChosenBy(string flag) => ChoosingFlags.Any(start => flag.StartsWith(start, StringComparison.Ordinal));
}
