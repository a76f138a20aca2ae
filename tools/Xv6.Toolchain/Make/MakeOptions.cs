using Xv6.Toolchain.Additions;

namespace Xv6.Toolchain.Make;

internal sealed record MakeOptions
{
    /// <summary>Flags that go last, and replace the Makefile's choice of warnings. Null to leave that to it.</summary>
    public IReadOnlyList<string>? GraderFlags { get; init; }

    /// <summary>What to link into a kernel like MIT's besides its own code.</summary>
    public KernelAdditions? Additions { get; init; }

    /// <summary>
    /// Where ccache keeps its files between runs. Only for trusted sources, which run outside the sandbox.
    /// </summary>
    public string? CacheDirectory { get; init; }

    /// <summary>Without that folder, an archive of what ccache starts with. The build gets a copy of its own.</summary>
    public byte[]? InitialCache { get; init; }
}
