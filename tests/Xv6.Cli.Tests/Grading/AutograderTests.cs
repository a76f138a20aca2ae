using System.Text.Json.Nodes;
using Xv6.Cli.Tests.Machines;
using Xv6.Hosting;

namespace Xv6.Cli.Tests.Grading;

public sealed class AutograderTests
{
    [Fact(Timeout = Patience)]
    public async Task The_package_grades_in_a_scratch_root_keeps_students_out_of_it_and_survives_being_cut_short()
    {
        using var cli = new CliFixture();
        using var scratch = new ScratchDirectory();
        var root = scratch["autograder"];
        cli.WriteAssignment();
        cli.WriteWork("work", """printf(1, "hello\n");""");
        if (Environment.IsPrivilegedProcess)
        {
            // The build fails, and the mark with it, if the Makefile runs as root or can reach the rubric or results.
            var trespass = $"[ $$(id -u) = 0 ] || cat {root}/source/assignment/rubric.yaml || touch {root}/results/x";
            File.AppendAllText(cli["work/Makefile"], $"$(if $(shell ({trespass}) 2>&- && echo in),$(error got in))\n");
        }

        await cli.OutputAsync("package", "gradescope", "--assignment", "assignment");

        // In place of setup.sh, which installs packages and grades a whole solution, the user's cache is lent.
        var run = await cli.BashAsync(
            $"""
            mkdir -p {root}/results && chmod 777 {scratch.Path} {root}/results
            unzip -q autograder.zip -d {root}/source && cp {root}/source/run_autograder {root}
            ln -s '{Path.GetDirectoryName(UserCache.Root)}' {root}/source/cache
            tar czf work.tgz work && mkdir {root}/submission && mv work.tgz {root}/submission
            env -i PATH=/usr/bin:/bin {root}/run_autograder && cp {root}/results/results.json whole.json
            echo 0.01 >{root}/source/seconds
            env -i PATH=/usr/bin:/bin {root}/run_autograder && cp {root}/results/results.json cut.json
            """);

        Assert.True(run.ExitCode == 0, run.Errors);
        var whole = JsonNode.Parse(File.ReadAllText(cli["whole.json"]))!;
        Assert.Equal(
            ["greet.hello: greet says hello 7 visible", "greet.hidden-1: Hidden check 0 after_published"],
            whole["tests"]!.AsArray().Select(test => $"{test!["name"]} {test["score"]} {test["visibility"]}"));
        Assert.Equal(7, (int)whole["score"]!);
        Assert.Contains("the secret word", run.Output);
        var cut = JsonNode.Parse(File.ReadAllText(cli["cut.json"]))!;
        Assert.Equal((0, "error"), ((int)cut["score"]!, (string?)cut["extra_data"]!["status"]));
    }

    [Fact(Timeout = Patience)]
    public async Task An_assignments_own_trees_go_into_the_package_wherever_they_lie()
    {
        using var cli = new CliFixture();
        cli.WriteAssignment();
        cli.WriteWork("work", """printf(1, "hello world\n");""");

        var run = await cli.BashAsync(
            """
            xv6 handout start
            diff -ruN start work >assignment/solution.patch || true
            sed -i 's/formatVersion: 1/formatVersion: 2/' assignment/rubric.yaml
            echo $'\nhandout: ../start\nsolution: {from: handout, patch: solution.patch}' >>assignment/rubric.yaml
            xv6 package gradescope --assignment assignment
            unzip -q autograder.zip -d source && rm -r assignment start
            cd source && test -f has-solution && source=$PWD && . ./common.sh
            "${xv6[@]}" handout ../solved --solution "${assignment[@]}"
            """);

        Assert.True(run.ExitCode == 0, run.Errors);
        Assert.Equal(File.ReadAllText(cli["work/user/greet.c"]), File.ReadAllText(cli["solved/user/greet.c"]));
    }

    [Fact(Timeout = Patience)]
    public async Task A_time_limit_that_Gradescope_does_not_offer_is_refused()
    {
        using var cli = new CliFixture();

        var outcome = await cli.RunAsync("package", "gradescope", "--minutes", "41");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("after 40 minutes at most", outcome.Errors);
        Assert.False(File.Exists(cli["autograder.zip"]));
    }

    [Fact(Timeout = Patience)]
    public async Task A_single_submissions_flag_is_printed_for_staff()
    {
        using var cli = new CliFixture();
        File.WriteAllText(
            cli["shard.json"],
            """
            {"formatVersion": 1, "shard": {"index": 1, "count": 1}, "submissions":
              [{"id": "111", "status": "graded", "score": 0, "maxScore": 1, "flags": ["It does not build."]}]}
            """);

        var output = await cli.OutputAsync("merge", "shard.json", "--out", "out");

        Assert.Contains("To look into:\n  111: It does not build.", output);
        Assert.Contains("out/details/111.html", output);
    }
}
