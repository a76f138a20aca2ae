using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Course.Patches;
using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;
using Xv6.Toolchain;
using Xv6.Toolchain.Submissions;

namespace Xv6.Course.Submitting;

/// <summary>The patch that a working tree is handed in as.</summary>
/// <param name="Patch">In svn diff's format.</param>
/// <param name="Original">The base.</param>
/// <param name="Applied">What the grader makes of the patch, and what was left out of it.</param>
internal sealed record SubmissionPatch(byte[] Patch, FileTree Original, StudentWork Applied)
{
    /// <summary>Each file in the patch, after svn's letter for what happens to it.</summary>
    public IEnumerable<string> Changes => Original.Differences(Applied.Tree)
        .Select(path => $"{(!Original.Has(path) ? 'A' : Applied.Tree.Has(path) ? 'M' : 'D')} {path}");

    /// <summary>Makes the patch, and proves that applying it to the base gives the working tree's sources.</summary>
    public static async Task<SubmissionPatch> MakeAsync(string source, string baseDirectory, CancellationToken cancellation)
    {
        var original = TreeReader.Read(baseDirectory);
        var work = Carriable(TreeReader.Read(source, original), original);
        if (work.Tree.Paths.Count(original.Has) * 2 < original.Count)
        {
            throw new InputException(
                $"{source} has few of the base's files. Give --source the folder with the Makefile, and if the course "
                + "has a tree of its own, give --base a clean copy of it.");
        }

        if (!work.Tree.Differences(original).Any())
        {
            throw new InputException($"The sources in {source} are the base's, so a patch would change nothing.");
        }

        var patch = await PatchWriter.WriteAsync(
            original, work.Tree, path => File.ReadAllBytes(Path.Combine(baseDirectory, path)), cancellation);
        var applied = PatchApplier.Apply([patch], original, cancellation).Tree;
        return applied.Differences(work.Tree).ToList() is [_, ..] lost
            ? throw new InputException($"A patch cannot carry {ShortList.Of(lost)}. Give the file a plainer name.")
            : new SubmissionPatch(patch, original, work with { Tree = applied });
    }

    /// <summary>Builds the patched base under each policy, as the grader will.</summary>
    public async Task<IReadOnlyList<VariantBuild>> BuildAsync(
        string baseDirectory, IReadOnlyList<BuildVariant> variants, CancellationToken cancellation)
    {
        using var scratch = new ScratchDirectory();
        Applied.Tree.Write(scratch.Path);

        // The code is the user's own, and a student's machine need not have a sandbox.
        var builder = await SubmissionBuilder.CreateAsync(
            baseDirectory, variants, Sandbox.LimitsOnly, new(), cancellation);
        using var build = await builder.BuildAsync(scratch.Path, variants, cancellation);
        return build.Variants;
    }

    /// <summary>The tree without what a unified diff cannot hold.</summary>
    private static StudentWork Carriable(FileTree tree, FileTree original)
    {
        var changed = tree.Differences(original).ToList();
        var binary = changed.FindAll(path => TextNormalizer.IsBinary((tree[path] ?? original[path])!.Content));
        if (binary.Find(FileKinds.IsSource) is { } source)
        {
            throw new InputException($"{source} holds a zero byte, so a patch cannot carry it. Save it as plain text.");
        }

        foreach (var path in binary)
        {
            tree = original[path] is { } file ? tree.With(path, file.Content, file.Executable) : tree.Without(path);
        }

        // patch and svn patch would leave an empty file out, and an #include of it would then fail.
        var empty = changed.FindAll(path => tree[path] is { Content: [] });
        tree = empty.Aggregate(tree, (filled, path) => filled.With(path, [(byte)'\n'], executable: false));
        return new StudentWork(tree, []).Noting("Left out, since it is binary", binary)
            .Noting("Carried as one empty line, since a patch cannot hold an empty file", empty);
    }
}
