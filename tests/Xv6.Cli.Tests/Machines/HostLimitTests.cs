using Xv6.Cli.Tests.Grading;
using Xv6.Hosting;

namespace Xv6.Cli.Tests.Machines;

/// <summary>Grading on a host whose hard limits are below those that the sandbox asks for.</summary>
public sealed class HostLimitTests : IDisposable
{
    private readonly CliFixture cli = new();

    public HostLimitTests()
    {
        cli.WriteAssignment();
        cli.WriteWork("work", """printf(1, "hello world\n");""");
    }

    public void Dispose() => cli.Dispose();

    [Theory(Timeout = Patience)]
    [InlineData]
    [InlineData("--no-sandbox")]
    public async Task A_correct_tree_gets_full_marks(params string[] options)
    {
        var outcome = await GradeAsync(options);

        Assert.True(outcome.Output.Contains("work: 10/10"), outcome.Output + outcome.Errors);
    }

    [Fact(Timeout = Patience)]
    public async Task A_build_that_meets_the_hosts_limit_and_not_ours_gets_no_mark()
    {
        const string NeedsLargeFile = "$(if $(shell truncate -s 110M large && echo made; true),,$(error no room))";
        File.AppendAllText(cli["work/Makefile"], $"\n{NeedsLargeFile}\n");

        var outcome = await GradeAsync([]);

        Assert.Equal(3, outcome.ExitCode);
        Assert.Contains("this host's limit on file size", outcome.Output + outcome.Errors);
    }

    private Task<Outcome> GradeAsync(string[] options)
    {
        List<string> limits = ["--fsize=104857600", "--nofile=250", "--cpu=200", "--data=2000000000"];
        if (Environment.IsPrivilegedProcess)
        {
            // Any other user's count includes whatever else they are running, such as the other tests.
            limits.Add("--nproc=100");
        }

        var grade = cli.Xv6(["grade", "work", "--assignment", "assignment", "--out", "results", .. options]);
        return cli.RunAsync(grade.Through("prlimit", limits));
    }
}
