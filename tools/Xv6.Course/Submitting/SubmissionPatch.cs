using Xv6.Course.Archives;
using Xv6.Course.Files;
using Xv6.Course.Handouts;
using Xv6.Course.Intake;
using Xv6.Course.Patches;
using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;
using Xv6.Toolchain;
using Xv6.Toolchain.Submissions;

namespace Xv6.Course.Submitting;

/// <summary>The patch that a working tree is handed in as.</summary>
/// <param name="Content">In svn diff's format.</param>
/// <param name="BaseDirectory">A folder that holds the base that it is against.</param>
/// <param name="Applied">What the grader makes of the patch, and what was left out of it.</param>
internal sealed record SubmissionPatch(byte[] Content, string BaseDirectory, StudentWork Applied)
{
    /// <summary>Each file in the patch, after svn's letter for what happens to it.</summary>
    public IEnumerable<string> Changes => Applied.Base.Differences(Applied.Tree)
        .Select(path => $"{(!Applied.Base.Has(path) ? 'A' : Applied.Tree.Has(path) ? 'M' : 'D')} {path}");

    /// <summary>Makes the patch, and proves that applying it to the base gives the working tree's sources.</summary>
    /// <param name="source">The working tree.</param>
    /// <param name="bases">The patch is made against the one that the working tree comes from.</param>
    /// <param name="presentDirectory">The folder of the present base.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static async Task<SubmissionPatch> MakeAsync(
        string source, KnownBases bases, string presentDirectory, CancellationToken cancellation)
    {
        var work = TextOnly(bases.NoteIfEarlier(TreeReader.Read(FolderReader.List(source), bases)));
        var original = work.Base;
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

        var baseDirectory = original == bases.Present ? presentDirectory : TreeCache.FolderOf(original);
        var patch = await PatchWriter.WriteAsync(
            original, work.Tree, path => File.ReadAllBytes(Path.Combine(baseDirectory, path)), cancellation);
        var applied = PatchApplier.Apply([patch], original, cancellation).Tree;
        return applied.Differences(work.Tree).ToList() is [_, ..] lost
            ? throw new InputException($"A patch cannot carry {ShortList.Of(lost)}. Give the file a plainer name.")
            : new SubmissionPatch(patch, baseDirectory, work with { Tree = applied });
    }

    /// <summary>Builds the patched base under each policy, as the grader will.</summary>
    public async Task<IReadOnlyList<VariantBuild>> BuildAsync(
        IReadOnlyList<BuildVariant> variants, CancellationToken cancellation)
    {
        using var scratch = new ScratchDirectory();
        Applied.Tree.Write(scratch.Path);

        // The code is the user's own, and a student's machine need not have a sandbox.
        var builder = await SubmissionBuilder.CreateAsync(
            BaseDirectory, variants, Sandbox.LimitsOnly, new(), cancellation);
        using var build = await builder.BuildAsync(scratch.Path, variants, cancellation);
        return build.Variants;
    }

    /// <summary>The tree without what a unified diff cannot hold.</summary>
    private static StudentWork TextOnly(StudentWork work)
    {
        var (original, tree) = work;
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
        return (work with { Tree = tree })
            .WithNote("Left out, since it is binary", binary)
            .WithNote("Carried as one empty line, since a patch cannot hold an empty file", empty);
    }
}
