namespace Xv6.Kernel.Tests.Base;

public sealed class KillTests
{
    [Theory(Timeout = Patience)]
    [InlineData("x86")]
    [InlineData("riscv")]
    public async Task A_killed_process_changes_nothing_more(string arch)
    {
        await using var machine = await Guest.BootAsync(arch: arch);

        await machine.PassAsync("killed");
    }

    [Fact(Timeout = Patience)]
    public async Task A_killed_process_stops_writing_to_the_console()
    {
        await using var machine = await Guest.BootAsync();

        var output = await machine.RunAsync("killed console", Cancellation);

        Assert.InRange(output.Count('x'), 1, 50_000);
    }
}
