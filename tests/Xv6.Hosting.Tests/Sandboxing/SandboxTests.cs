using System.Net;
using System.Net.Sockets;
using System.Text;
using CliWrap;
using Xv6.Hosting.Sandboxing;

namespace Xv6.Hosting.Tests.Sandboxing;

/// <summary>Each guard is tried on files, listeners and processes that the test itself has set up.</summary>
public sealed class SandboxTests
{
    private const UnixFileMode OpenToAll = (UnixFileMode)0b111_111_111;

    private static readonly Lazy<Task<Sandbox>> Isolated = new(() => Sandbox.CreateAsync([], CancellationToken.None));

    [Theory(Timeout = Patience)]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_command_reads_and_writes_what_it_is_given_without_our_identity_or_environment(
        bool isolated)
    {
        using var given = new ScratchDirectory();
        File.WriteAllText(given["input"], "given\n");
        using var writable = new ScratchDirectory();
        Environment.SetEnvironmentVariable("XV6_TEST_CANARY", "secret");

        var (result, output) = await RunAsync(
            isolated, "cat \"$0\" >copy; env; echo uid=$(id -u); exit 3",
            new() { Readable = [given["input"]], Writable = writable }, given["input"]);

        Assert.Equal(new(3, null), result);
        Assert.Equal("given\n", File.ReadAllText(writable["copy"]));
        Assert.Contains("LC_ALL=C", output);
        Assert.DoesNotContain("secret", output);
        Assert.Matches(@"uid=[1-9]", output);
    }

    [Theory(Timeout = Patience)]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_temporary_folder_may_lie_below_one_that_only_we_can_enter(bool isolated)
    {
        using var closed = new ScratchDirectory();
        using var writable = new ScratchDirectory(Directory.CreateDirectory(closed["temporary"]).FullName);

        await RunAsync(isolated, "echo written >\"$0\"", new() { Writable = writable }, writable["file"]);

        Assert.Equal("written\n", File.ReadAllText(writable["file"]));
    }

    [Fact(Timeout = Patience)]
    public async Task Only_isolation_keeps_a_command_from_a_file_that_anyone_may_change()
    {
        using var outside = new ScratchDirectory();
        File.WriteAllText(outside["canary"], "secret\n");
        File.SetUnixFileMode(outside.Path, OpenToAll);
        File.SetUnixFileMode(outside["canary"], OpenToAll);
        const string Script = "cat \"$0\"; echo changed >>\"$0\"";

        Assert.DoesNotContain("secret", (await RunAsync(true, Script, new(), outside["canary"])).Output);
        Assert.Contains(
            "secret", (await RunAsync(true, Script, new() { Readable = [outside.Path] }, outside["canary"])).Output);
        Assert.Equal("secret\n", File.ReadAllText(outside["canary"]));

        await RunAsync(false, Script, new(), outside["canary"]);
        Assert.Equal("secret\nchanged\n", File.ReadAllText(outside["canary"]));
    }

    [Fact(Timeout = Patience)]
    public async Task Secrets_beside_the_tools_or_among_their_libraries_are_hidden()
    {
        using var prefix = new ScratchDirectory();
        File.SetUnixFileMode(prefix.Path, OpenToAll);
        foreach (var name in new[] { "bin/tool", "lib/library", "lib/course/rubric", "src/solution" })
        {
            Directory.CreateDirectory(Path.GetDirectoryName(prefix[name])!);
            File.WriteAllText(prefix[name], $"<{Path.GetFileName(name)}>");
        }

        var sandbox = await Sandbox.CreateAsync([prefix["lib/course"]], Cancellation);
        var output = new StringBuilder();
        var command = Cli.Wrap("sh").WithArguments(["-c", "cd \"$0\"; cat */* */*/*", prefix.Path]) | output;
        await sandbox.RunAsync(command, new() { Tools = [prefix["bin/tool"]] }, Cancellation);

        Assert.Equal("<tool><library>", output.ToString());
    }

