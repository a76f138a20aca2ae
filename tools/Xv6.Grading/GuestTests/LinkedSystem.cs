using System.Collections.Concurrent;
using System.Security.Cryptography;
using Xv6.Grading.Assignments;
using Xv6.Toolchain.Submissions;

namespace Xv6.Grading.GuestTests;

/// <summary>A student's system as built for one policy, with the probes linked against it.</summary>
/// <remarks>A copy for another policy shares what has been run, so make one only if the images are the same.</remarks>
internal sealed record LinkedSystem(
    Policy Policy,
    VariantBuild.Bootable Build,
    IReadOnlyDictionary<GuestProgram, LinkResult> Programs,
    StaffRemarks Remarks,
    ProbeObservations Observations)
{
    private readonly ConcurrentDictionary<object, Lazy<Task>> runs = new();

    /// <summary>
    /// What the probes start their checksums from. It is a hash of the kernel, so it is the same on every run, and
    /// a student cannot put it in the kernel without changing it.
    /// </summary>
    public string Secret { get; } =
        Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Build.System.KernelPath)))[..16];

    public bool Has(GuestProgram program) => Programs.GetValueOrDefault(program)?.Program is not null;

    /// <exception cref="TestAbortedException">It could not be linked.</exception>
    public byte[] Linked(GuestProgram program)
    {
        var result = Programs[program];
        if (result.Program is { } linked)
        {
            return linked;
        }

        var reason =
            program.Watched is { } name ? $"there is no program {name} to run: {result.Problem?.Split('\n')[0]}"
            : program == GuestProgram.SelectorOf(Policy) ? $"programs have no {Policy.Call!.Call.Name}() to call"
            : "no program can be linked against the user library";
        throw new TestAbortedException(reason, new() { BuildLog = $"{Build.ProgramFailure?.Log}{result.Problem}" });
    }

    /// <summary>Does some work, unless work with an equal key has been started, whose result is then shared.</summary>
    public Task<T> OnceAsync<T>(object key, Func<Task<T>> work) => (Task<T>)runs.GetOrAdd(key, _ => new(work)).Value;

    /// <summary>The work with this key, if it has ended.</summary>
    public Task? Finished(object key) =>
        runs.GetValueOrDefault(key) is { IsValueCreated: true, Value: { IsCompleted: true } work } ? work : null;
}
