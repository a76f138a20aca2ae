namespace Xv6.Runner.Tests;

/// <summary>Our system, with Programs/behave.c on its disk.</summary>
internal static class RunnerGuest
{
    public static Task<MachineImage> ImageAsync() =>
        TestSystem.BuildAsync("RR", InRepository("tests/Xv6.Runner.Tests/Programs/behave.c"));

    public static async Task<Machine> BootAsync(MachineOptions? options = null) =>
        await Machine.BootAsync(await ImageAsync(), options, Cancellation);
}
