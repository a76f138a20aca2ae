using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Course.Tests.Intake;

namespace Xv6.Course.Tests.Patches;

/// <summary>
/// The same edits in a Subversion checkout, a git clone and a plain copy, each with build products in it.
/// </summary>
public sealed class OnePieceOfWork : IAsyncLifetime
{
    private const string Edits = """
        sed -i 's/proc3;/proc3 = 3;/; s/proc25;/&\n-- not a header\n++ nor this/' kernel/proc.c
        sed -i 's/Second/Last/' README
        sed -i 's/moved7/kept7/' user/renamed.c
        printf ', and still none' >>'user/with space.c'
        : >kernel/notes.h
        mkdir tools
        printf '// naïve\nint main;\n' >tools/né.c
        printf '#!/bin/sh\n' >tools/run.sh && chmod +x tools/run.sh
        printf '\177ELF\0\1' >kernel/proc.o && cp kernel/proc.o _sh && echo 'proc.o: proc.c' >kernel/proc.d
        """;

    internal UploadFixture Bench { get; } = new();

    internal FileTree Expected { get; private set; } = FileTree.Empty;

    public async ValueTask InitializeAsync()
    {
        await Bench.CheckOutAsync("svn");
        await Bench.RunAsync(
            $"""
            (cd svn; svn -q rm kernel/old.c; svn -q mv user/moved.c user/renamed.c
            {Edits}
            svn -q add --force --no-ignore .; svn -q propset -- svn:ignore '-- x' . tools)
            cp -r base git; (cd git; git init -q; git add .; git commit -qm base; git tag base
            git rm -q kernel/old.c; git mv user/moved.c user/renamed.c; git commit -qm 'First - a list'
            {Edits}
            git add .; git commit -qm second)
            cp -r git work; rm -rf work/.git
            find base work -print0 | xargs -0 touch -d 2024-03-01
            """);
        Expected = TreeReader.Read(Bench["work"]);
    }

    public ValueTask DisposeAsync()
    {
        Bench.Dispose();
        return ValueTask.CompletedTask;
    }
}
