using Xv6.Course.Handouts;
using Xv6.Course.Intake;
using Xv6.Course.Tests.Intake;
using Xv6.Grading.Assignments;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Handouts;

public sealed class ReleasedHandoutsTests : IDisposable
{
    private const string FirstHandout = "37b020e405d223ac";

    private readonly UploadFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Fact(Timeout = Patience)]
    public async Task A_tree_is_recorded_once_and_as_the_same_bytes_wherever_and_whenever()
    {
        await fixture.RunAsync("cp -r base copy; touch -d 2001-01-01 copy/README");

        var first = ReleasedHandouts.Record(fixture["a"], fixture.Base);
        var again = ReleasedHandouts.Record(fixture["a"], fixture.Base);
        var elsewhere = ReleasedHandouts.Record(fixture["b"], TreeReader.Read(fixture["copy"]));
        await fixture.RunAsync("mkdir out; tar xf a/1-*.tar.gz -C out; diff -r base out; diff -r a b");

        Assert.Equal([true, false, true], [first.IsNew, again.IsNew, elsewhere.IsNew]);
        Assert.Equal([first.Path], Directory.GetFiles(fixture["a"]));
    }

    [Fact]
    public void An_assignment_with_its_own_tree_has_only_its_own_handouts_newest_first()
    {
        var assignment = Write("formatVersion: 2\nhandout: ../base");
        var trees = Enumerable.Range(1, 11).Select(n => fixture.Base.With($"{n}.c", [], executable: false)).ToList();
        trees.Append(fixture.Base).ToList().ForEach(tree => ReleasedHandouts.Record(assignment.ReleasedHandouts, tree));

        Assert.Equal(
            trees.Append(fixture.Base).Reverse().Select(tree => tree.Digest()),
            ReleasedHandouts.BasesOf(assignment).All.Select(tree => tree.Digest()));
    }

    [Theory]
    [InlineData("formatVersion: 1")]
    [InlineData("formatVersion: 2")]
    [InlineData("formatVersion: 2\nhandout: {from: kernel}")]
    public void Every_assignment_on_our_kernel_has_had_the_first_handout(string start) =>
        Assert.Contains(FirstHandout, ReleasedHandouts.BasesOf(Write(start)).All.Select(tree => tree.Id()));

    [Fact]
    public void A_handout_that_is_our_kernel_with_a_patch_has_also_been_the_first_handout_with_that_patch()
    {
        fixture.Write("assignment/start.patch", "--- /dev/null\n+++ start.h\n@@ -0,0 +1 @@\n+int start;\n");

        var bases = ReleasedHandouts.BasesOf(Write("formatVersion: 2\nhandout: {from: kernel, patch: start.patch}"));

        Assert.Contains(bases.All, tree => tree.Has("start.h") && tree.Without("start.h").Id() == FirstHandout);
    }

    [Fact]
    public void A_damaged_record_is_named()
    {
        var assignment = Write("formatVersion: 2\nhandout: ../base");
        var (path, _) = ReleasedHandouts.Record(assignment.ReleasedHandouts, fixture.Base);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..100]);

        Assert.Contains(path, Assert.Throws<InputException>(() => ReleasedHandouts.BasesOf(assignment)).Message);
    }

    private Assignment Write(string start)
    {
        fixture.Write("assignment/rubric.yaml", $"{start}\ntitle: Mine\n");
        return AssignmentReader.Read(fixture["assignment"]);
    }
}
