namespace Xv6.Runner.Tests;

public sealed class RestartTests
{
    private static readonly MachineOptions Options = new() { Cooperative = false, PacedIdle = true };

    [Fact(Timeout = Patience)]
    public async Task A_restarted_machine_keeps_nothing_of_its_last_boot()
    {
        var image = await RunnerGuest.ImageAsync();
        await using var first = await BootAsync(image);
        var fresh = await RunAsync(first, "ls\n");
        await RunAsync(first, "echo text > left_behind\n");
        Assert.Contains("left_behind", await RunAsync(first, "ls\n"));
        await first.Hardware.PauseAsync(Cancellation);

        await using var second = await first.TryRestartAsync(image, Options, Cancellation);

        Assert.NotNull(second);
        Assert.Equal(first.Qemu.Qmp.ProcessId, second.Qemu.Qmp.ProcessId);
        await second.WaitForTextAsync("$ ", 0, "the prompt", null, Cancellation);
        Assert.Equal("xv6: 1 CPU\n$ ", second.Transcript.Replace("\r", ""));
        Assert.Equal("xv6: 1 CPU\n$", (await second.ReadScreenAsync(Cancellation)).ToString());
        Assert.Equal(fresh, await RunAsync(second, "ls\n"));
    }

    [Fact(Timeout = Patience)]
    public async Task A_machine_with_input_on_its_way_is_not_restarted()
    {
        var image = await RunnerGuest.ImageAsync();
        await using var machine = await BootAsync(image);
        await machine.Hardware.PauseAsync(Cancellation);
        await machine.Serial.SendAsync(new byte[100], Cancellation);
        await machine.Watchdog.WaitAsync(
            "the input",
            async token => ((await machine.Qemu.Qmp.ReadNumbersAsync("i /b 0x3fd", token))[^1] & 1) != 0,
            Cancellation);

        Assert.Null(await machine.TryRestartAsync(image, Options, Cancellation));
    }

    [Fact(Timeout = Patience)]
    public async Task Keys_that_are_not_all_released_type_the_same_line()
    {
        await using var machine = await BootAsync(await RunnerGuest.ImageAsync());
        Key[] keys = [
            .. Key.For("echo aaBBcdefghijklmnopqrstuvwxyz"), .. Enumerable.Repeat(Key.Left, 20), .. Key.For("12")];

        await machine.PressAsync(keys, releasesAll: false, Cancellation);

        var screen = await machine.ReadScreenAsync(Cancellation);
        Assert.Equal("$ echo aaBBcdef12ghijklmnopqrstuvwxyz", screen.Rows[1]);
    }

    private static async Task<VirtualMachine> BootAsync(MachineImage image)
    {
        var machine = await VirtualMachine.PowerOnAsync(image, Options, Cancellation);
        await machine.WaitForTextAsync("$ ", 0, "the prompt", null, Cancellation);
        return machine;
    }

    private static async Task<string> RunAsync(VirtualMachine machine, string line)
    {
        var start = machine.Serial.Length;
        await machine.Serial.SendAsync(System.Text.Encoding.UTF8.GetBytes(line), Cancellation);
        await machine.WaitForTextAsync("$ ", start, "the prompt", null, Cancellation);
        return machine.Transcript[start..];
    }
}
