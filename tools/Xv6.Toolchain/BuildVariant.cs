namespace Xv6.Toolchain;

/// <summary>One way to build a tree, such as for one scheduling policy.</summary>
/// <param name="Name">What messages and output folders call it.</param>
/// <param name="Setting">The variable to give make, as NAME=VALUE, or nothing. It needs no quoting in a shell.</param>
internal sealed record BuildVariant(string Name, string Setting)
{
    /// <summary>Whatever a Makefile builds when it is given no variable.</summary>
    public static BuildVariant Plain { get; } = new("default", "");

    public override string ToString() => this == Plain ? "the default policy" : Name;
}
