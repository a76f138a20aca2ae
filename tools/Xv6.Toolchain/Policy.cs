using Xv6.Hosting;

namespace Xv6.Toolchain;

/// <summary>A scheduling policy: one value of SCHEDFLAG.</summary>
internal sealed class Policy
{
    private Policy(string flag) => Flag = flag;

    public static Policy RoundRobin { get; } = new("RR");

    public static Policy Fifo { get; } = new("FRR");

    public static Policy Guaranteed { get; } = new("GRT");

    public static Policy ThreeQueues { get; } = new("3Q");

    public static IReadOnlyList<Policy> All { get; } = [RoundRobin, Fifo, Guaranteed, ThreeQueues];

    /// <summary>Whatever a Makefile builds when it is given no SCHEDFLAG.</summary>
    public static Policy Default { get; } = new("default");

    public string Flag { get; }

    /// <summary>What to tell make. Empty for <see cref="Default"/>.</summary>
    public string Setting => this == Default ? "" : $"SCHEDFLAG={Flag}";

    /// <summary>The policy with this flag, in any case.</summary>
    public static Policy Parse(string flag) =>
        All.FirstOrDefault(policy => policy.Flag.Equals(flag.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"'{flag}' is not a scheduling policy. Use one of {string.Join(", ", All)}.");

    public override string ToString() => this == Default ? "the default policy" : Flag;
}
