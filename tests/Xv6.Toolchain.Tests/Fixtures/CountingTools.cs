using Xv6.Toolchain.Compilers;

namespace Xv6.Toolchain.Tests.Fixtures;

/// <summary>The real compiler and linker, under a prefix of their own, keeping a list of what they make.</summary>
internal sealed class CountingTools : IDisposable
{
    private readonly ScratchDirectory folder = new();

    public CountingTools()
    {
        foreach (var tool in new[] { "gcc", "ld" })
        {
            File.WriteAllText(
                Prefix + tool,
                $"#!/bin/sh\necho \"$*\" >>{folder["calls"]}\nexec {CrossTools.Discover().Find(tool)} \"$@\"\n");
            File.SetUnixFileMode(Prefix + tool, (UnixFileMode)0b111_101_101);
        }

        File.WriteAllText(folder["calls"], "");
    }

    private string Prefix => folder["counting-"];

    public SystemBuilder BuilderFor(Folder tree) => new(tree.Path) { CacheDirectory = tree.Cache, ToolPrefix = Prefix };

    /// <summary>The names of the files made since the last call, sorted.</summary>
    public string[] TakeOutputs()
    {
        var calls = File.ReadAllLines(folder["calls"]);
        File.WriteAllText(folder["calls"], "");
        return [.. calls.Select(
            call => Path.GetFileName(call.Split(" -o ")[^1].Split(' ')[0])).Order(StringComparer.Ordinal)];
    }

    public void Dispose() => folder.Dispose();
}
