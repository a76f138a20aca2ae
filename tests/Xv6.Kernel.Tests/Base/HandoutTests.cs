using System.Text;
using System.Text.RegularExpressions;
using CliWrap;
using CliWrap.Buffered;
using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Scheduling.Traces;

namespace Xv6.Kernel.Tests.Base;

public partial class HandoutTests
{
    [Fact]
    public void The_handout_holds_no_trace_of_the_solution()
    {
        var files = Texts(solution: false);

        Assert.Contains("wait2", files["TASKS.md"]);
        Assert.All(files.Where(file => file.Key != "TASKS.md"), file =>
            Assert.DoesNotMatch(Telltale(), file.Key + file.Value));
    }

    [Fact]
    public void The_solved_tree_has_no_markers() =>
        Assert.All(Texts(solution: true).Values, text => Assert.DoesNotContain("solution:", text));

    [Theory]
    [InlineData("a\n// solution: end\n", "x.c:2:")]
    [InlineData("// solution: begin\nsecret\n", "has no \"solution: end\"")]
    public void A_marker_without_a_partner_is_an_error(string text, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => SolutionMarkers.Remove(text, false, "x.c")).Message);

    [Fact]
    public void A_folder_with_work_in_it_is_not_overwritten()
    {
        using var folder = new ScratchDirectory();
        File.WriteAllText(folder["Makefile"], "mine");

        Assert.Throws<InputException>(() => Handout.Write(AssignmentReader.Read(), folder.Path, solution: false));
        Assert.Equal("mine", File.ReadAllText(folder["Makefile"]));
    }

    [Fact(Timeout = Patience)]
    public async Task The_handout_builds_with_make_alone_and_switches_on_every_tick()
    {
        using var folder = new ScratchDirectory();
        Handout.Write(AssignmentReader.Read(), folder.Path, solution: false);
        await Cli.Wrap("make").WithWorkingDirectory(folder.Path).ExecuteBufferedAsync(Cancellation);

        await using var machine = await Machine.BootAsync(
            MachineImage.InDirectory(folder["build"]),
            null,
            Cancellation);
        await machine.RunAsync("grep zz sh sh sh | grep zz sh sh sh", Cancellation);

        var trace = TraceReader.Parse(machine.VirtualMachine.ReadTrace());
        Assert.DoesNotContain(trace, happening => happening.Kind == EventKind.Keep);
        Assert.True(trace.Count(happening => happening.Kind == EventKind.Preempt) > 10);
    }

    [GeneratedRegex(
        @"wait2|\bnice\b|QUANTA|SCHEDFLAG|[rcew]time\b|sanity|solution|export PATH|FRR|GRT|->cursor|escape_")]
    private static partial Regex Telltale();

    private static Dictionary<string, string> Texts(bool solution)
    {
        var tree = Handout.Files(AssignmentReader.Read(), solution);
        return tree.Paths.ToDictionary(path => path, path => Encoding.UTF8.GetString(tree[path]!.Content));
    }
}
