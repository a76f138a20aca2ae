using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.LocalBuilds;

namespace Xv6.Toolchain.Tests.Fixtures;

/// <summary>The real compiler and linker, under a prefix of their own, each after some lines of shell.</summary>
internal class WrappedTools : IDisposable
{
    private const UnixFileMode Runnable = (UnixFileMode)0b111_101_101;

    private readonly ScratchDirectory folder = new();

    public WrappedTools(string script)
    {
        File.SetUnixFileMode(folder.Path, Runnable);
        foreach (var tool in new[] { "gcc", "ld" })
        {
            File.WriteAllText(Prefix + tool, $"#!/bin/sh\n{script}\nexec {CrossTools.Discover().Find(tool)} \"$@\"\n");
            File.SetUnixFileMode(Prefix + tool, Runnable);
        }
    }

    public string Prefix => folder["wrapped-"];

    public SystemBuilder BuilderFor(Folder tree) => new(tree.Path) { CacheDirectory = tree.Cache, ToolPrefix = Prefix };

    public void Dispose() => folder.Dispose();
}
