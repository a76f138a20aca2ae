using Xv6.Grading.GuestTests;

namespace Xv6.Grading.Tests.GuestTests;

public sealed class MachineQueueTests
{
    [Fact(Timeout = Patience)]
    public async Task A_second_machine_of_a_kind_runs_only_on_a_core_that_would_be_idle()
    {
        var queue = new MachineQueue(places: 3);
        var first = await queue.EnterAsync("RR", Cancellation);
        using var second = await queue.EnterAsync("RR", Cancellation);
        var third = queue.EnterAsync("RR", Cancellation);
        var other = await queue.EnterAsync("GRT", Cancellation);
        var last = queue.EnterAsync("FRR", Cancellation);

        first.Dispose();
        (await last).Dispose();
        Assert.False(third.IsCompleted);

        other.Dispose();
        (await third).Dispose();
    }

    [Fact(Timeout = Patience)]
    public async Task A_wait_that_is_cancelled_takes_no_place()
    {
        var queue = new MachineQueue(places: 1);
        var first = await queue.EnterAsync("RR", Cancellation);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => queue.EnterAsync("GRT", new(canceled: true)));
        first.Dispose();

        Assert.True(queue.EnterAsync("FRR", Cancellation).IsCompleted);
    }
}
