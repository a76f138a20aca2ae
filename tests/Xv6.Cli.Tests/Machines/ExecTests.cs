using System.Text.Json.Nodes;

namespace Xv6.Cli.Tests.Machines;

public sealed class ExecTests : IDisposable
{
    private readonly CliFixture cli = new();

    public void Dispose() => cli.Dispose();

    [Fact(Timeout = Patience)]
    public async Task Commands_go_to_one_shell_with_the_added_files_and_only_their_output_comes_back()
    {
        File.WriteAllText(cli["notes"], "é $ \n");
        File.WriteAllText(
            cli["hello.c"], "#include \"user.h\"\nint main(void) { printf(1, \"%d\\n\", nice()); exit(); }\n");

        var outcome = await cli.RunAsync(
            "exec", "--sched", "3q", "--add", "notes", "--add", "hello.c", "--trace", "trace.json",
            "cat notes > copy", "cat copy", "hello", "echo ac\e[Db", "@x");

        Assert.Equal(new(0, "é $ \n0\nabc\n@x: Command not found.\n", ""), outcome);
        var events = JsonNode.Parse(File.ReadAllText(cli["trace.json"]))!["traceEvents"]!.AsArray();
        Assert.Single(
            events, each => (string?)each!["name"] == "nice" && (string?)each["args"]!["priority"] == "medium");
    }

    [Fact(Timeout = Patience)]
    public async Task A_panic_exits_with_1_and_shows_what_was_printed_and_the_stack()
    {
        using var tree = TestSystem.Edited(
            ("kernel/proc.c", "int result = -1;", "int result = -1; if (pid == 9) { panic(\"oops\"); }"));

        var outcome = await cli.RunAsync("exec", "--source", tree.Path, "echo before; kill 9", "echo after");

        Assert.Equal(1, outcome.ExitCode);
        Assert.StartsWith("before\n\npanic: oops\n", outcome.Output);
        Assert.Matches(
            @"^xv6: The kernel panicked: oops\n  in proc_kill at kernel/proc.c:\d+\n  in sys_kill", outcome.Errors);
    }

    [Fact(Timeout = Patience)]
    public async Task A_sanity_program_may_take_minutes_of_guest_time()
    {
        using var tree = TestSystem.Edited(("user/Gsanity.c", "sleep(TEN_SECONDS)", "sleep(20 * TEN_SECONDS)"));

        Assert.Contains("pid 4", await cli.OutputAsync("sanity", "Gsanity", "--source", tree.Path));
    }

    [Theory(Timeout = Patience)]
    [InlineData(1, "guest time have passed", "exec", "--time-limit", "2", "Gsanity")]
    [InlineData(1, "waiting for input", "exec", "cat")]
    [InlineData(1, "broken.c:1:", "exec", "--add", "broken.c", "broken")]
    [InlineData(2, "RR, FRR, GRT, 3Q", "exec", "--sched", "LIFO", "ls")]
    [InlineData(2, "from 1 to 8", "exec", "--cpus", "0", "ls")]
    [InlineData(2, "no option --cpu", "exec", "--cpu", "2", "ls")]
    [InlineData(2, "xv6 exec --help", "exec")]
    [InlineData(2, "Cannot add missing", "exec", "--add", "missing", "ls")]
    [InlineData(2, "Cannot write the trace", "exec", "--trace", "missing/trace.json", "ls")]
    [InlineData(2, "no folder missing", "build", "--source", "missing")]
    [InlineData(2, "no Makefile", "shell", "--source", ".")]
    [InlineData(2, "RRsanity, Gsanity, sanity", "sanity", "insanity")]
    [InlineData(2, "already holds something", "handout", ".")]
    [InlineData(2, "Choose another folder", "compare", "--out", "broken.c")]
    [InlineData(2, "typo: Command not found", "compare", "typo")]
    public async Task A_failure_has_its_exit_code_and_names_its_cause(int code, string cause, params string[] arguments)
    {
        File.WriteAllText(cli["broken.c"], "not C\n");

        var outcome = await cli.RunAsync(arguments);

        Assert.Contains(cause, outcome.Errors);
        Assert.Equal(code, outcome.ExitCode);
    }

    [Fact(Timeout = Patience)]
    public async Task A_QEMU_that_does_not_work_exits_with_3_and_the_doctor_says_so()
    {
        File.WriteAllText(
            cli["qemu-system-i386"], "#!/bin/sh\necho 'cannot help itself: this kernel lacks seccomp' >&2\nexit 1\n");
        File.SetUnixFileMode(cli["qemu-system-i386"], UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Task<Outcome> RunAsync(params string[] arguments)
        {
            var command = cli.Xv6(arguments);
            var variables = new Dictionary<string, string?>(command.EnvironmentVariables)
            {
                ["PATH"] = $"{cli["."]}:{Environment.GetEnvironmentVariable("PATH")}",
            };
            return cli.RunAsync(command.WithEnvironmentVariables(variables));
        }

        var exec = await RunAsync("exec", "ls");
        var doctor = await RunAsync("doctor");

        Assert.Equal(new(3, "", "xv6: QEMU did not start: cannot help itself: this kernel lacks seccomp\n"), exec);
        Assert.Equal(3, doctor.ExitCode);
        Assert.Contains("BROKEN  build and boot: QEMU did not start", doctor.Output);
        Assert.Contains("ok      build and boot: xv6 answers on two CPUs", (await cli.RunAsync("doctor")).Output);
    }
}
