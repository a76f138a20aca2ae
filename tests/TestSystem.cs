using System.Collections.Concurrent;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Toolchain.LocalBuilds;
using Xv6.Toolchain.Targets;

namespace Xv6.Testing;

/// <summary>Builds our system for tests that boot it, as it stands or with small edits.</summary>
internal static class TestSystem
{
    private static readonly ConcurrentDictionary<string, Lazy<Task<MachineImage>>> Built = new();

    /// <summary>The system with these files added, built once for all the tests that want it.</summary>
    public static Task<MachineImage> BuildAsync(string policy, params string[] added) =>
        BuildAsync(Target.X86, policy, added);

    public static Task<MachineImage> BuildAsync(Target target, string policy, params string[] added) =>
        Built.GetOrAdd(
            string.Join('\n', [target.Id, policy, .. added]),
            _ => new(() => BuildAsync(InRepository("xv6"), target, policy, added, CancellationToken.None))).Value;

    public static Task<MachineImage> BuildEditedAsync(params (string File, string Old, string New)[] edits) =>
        BuildEditedAsync(Target.X86, edits);

    public static async Task<MachineImage> BuildEditedAsync(
        Target target, params (string File, string Old, string New)[] edits)
    {
        using var tree = Edited(edits);
        return await BuildAsync(tree.Path, target, "RR", [], Cancellation);
    }

    /// <summary>A copy of xv6/ in which each text, which must be there once, has been replaced.</summary>
    public static ScratchDirectory Edited(params (string File, string Old, string New)[] edits)
    {
        var tree = new ScratchDirectory();
        var original = InRepository("xv6");
        var paths = Directory.GetFiles(original, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(original, file))
            .Where(path => !path.StartsWith("build/", StringComparison.Ordinal));
        foreach (var path in paths)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(tree[path])!);
            File.Copy(Path.Combine(original, path), tree[path]);
        }

        foreach (var (file, old, replacement) in edits)
        {
            var parts = File.ReadAllText(tree[file]).Split(old);
            Assert.True(parts.Length == 2, $"{file} has \"{old}\" {parts.Length - 1} times.");
            File.WriteAllText(tree[file], string.Join(replacement, parts));
        }

        return tree;
    }

    private static async Task<MachineImage> BuildAsync(
        string tree, Target target, string policy, string[] added, CancellationToken cancellation)
    {
        var builder = new SystemBuilder(tree) { Target = target };
        var system = await builder.BuildAsync(new(policy, $"SCHEDFLAG={policy}"), added, cancellation);
        Assert.Empty(system.Warnings);
        return new(system.KernelPath, system.DiskPath);
    }
}
