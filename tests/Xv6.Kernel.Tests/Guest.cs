using Xv6.Runner;
using Xv6.Toolchain.Targets;

namespace Xv6.Kernel.Tests;

/// <summary>Our system, with the programs in Programs/ and in its architecture's folder there on its disk.</summary>
internal static class Guest
{
    private static readonly string[] Programs =
    [
        .. Directory.GetFiles(InRepository("tests/Xv6.Kernel.Tests/Programs"), "*.c", SearchOption.AllDirectories)
            .Order(),
    ];

    public static TheoryData<string> Policies => ["RR", "FRR", "GRT", "3Q"];

    public static MatrixTheoryData<string, string> PoliciesOnBoth => new(["RR", "FRR", "GRT", "3Q"], ["x86", "riscv"]);

    public static Task<MachineImage> ImageAsync(string policy = "RR", string arch = "x86")
    {
        var programs = Programs.Where(path => Path.GetFileName(Path.GetDirectoryName(path)) is var folder
            && (folder == "Programs" || folder == arch));
        return TestSystem.BuildAsync(Target.Named(arch)!, policy, [.. programs]);
    }

    public static async Task<Machine> BootAsync(
        string policy = "RR", MachineOptions? options = null, string arch = "x86") =>
        await Machine.BootAsync(await ImageAsync(policy, arch), options, Cancellation);

    /// <summary>What each command printed, all together.</summary>
    public static async Task<string> RunAllAsync(this Machine machine, params IEnumerable<string> commands) =>
        await machine.RunAsync(string.Join('\n', commands), Cancellation);

    /// <summary>Runs a program that is built on expect.h, and requires each of its cases to pass.</summary>
    public static async Task PassAsync(this Machine machine, string program)
    {
        var output = await machine.RunAsync(program, Cancellation);
        var lines = output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var passed = lines.Count(line => line.StartsWith("ok ", StringComparison.Ordinal));
        Assert.True(
            passed > 0 && lines.Length == passed + 1 && lines[^1] == $"{passed} cases", $"{program}:\n{output}");
    }
}
