using Xv6.Course.Authoring;
using Xv6.Course.Tests.Rosters;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Authoring;

public sealed class AssignmentVerifierTests
{
    [Fact]
    public async Task A_check_whose_mark_changes_from_run_to_run_is_named()
    {
        using var trees = new ScratchDirectory();
        Directory.CreateDirectory(trees["base/kernel"]);
        Directory.CreateDirectory(trees["solution/kernel"]);
        File.WriteAllText(trees["base/kernel/proc.c"], "");
        var runs = 0;
        var grader = WordGrader.Usual;
        grader.Before = _ => File.WriteAllText(trees["solution/kernel/proc.c"], ++runs == 2 ? "alpha" : "alpha beta");

        var problems = await AssignmentVerifier.FindProblemsAsync(
            grader, trees["base"], trees["solution"], Cancellation);

        Assert.Equal(2, problems.Count);
        Assert.Equal("beta.present does not repeat: it gave the solution 40, 0, 40.", problems[1]);
    }
}
