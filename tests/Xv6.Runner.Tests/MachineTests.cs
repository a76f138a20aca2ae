using Xv6.Hosting;

namespace Xv6.Runner.Tests;

public sealed class MachineTests
{
    /// <summary>Whether the kernel marks its console, and whether it runs on the wall clock.</summary>
    public static MatrixTheoryData<bool, bool> Modes => new([true, false], [false, true]);

    [Theory(Timeout = Patience)]
    [MemberData(nameof(Modes))]
    public async Task A_command_returns_what_it_printed_and_nothing_else(bool cooperative, bool realtime)
    {
        await using var machine = await RunnerGuest.BootAsync(new() { Cooperative = cooperative, Realtime = realtime });
        var word = new string('w', 93);

        Assert.Equal("hello\n", await machine.RunAsync("echo hello", Cancellation));
        Assert.Equal("", await machine.RunAsync("", Cancellation));
        Assert.Equal("", await machine.RunAsync("mkdir quiet", Cancellation));
        Assert.Equal("$ costs $ 5\n", await machine.RunAsync("echo $ costs $ 5", Cancellation));
        Assert.Equal($"{word}\n", await machine.RunAsync($"echo {word}", Cancellation));
        Assert.Equal("é✓\ntwo\n", await machine.RunAsync("echo é✓\necho two\n", Cancellation));
        Assert.Equal(
            "\0"u8.ToArray().Append((byte)0xFF).Concat("\r\e_x\e"u8.ToArray()),
            await machine.RunAsync("behave bytes"u8.ToArray(), Cancellation));
        Assert.StartsWith("xv6: 1 CPU\n$ echo hello\nhello\n$ ", machine.Transcript);
    }

    [Theory(Timeout = Patience)]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Keys_reach_the_shell_and_the_screen_can_be_read(bool cooperative)
    {
        const string Text = "aZ09 -=[]'`\\,./!@#$%^*_+{}:\"~?";
        await using var machine = await RunnerGuest.BootAsync(new() { Cooperative = cooperative });

        await machine.PressAsync(Key.For($"echo {Text}"), Cancellation);
        Assert.Equal($"xv6: 1 CPU\n$ echo {Text}", (await machine.ReadScreenAsync(Cancellation)).ToString());
        await machine.PressAsync([Key.Enter], Cancellation);

        Assert.Equal($"{Text}\n", await machine.ReadOutputAsync(Cancellation));
        Assert.Throws<ArgumentException>(() => Key.For("é"));
    }

    [Theory(Timeout = Patience)]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_job_in_the_background_can_be_waited_for(bool cooperative)
    {
        await using var machine = await RunnerGuest.BootAsync(new() { Cooperative = cooperative });

        await machine.RunAsync("behave nap &", Cancellation);
        await machine.WaitForAsync("awake\n", Cancellation);
        Assert.Equal("", await machine.RunAsync("behave spin &", Cancellation));

        Assert.Equal("still here\n", await machine.RunAsync("echo still here", Cancellation));
    }

    [Fact(Timeout = Patience)]
    public async Task A_program_that_prints_a_prompt_and_sleeps_is_not_taken_for_the_shell()
    {
        await using var machine = await RunnerGuest.BootAsync();

        Assert.Equal("$ late\n", await machine.RunAsync("behave prompt", Cancellation));
    }

    [Theory(Timeout = Patience)]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_program_can_be_given_more_input_than_the_console_holds(bool realtime)
    {
        await using var machine = await RunnerGuest.BootAsync(new() { Realtime = realtime });

        await machine.RunAsync("wc", Cancellation);
        Assert.False(machine.IsAtPrompt);
        var output = await machine.RunAsync(
            string.Concat(Enumerable.Repeat(new string('x', 999) + "\n", 6)) + "\x04", Cancellation);

        Assert.Equal("6 6 6000\n", output);
        Assert.True(machine.IsAtPrompt);
    }

    [Theory(Timeout = Patience)]
    [InlineData(true, 1022)]
    [InlineData(false, 98)]
    public async Task A_line_that_the_console_would_cut_is_refused(bool cooperative, int longest)
    {
        await using var machine = await RunnerGuest.BootAsync(new() { Cooperative = cooperative });
        var word = new string('x', longest - "echo ".Length);

        await Assert.ThrowsAsync<ArgumentException>(() => machine.RunAsync($"echo {word}x", Cancellation));

        Assert.Equal($"{word}\n", await machine.RunAsync($"echo {word}", Cancellation));
    }

    [Fact(Timeout = Patience)]
    public async Task Many_machines_share_an_image_without_changing_it_or_seeing_each_other()
    {
        var image = await RunnerGuest.ImageAsync();
        var before = File.ReadAllBytes(image.DiskPath);

        var outputs = await Task.WhenAll(Enumerable.Range(0, 16).Select(async index =>
        {
            await using var machine = await Machine.BootAsync(image, null, Cancellation);
            return await machine.RunAsync($"echo {index} >> log\ncat log", Cancellation);
        }));

        Assert.Equal(Enumerable.Range(0, 16).Select(index => $"{index}\n"), outputs);
        Assert.Equal(before, File.ReadAllBytes(image.DiskPath));
    }

    [Fact(Timeout = Patience)]
    public async Task All_eight_CPUs_start()
    {
        await using var machine = await RunnerGuest.BootAsync(new() { Cpus = 8 });

        Assert.StartsWith("xv6: 8 CPUs\n", machine.Transcript);
        Assert.Throws<ArgumentOutOfRangeException>(() => new MachineOptions { Cpus = 9 });
    }

    [Fact(Timeout = Patience)]
    public async Task An_image_that_has_not_been_built_is_named()
    {
        using var empty = new ScratchDirectory();

        var failure = await Assert.ThrowsAsync<FileNotFoundException>(
            () => Machine.BootAsync(MachineImage.InDirectory(empty.Path), null, Cancellation));

        Assert.Contains(empty["kernel"], failure.Message);
    }

    [Fact(Timeout = Patience)]
    public async Task A_wait_can_be_cancelled()
    {
        await using var machine = await RunnerGuest.BootAsync(new() { Realtime = true });
        using var impatience = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);

        var waiting = machine.RunAsync("behave sleep", impatience.Token);
        await impatience.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);
    }
}
