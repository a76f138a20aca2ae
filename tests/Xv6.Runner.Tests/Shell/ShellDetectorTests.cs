namespace Xv6.Runner.Tests.Shell;

/// <summary>Each case runs with the kernel's console markers, and without them.</summary>
public sealed class ShellDetectorTests
{
    private const string UsualPrompt = """printf(2, "$ ");""";
    private const string LastLineOfSetup = "dup(0);\n\n";

    public static MatrixTheoryData<string, bool> Prompts => new(
        [
            """printf(2, "xv6> ");""",
            """printf(2, "%% ");""",
            """printf(2, "\033[1;32mxv6\033[0m:\033[34m~\033[0m$ \033[0m");""",
            """static int count = 8; printf(2, "[%d] ", count++);""",
            """printf(2, "username@xv6:%s# ", open("sh", 0) < 0 ? "/folder" : "/");""",
        ],
        [true, false]);

    public static MatrixTheoryData<string, bool> Questions =>
        new(["login: ", "Who are you?\\n", "name> "], [true, false]);

    [Theory(Timeout = Patience)]
    [MemberData(nameof(Prompts))]
    public async Task Any_prompt_will_do(string statement, bool markers)
    {
        var image = await TestSystem.BuildEditedAsync(("user/sh.c", UsualPrompt, statement));
        await using var machine = await Machine.BootAsync(image, new() { Cooperative = markers }, Cancellation);

        Assert.Equal("costs $ 5 % 2\n", await machine.RunAsync("echo costs $ 5 % 2", Cancellation));
        Assert.Equal("", await machine.RunAsync("mkdir folder\ncd folder", Cancellation));
        Assert.Equal("1 2 8\n", await machine.RunAsync("/echo one two | /wc", Cancellation));
        Assert.True(machine.IsAtPrompt);
    }

    [Theory(Timeout = Patience)]
    [MemberData(nameof(Questions))]
    public async Task An_init_that_asks_for_a_name_is_said_to_wait_for_input(string question, bool markers)
    {
        var login = $"""dup(0); char name[99]; printf(1, "{question}"); gets(name, sizeof name);""";
        var image = await TestSystem.BuildEditedAsync(("user/init.c", LastLineOfSetup, login));

        var failure = await Assert.ThrowsAsync<GuestException>(
            () => Machine.BootAsync(image, new() { Cooperative = markers }, Cancellation));

        Assert.StartsWith("The system waits for input", failure.Message);
        Assert.Contains($"It printed \"{question.Replace("\\n", "")}\".", failure.Message);
    }

    [Theory(Timeout = Patience)]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_init_that_is_only_slow_is_waited_for(bool markers)
    {
        var image = await TestSystem.BuildEditedAsync(
            ("user/init.c", LastLineOfSetup, """dup(0); printf(1, "Starting..."); sleep(3000); printf(1, "\n");"""));
        await using var machine = await Machine.BootAsync(image, new() { Cooperative = markers }, Cancellation);

        Assert.Equal("hello\n", await machine.RunAsync("echo hello", Cancellation));
    }

    [Fact(Timeout = Patience)]
    public async Task An_init_that_never_reads_has_hung()
    {
        var image = await TestSystem.BuildEditedAsync(("user/init.c", LastLineOfSetup, "dup(0); sleep(1000000000);"));
        var options = new MachineOptions { Cooperative = false, TimeLimit = TimeSpan.FromSeconds(20) };

        var failure = await Assert.ThrowsAsync<GuestException>(() => Machine.BootAsync(image, options, Cancellation));

        Assert.StartsWith("The guest hung while we waited for the first prompt", failure.Message);
    }
}