    [Fact(Timeout = Patience)]
    public async Task Nothing_is_writable_but_the_private_folder()
    {
        var (_, output) =
            await RunAsync(true, "for d in / /dev /dev/shm /usr /etc /tmp; do [ -w $d ] && echo $d; done", new());

        Assert.Equal("/tmp\n", output);
    }

    [Theory(Timeout = Patience)]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Only_isolation_keeps_a_command_from_a_loopback_listener(bool isolated)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();

        await RunAsync(
            isolated, $"bash -c 'echo hello >/dev/tcp/127.0.0.1/{((IPEndPoint)listener.LocalEndpoint).Port}'", new());

        Assert.Equal(!isolated, listener.Pending());
    }

    public static TheoryData<bool, string, string> Excesses { get; } =
    [
        .. from isolated in new[] { true, false }
           from excess in new[]
           {
               (nameof(Limit.CpuTime), "for i in $(seq 1000); do seq 3000000 >/dev/null; done"),
               (nameof(Limit.IdleTime), "sleep 100"),
               (nameof(Limit.Output), "head -c 100000000 /dev/zero"),
               (nameof(Limit.Processes), "for i in $(seq 40); do sleep 100 & done; wait"),
               (nameof(Limit.Memory), "for i in 1 2 3 4; do dd if=/dev/zero bs=30M count=1 | sleep 100 & done; wait"),
               (nameof(Limit.Disk), "for i in $(seq 20); do head -c 1000000 /dev/zero >$i; done; exec sleep 100"),
           }
           select new TheoryDataRow<bool, string, string>(isolated, excess.Item1, excess.Item2),
    ];

    [Theory(Timeout = Patience)]
    [MemberData(nameof(Excesses))]
    public async Task A_command_and_its_children_together_are_stopped_at_a_limit(
        bool isolated, string limit, string script)
    {
        ResourceLimits limits = Enum.Parse<Limit>(limit) switch
        {
            Limit.CpuTime => new() { CpuTime = TimeSpan.FromSeconds(0.2) },
            Limit.IdleTime => new() { IdleTime = TimeSpan.FromSeconds(0.2) },
            Limit.Output => new() { OutputBytes = 10_000 },
            Limit.Processes => new() { Processes = 20 },
            Limit.Memory => new() { MemoryBytes = 64 << 20 },
            _ => new() { DiskBytes = 4 << 20 },
        };
        using var writable = new ScratchDirectory();

        var (result, output) = await RunAsync(isolated, script, new() { Limits = limits, Writable = writable });

        Assert.True(result.Breach?.Limit.ToString() == limit, $"{result} {output}");
        Assert.InRange(output.Length, 0, 10_000);
    }

    [Fact(Timeout = Patience)]
    public async Task The_private_folder_cannot_grow_past_its_size()
    {
        var (_, output) = await RunAsync(
            true, "for i in $(seq 20); do head -c 1000000 /dev/zero >$i; done 2>/dev/null; cat * | wc -c",
            new() { Limits = new() { DiskBytes = 4 << 20 } });

        Assert.InRange(int.Parse(output, System.Globalization.CultureInfo.InvariantCulture), 4_000_000, 4 << 20);
    }

    [Theory(Timeout = Patience)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, false)]
    [InlineData(false, true)]
    public async Task No_process_is_left_when_a_command_ends_or_is_cancelled(bool isolated, bool cancel)
    {
        var marker = $"100.{Random.Shared.Next()}";
        using var source = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        var command = Cli.Wrap("sh")
            .WithArguments(["-c", $"(sleep {marker} &); mkdir -m 0 locked; echo ready; {(cancel ? "sleep 100" : "")}"])
            | (_ => source.CancelAfter(cancel ? 0 : Timeout.Infinite));

        var sandbox = await GetAsync(isolated);
        var failure = await Record.ExceptionAsync(() => sandbox.RunAsync(command, new(), source.Token));

        Assert.True(cancel ? failure is OperationCanceledException : failure is null, failure?.ToString());
        Assert.Empty(ProcessTree.Descendants(1, marker));
    }

    [Theory(Timeout = Patience)]
    [InlineData(true, "")]
    [InlineData(false, "")]
    [InlineData(false, "setsid")]
    public async Task No_zombie_is_left_to_a_process_1_that_reaps_nothing(bool isolated, string detach)
    {
        // Orphans now come to this process, which like such a process 1 does nothing about them by itself.
        Posix.BecomeSubreaper();
        var marker = $"100.{Random.Shared.Next()}";
        using var source = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        var command = Cli.Wrap("sh").WithArguments(["-c", $"{detach} sleep {marker} & exec sleep {marker}"]);
        var running = (await GetAsync(isolated)).RunAsync(command, new(), source.Token);
        List<int> sleepers;
        while ((sleepers = ProcessTree.Descendants(Environment.ProcessId, $"sleep\0{marker}")).Count < 2)
        {
            await Task.Delay(10, Cancellation);
        }

        await source.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
        Assert.DoesNotContain(sleepers, id => Directory.Exists($"/proc/{id}"));
    }

    [Theory(Timeout = Patience)]
    [InlineData("bin/i686-elf-gcc", "lib/large")]
    [InlineData("bin/x86_64-elf-gcc", "x86_64-elf/large")]
    [InlineData("large", "large")]
    public async Task A_compiler_in_the_temporary_folder_is_shown_but_not_counted_as_written(string tool, string large)
    {
        using var prefix = new ScratchDirectory("/tmp");
        File.SetUnixFileMode(prefix.Path, OpenToAll);
        foreach (var name in new[] { tool, large })
        {
            Directory.CreateDirectory(Path.GetDirectoryName(prefix[name])!);
            File.WriteAllBytes(prefix[name], new byte[2 << 20]);
        }

        using var writable = new ScratchDirectory();
        var confinement = new Confinement
        {
            Tools = [prefix[tool]],
            Writable = writable,
            Limits = new() { DiskBytes = 1 << 20, IdleTime = TimeSpan.FromSeconds(0.7) },
        };

        var (result, output) = await RunAsync(true, "wc -c <\"$0\"; sleep 100", confinement, prefix[large]);

        Assert.Equal((Limit.IdleTime, $"{2 << 20}\n"), (result.Breach?.Limit, output));
    }

    [Fact(Timeout = Patience)]
    public async Task Files_in_the_private_temporary_folder_are_counted_with_those_in_the_writable_one()
    {
        using var writable = new ScratchDirectory();
        const string Script = "mkdir /tmp/a; head -c 3000000 /dev/zero | tee /tmp/a/one >two; sleep 100";

        var (result, _) =
            await RunAsync(true, Script, new() { Writable = writable, Limits = new() { DiskBytes = 4 << 20 } });

        Assert.Equal(Limit.Disk, result.Breach?.Limit);
    }

    [Fact(Timeout = Patience)]
    public async Task Links_pipes_and_huge_files_that_a_command_leaves_are_not_read()
    {
        using var outside = new ScratchDirectory();
        File.WriteAllText(outside["canary"], "secret");
        using var writable = new ScratchDirectory();
        await RunAsync(
            true,
            "ln -s \"$0\" link; mkfifo pipe; truncate -s 1M huge",
            new() { Writable = writable },
            outside["canary"]);

        Assert.Contains(
            "is a link", Assert.Throws<InputException>(() => UntrustedFile.Read(writable["link"], 1000)).Message);
        Assert.Contains(
            "at most 1000", Assert.Throws<InputException>(() => UntrustedFile.Read(writable["huge"], 1000)).Message);
        Assert.Empty(UntrustedFile.Read(writable["pipe"], 1000));
    }

    private static Task<Sandbox> GetAsync(bool isolated) =>
        isolated ? Isolated.Value : Task.FromResult(Sandbox.LimitsOnly);

    private static async Task<(SandboxResult Result, string Output)> RunAsync(
        bool isolated, string script, Confinement confinement, string argument = "sh")
    {
        var output = new StringBuilder();
        var errors = new StringBuilder();
        var command = Cli.Wrap("sh").WithArguments(["-c", script, argument]) | (output, errors);
        var result = await (await GetAsync(isolated)).RunAsync(command, confinement, Cancellation);
        return (result, $"{output}{errors}");
    }
}
