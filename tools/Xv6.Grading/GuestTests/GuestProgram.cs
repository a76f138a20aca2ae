using Xv6.Grading.Assignments;
using Xv6.Grading.Probes;
using Xv6.Toolchain.Submissions;

namespace Xv6.Grading.GuestTests;

/// <summary>A probe by itself, or linked into one of the student's programs in order to watch it.</summary>
/// <param name="Probe">The probe's name.</param>
/// <param name="Watched">The student's program, if any.</param>
/// <param name="WrappedCalls">The calls of that program which go to the probe, separated by spaces.</param>
internal sealed record GuestProgram(string Probe, string? Watched = null, string WrappedCalls = "")
{
    /// <summary>Runs other probes, in place of the student's init.</summary>
    public static GuestProgram Init { get; } = new("init");

    /// <summary>Does nothing that a kernel could fail at.</summary>
    public static GuestProgram Trivial { get; } = new("say");

    /// <summary>Measures a tick.</summary>
    public static GuestProgram Tick { get; } = new("tick");

    /// <summary>What must run first on a machine with this policy, if anything.</summary>
    public static GuestProgram? SelectorOf(Policy policy) =>
        policy.Call is null ? null : new(ProbeLibrary.SelectorOf(policy));

    public LinkRequest ToLinkRequest(TrustedObject compiled) =>
        Watched is null
            ? new LinkRequest.Probe(compiled)
            : new LinkRequest.Relink(Watched, compiled, WrappedCalls.Split(' '));
}
