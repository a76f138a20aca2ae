using Xv6.Runner.Monitoring;

namespace Xv6.Runner.Tests.Monitoring;

public sealed class GuestStopwatchTests
{
    private const long InstructionsInASecond = 125_000_000;

    private static readonly MachineOptions Virtual = new() { Shift = 3, TimeLimit = TimeSpan.FromSeconds(10) };

    [Fact]
    public void On_the_wall_clock_the_time_spent_waiting_for_a_core_does_not_count() =>
        Assert.Equal(4, Seconds(new() { Cpus = 2 }, Sample(clock: 90, wall: 90, host: 4)));

    [Fact]
    public void Instructions_count_in_full_however_slow_the_host_is() =>
        Assert.Equal(11, Seconds(Virtual, Sample(busy: 11, clock: 11, wall: 90, host: 4)));

    [Fact]
    public void Idle_time_counts_until_it_turns_out_to_have_been_a_wait_for_the_disk()
    {
        var raced = Sample(clock: 500, wall: 1, host: 1);

        Assert.True(Seconds(Virtual, raced) > 10);
        Assert.Equal(0, Seconds(Virtual, raced, Sample(clock: 501, disk: 1, wall: 2, host: 2)));
    }

    [Fact]
    public void A_kernel_that_spins_for_a_starved_disk_is_charged_only_while_QEMU_had_a_core() =>
        Assert.Equal(
            3,
            Seconds(
                Virtual,
                Sample(busy: 20, clock: 20, wall: 5, host: 5),
                Sample(busy: 30, clock: 30, disk: 1, wall: 10, host: 1)));

    private static ProgressSample Sample(int clock, int wall, int host, int busy = 0, int disk = 0) => new(
        new(TimeSpan.FromSeconds(clock), busy * InstructionsInASecond, disk),
        TimeSpan.FromSeconds(wall),
        TimeSpan.FromSeconds(host));

    private static double Seconds(MachineOptions options, params ProgressSample[] samples)
    {
        var stopwatch = new GuestStopwatch(options);
        foreach (var sample in samples.Prepend(default))
        {
            stopwatch.Advance(sample);
        }

        return Math.Round(stopwatch.Elapsed.TotalSeconds, 3);
    }
}
