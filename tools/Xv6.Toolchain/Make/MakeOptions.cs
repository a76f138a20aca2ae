namespace Xv6.Toolchain.Make;

internal sealed record MakeOptions
{
    /// <summary>Flags that go last, and replace the Makefile's choice of warnings. Null to leave that to it.</summary>
    public IReadOnlyList<string>? GraderFlags { get; init; }

    /// <summary>
    /// Where ccache keeps its files between runs. Only for trusted sources, which run outside the sandbox.
    /// </summary>
    public string? CacheDirectory { get; init; }

    /// <summary>Without that folder, an archive of what ccache starts with. The build gets a copy of its own.</summary>
    public byte[]? InitialCache { get; init; }
}
