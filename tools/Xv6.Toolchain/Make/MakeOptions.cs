namespace Xv6.Toolchain.Make;

internal sealed record MakeOptions
{
    /// <summary>Warning flags that hold whatever the Makefile says, or null to leave that to the Makefile.</summary>
    public IReadOnlyList<string>? Warnings { get; init; }

    /// <summary>Where ccache keeps its files between runs. Only for trusted sources, which run outside the sandbox.</summary>
    public string? CacheDirectory { get; init; }

    /// <summary>Without that folder, an archive of what ccache starts with. The build gets a copy of its own.</summary>
    public byte[]? InitialCache { get; init; }
}
