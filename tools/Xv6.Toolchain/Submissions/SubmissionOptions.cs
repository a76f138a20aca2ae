using Xv6.Hosting.Sandboxing;
using Xv6.Toolchain.Compilers;

namespace Xv6.Toolchain.Submissions;

internal sealed record SubmissionOptions
{
    /// <summary>For each variant's build. About ten times what a whole xv6 needs.</summary>
    public ResourceLimits Limits { get; init; } = new()
    {
        CpuTime = TimeSpan.FromSeconds(90),
        IdleTime = TimeSpan.FromSeconds(20),
        MemoryBytes = 1L << 30,
        Processes = 64 + (8 * Environment.ProcessorCount),
        DiskBytes = 128 << 20,
        OutputBytes = 32 << 20,
    };

    /// <summary>Where the products of trusted trees are kept. By default, in the user's cache.</summary>
    public string? CacheDirectory { get; init; }

    /// <summary>What goes before "gcc". By default, see <see cref="CrossTools.Discover"/>.</summary>
    public string? ToolPrefix { get; init; }
}
