using System.Text;
using CsCheck;
using Xv6.Course.Files;
using Xv6.Course.Patches;
using Xv6.Course.Submitting;
using Xv6.Course.Tests.Intake;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Patches;

public sealed class PatchPropertyTests(OnePieceOfWork work) : IClassFixture<OnePieceOfWork>
{
    // The same bytes on every run, or the seed would not choose the same damage.
    private const string Zip = "find work | sort | zip -qX@ -";
    private const string Tar = "tar c work --sort=name --owner=one:1 --group=one:1";

    /// <summary>Few and alike, so that context repeats, and each of them looks like a part of a patch.</summary>
    private static readonly Gen<string> Line = Gen.OneOf(
        "a",
        "a",
        "b",
        "",
        " ",
        "\ta",
        "-- x",
        "++ x",
        "--- x",
        "@@ -1 +1 @@",
        "\\ No newline",
        "Index: x",
        "é",
        "=====");

    private static readonly Gen<byte[]> Content = Gen.Select(Line.Array[0, 25], Gen.Bool)
        .Select((lines, ends) => Encoding.UTF8.GetBytes(string.Join('\n', lines) + (ends ? "\n" : "")));

    private static readonly Gen<FileTree> Tree =
        Gen.Select(Gen.OneOf("a.c", "d/a.c", "d/b b.h", "é.S"), Content).Array[0, 5].Select(
            files => files.Aggregate(FileTree.Empty, (tree, file) => tree.With(file.Item1, file.Item2, false)));

    [Fact(Timeout = Patience)]
    public async Task What_GNU_diff_finds_between_any_two_trees_turns_the_one_into_the_other()
    {
        foreach (var (before, after) in Seeded.Samples(Gen.Select(Tree, Tree), 40))
        {
            // A unified diff has no way to tell an empty file from a missing one, or from a moved one.
            var original = WithoutEmptyFiles(before);
            var changed = WithoutEmptyFiles(after);
            if (original.Differences(changed).Any())
            {
                var patch = await PatchWriter.WriteAsync(
                    original,
                    changed,
                    path => original[path]!.Content,
                    Cancellation);

                Assert.Equal(
                    UploadFixture.Listing(changed),
                    UploadFixture.Listing(PatchApplier.Apply([patch], original, Cancellation).Tree));
            }
        }
    }

    [Theory(Timeout = Patience)]
    [InlineData("cd svn; svn diff")]
    [InlineData("git -C git format-patch --stdout base")]
    [InlineData("diff -ruN base work || true")]
    [InlineData(Zip)]
    [InlineData(Tar)]
    [InlineData(Tar + " --format=pax --pax-option=delete=atime,ctime:=0")]
    [InlineData(Tar + " --gzip")]
    public async Task Any_damage_to_an_upload_ends_in_a_rejection_or_in_a_tree_that_can_be_written(string command)
    {
        await work.Bench.RunAsync($"( {command} ) >whole");
        var rejected = 0;
        foreach (var damaged in Seeded.Samples(Seeded.Damage(File.ReadAllBytes(work.Bench["whole"])), 400))
        {
            work.Bench.Write("damaged", damaged);
            try
            {
                var tree = work.Bench.Read("damaged").Tree;
                Assert.All(tree.Paths, path => Assert.StartsWith("/tree/", Path.GetFullPath(path, "/tree")));
            }
            catch (InputException)
            {
                rejected++;
            }
        }

        Assert.InRange(rejected, 40, 400);
    }

    [Theory(Timeout = Patience)]
    [InlineData(Zip)]
    [InlineData(Tar + " --gzip")]
    public async Task An_archive_that_is_cut_short_anywhere_is_never_graded_as_something_else(string command)
    {
        await work.Bench.RunAsync($"( {command} ) >whole");
        var whole = File.ReadAllBytes(work.Bench["whole"]);
        foreach (var length in Seeded.Samples(Gen.Int[0, whole.Length - 1], 200))
        {
            work.Bench.Write("cut", whole[..length]);
            var failure = Record.Exception(() =>
                Assert.Equal(work.Expected.Digest(), work.Bench.Read("cut").Tree.Digest()));

            Assert.True(failure is null or InputException, $"{length}: {failure}");
        }
    }

    private static FileTree WithoutEmptyFiles(FileTree tree) =>
        tree.Paths.Where(path => tree[path]!.Content.Length == 0).Aggregate(tree, (rest, path) => rest.Without(path));
}
