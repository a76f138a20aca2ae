using Xv6.Course.Rosters;
using Xv6.Course.Similarity;
using Xv6.Course.Tests.Intake;
using Xv6.Course.Tests.Rosters;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Similarity;

public sealed class SimilarityFolderTests : IDisposable
{
    private readonly UploadFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Fact]
    public void Each_submission_gets_one_flat_folder_of_its_changed_sources_under_a_plain_name()
    {
        fixture.HandIn("a b.patch", "alpha");
        fixture.HandIn("a;b.patch", "beta");
        fixture.Write("class/empty.patch", "");
        using var roster = Roster.Find([fixture["class"]], fixture.Bases);

        var leftOut = SimilarityFolder.Write(fixture["out"], roster, fixture.Bases, Cancellation);

        Assert.Equal("empty", Assert.Single(leftOut).Path);
        Assert.Equal(
            [
                "base/kernel_notes.h", "base/kernel_old.c", "base/kernel_proc.c", "base/user_moved.c", "base/user_sh.c",
                "base/user_with_space.c", "submissions/a_b.2/kernel_proc.c", "submissions/a_b/kernel_proc.c",
            ],
            Directory.GetFiles(fixture["out"], "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(fixture["out"], path)).Order(StringComparer.Ordinal));
        Assert.StartsWith("alpha\nint proc1;", File.ReadAllText(fixture["out/submissions/a_b/kernel_proc.c"]));
    }

    [Theory]
    [InlineData("base", "not a new or empty folder")]
    [InlineData("class/copies", "lies in the class's folder")]
    public void A_folder_that_is_in_use_or_inside_the_class_is_refused(string folder, string why) => Assert.Contains(
        why,
        Assert.Throws<InputException>(() => SimilarityFolder.RequireUsable(fixture[folder], [fixture["class"]]))
            .Message);
}
