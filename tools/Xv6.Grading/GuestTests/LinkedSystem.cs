using System.Collections.Concurrent;
using System.Security.Cryptography;
using Xv6.Grading.Assignments;
using Xv6.Grading.Expectations;
using Xv6.Toolchain.Submissions;

namespace Xv6.Grading.GuestTests;

/// <summary>A student's system as built for one policy, with the probes linked against it.</summary>
internal sealed class LinkedSystem(
    Policy policy, VariantBuild.Bootable build, IReadOnlyDictionary<GuestProgram, LinkResult> programs)
{
    private readonly ConcurrentDictionary<object, Lazy<Task<Observation>>> runs = new();

    public Policy Policy => policy;

    public VariantBuild.Bootable Build => build;

    /// <summary>The same for the same kernel, so that marks repeat, and yet no kernel can contain its own.</summary>
    public string Secret { get; } =
        Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(build.System.KernelPath)))[..16];

    public bool Has(GuestProgram program) => programs[program].Program is not null;

    public byte[] Linked(GuestProgram program) =>
        programs[program] switch
        {
            { Program: { } linked } => linked,
            var failed => throw new TestAbortedException(
                program.Watched is { } name
                    ? $"there is no program {name} that builds"
                    : "no program can be linked against the user library",
                new() { BuildLog = $"{build.ProgramFailure?.Log}{failed.Problem}" }),
        };

    /// <summary>Does a run, unless one with an equal key has been started.</summary>
    public Task<Observation> OnceAsync(object key, Func<Task<Observation>> run) =>
        runs.GetOrAdd(key, _ => new(run)).Value;
}
