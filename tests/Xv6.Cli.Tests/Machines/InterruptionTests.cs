using System.Text;
using CliWrap;
using Xv6.Hosting;

namespace Xv6.Cli.Tests.Machines;

public sealed class InterruptionTests : IDisposable
{
    private readonly CliFixture cli = new();

    public void Dispose() => cli.Dispose();

    // A terminal sends Ctrl-C to the whole group, so QEMU gets it too, and may be the first to end.
    [Theory(Timeout = Patience)]
    [InlineData("INT", true, "exec", "--realtime", "Gsanity; Gsanity; Gsanity")]
    [InlineData("INT", true, "compare")]
    [InlineData("HUP", false, "shell", "--gdb")]
    [InlineData("TERM", false, "sanity", "--realtime")]
    public async Task An_interrupted_command_leaves_no_QEMU_and_no_file(
        string signal, bool toGroup, params string[] arguments)
    {
        var errors = new StringBuilder();
        var running = await ChildProcess.StartAsync(cli.Xv6(arguments) | (new StringBuilder(), errors), Cancellation);
        var machines = await AwaitMachinesAsync(running);

        await SignalAsync(signal, toGroup ? -running.ProcessId : running.ProcessId);

        Assert.Equal(130, (await running).ExitCode);
        Assert.EndsWith("xv6: Interrupted.\n", errors.ToString());
        Assert.DoesNotContain(machines, ProcessTree.IsAlive);
        Assert.Empty(Directory.GetFileSystemEntries(cli.Temporary));
    }

    [Theory(Timeout = Patience)]
    [InlineData("exec", "--realtime", "Gsanity; Gsanity; Gsanity")]
    [InlineData("shell")]
    public async Task No_QEMU_outlives_a_command_that_is_killed(params string[] arguments)
    {
        var running = await ChildProcess.StartAsync(cli.Xv6(arguments), Cancellation);
        var machines = await AwaitMachinesAsync(running);

        await SignalAsync("KILL", running.ProcessId);

        Assert.Equal(137, (await running).ExitCode);
        while (machines.Exists(ProcessTree.IsAlive))
        {
            await Task.Delay(10, Cancellation);
        }
    }

    private static async Task<List<int>> AwaitMachinesAsync(CommandTask<CommandResult> running)
    {
        while (true)
        {
            Assert.False(running.Task.IsCompleted);
            if (ProcessTree.Descendants(running.ProcessId, "qemu-system-i386\0-no-user-config") is [_, ..] machines)
            {
                return machines;
            }

            await Task.Delay(20, Cancellation);
        }
    }

    private static Task<CommandResult> SignalAsync(string signal, int target) =>
        ChildProcess.RunAsync(
            CliWrap.Cli.Wrap("/bin/sh").WithArguments(["-c", $"kill -{signal} {target}"]), Cancellation);
}
