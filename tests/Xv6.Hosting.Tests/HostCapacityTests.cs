namespace Xv6.Hosting.Tests;

public sealed class HostCapacityTests
{
    [Theory]
    [InlineData(2, 30_000, 2, 2, 3)]
    [InlineData(16, 120_000, 16, 16, 17)]
    [InlineData(2, 98, 1, 2, 3)]
    [InlineData(64, 98, 1, 2, 3)]
    [InlineData(64, 500, 7, 2, 19)]
    [InlineData(64, 60, 1, 1, 1)]
    public void The_cores_decide_unless_tasks_are_scarce(int cores, int freeTasks, int jobs, int workers, int machines)
    {
        var capacity = new HostCapacity(cores, freeTasks);

        Assert.Equal((jobs, workers, machines), (capacity.Jobs, capacity.BuildWorkers, capacity.Machines));
        Assert.True(capacity.Builds >= jobs);
    }

    [Theory]
    [InlineData(30_000, 16_000, 8)]
    [InlineData(30_000, 2_000, 2)]
    [InlineData(30_000, 500, 0)]
    [InlineData(98, 16_000, 0)]
    public void Machines_are_kept_paused_only_in_tasks_and_memory_that_are_spare(int tasks, long megabytes, int kept) =>
        Assert.Equal(kept, new HostCapacity(2, tasks, megabytes << 20).PausedMachines);

    [Fact]
    public void The_tightest_control_group_above_us_counts()
    {
        using var root = new ScratchDirectory();
        Assert.Equal(long.MaxValue, ControlGroup.FreeTasks(root.Path));

        Directory.CreateDirectory(root["proc/self"]);
        File.WriteAllText(root["proc/self/cgroup"], "1:name=systemd:/\n0::/user/login\n");
        foreach (var (group, most, used) in new[] { ("", "900", 300), ("user", "512", 40), ("user/login", "max", 9) })
        {
            var folder = Directory.CreateDirectory(root[$"sys/fs/cgroup/{group}"]).FullName;
            File.WriteAllText($"{folder}/pids.max", $"{most}\n");
            File.WriteAllText($"{folder}/pids.current", $"{used}\n");
        }

        Assert.Equal(472, ControlGroup.FreeTasks(root.Path));
    }
}
