using Xv6.Course.Handouts;
using Xv6.Course.Tests.Intake;

namespace Xv6.Course.Tests.Handouts;

public sealed class TreeCacheTests : IDisposable
{
    private readonly UploadFixture fixture = new();

    public TreeCacheTests() => Directory.CreateDirectory(fixture["cache"]);

    public void Dispose() => fixture.Dispose();

    [Theory(Timeout = Patience)]
    [InlineData("rm kernel/proc.c")]
    [InlineData("sed -i s/proc1/procX/ kernel/proc.c")]
    [InlineData("touch kernel/proc.o")]
    [InlineData("rm -r ./*")]
    public async Task A_damaged_folder_is_made_again(string damage)
    {
        var folder = TreeCache.FolderOf(fixture.Base, fixture["cache"]);
        await fixture.RunAsync($"cd {folder}; {damage}");

        Assert.Equal(folder, TreeCache.FolderOf(fixture.Base, fixture["cache"]));

        await fixture.RunAsync($"diff -r base {folder}");
        Assert.Equal([folder], Directory.GetFileSystemEntries(fixture["cache"]));
    }

    [Fact]
    public void A_new_folder_prunes_those_that_nobody_has_asked_for_in_a_week()
    {
        var unused = FolderWith("unused.c");
        var used = FolderWith("used.c");
        Directory.SetLastWriteTime(unused, DateTime.Now.AddDays(-8));
        Directory.SetLastWriteTime(used, DateTime.Now.AddDays(-8));
        FolderWith("used.c");

        var added = FolderWith("added.c");

        Assert.Equivalent(new[] { used, added }, Directory.GetDirectories(fixture["cache"]), strict: true);
    }

    private string FolderWith(string file) =>
        TreeCache.FolderOf(fixture.Base.With(file, [], executable: false), fixture["cache"]);
}
