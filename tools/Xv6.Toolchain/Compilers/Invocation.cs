namespace Xv6.Toolchain.Compilers;

/// <summary>A command of the compiler or linker, without the tool's own name.</summary>
internal sealed record Invocation(IReadOnlyList<string> Arguments)
{
    /// <summary>What follows -o.</summary>
    public string? Output => Arguments.SkipWhile(argument => argument != "-o").ElementAtOrDefault(1);

    public Invocation WithOutput(string path) =>
        new([.. Arguments.Select((argument, index) => index > 0 && Arguments[index - 1] == "-o" ? path : argument)]);
}
