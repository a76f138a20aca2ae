namespace Xv6.Toolchain.Tests.Fixtures;

/// <summary>The builds that our Makefile and the sample trees offer.</summary>
internal static class Variants
{
    public static BuildVariant RoundRobin { get; } = new("RR", "SCHEDFLAG=RR");

    public static BuildVariant Fifo { get; } = new("FRR", "SCHEDFLAG=FRR");

    public static BuildVariant Guaranteed { get; } = new("GRT", "SCHEDFLAG=GRT");

    public static BuildVariant ThreeQueues { get; } = new("3Q", "SCHEDFLAG=3Q");

    public static IReadOnlyList<BuildVariant> All { get; } = [RoundRobin, Fifo, Guaranteed, ThreeQueues];
}
