using System.Diagnostics;
using CliWrap;
using CliWrap.Buffered;
using Xv6.Grading.Assignments;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Probes;
using Xv6.Grading.Rubrics;
using Xv6.Grading.Sanity;
using Xv6.Grading.Shell;
using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;
using Xv6.Runner;
using Xv6.Toolchain.Submissions;

namespace Xv6.Bench.Speed;

/// <summary>
/// What course scripts do: make clean and make for each policy, then a wall-clock QEMU for each test in turn.
/// </summary>
/// <remarks>
/// Every doubt goes its way. Its probes are linked before the clock starts, checks that share a run are one test, keys
/// are sent as plain text, it skips the build with no SCHEDFLAG and the checks that would take minutes, and it neither
/// judges nor confines anything.
/// </remarks>
internal sealed class UsualWay(string tree)
{
    private const string Secret = "secret";

    private static readonly Assignment Declared = AssignmentReader.Read();

    public async Task MakeAsync(CancellationToken cancellation, params string[] arguments) =>
        await Cli.Wrap("make").WithArguments(arguments).WithWorkingDirectory(tree).ExecuteBufferedAsync(cancellation);

    public Task ExecAsync(string command, CancellationToken cancellation) =>
        PlainQemu.RunAsync($"{tree}/build/kernel", $"{tree}/build/fs.img", 1, [command], "$ ", cancellation);

    public async Task CompareAsync(CancellationToken cancellation)
    {
        foreach (var policy in Declared.Policies)
        {
            await RebuildAsync(policy, cancellation);
            foreach (var program in SanityProgram.All)
            {
                await ExecAsync(program.Name, cancellation);
            }
        }
    }

    /// <summary>Runs what the whole rubric runs, and returns how long that took.</summary>
    public async Task<TimeSpan> GradeAsync(CancellationToken cancellation)
    {
        using var disks = new ScratchDirectory();
        var tests = await PrepareTestsAsync(disks, cancellation);
        var clock = Stopwatch.StartNew();
        foreach (var policy in Declared.Policies)
        {
            await RebuildAsync(policy, cancellation);
            foreach (var test in tests.Where(test => test.Policy == policy))
            {
                await PlainQemu.RunAsync(
                    $"{tree}/build/kernel",
                    test.Disk,
                    test.Cpus,
                    test.Lines,
                    test.Final,
                    cancellation);
            }
        }

        return clock.Elapsed;
    }

    private async Task RebuildAsync(Policy policy, CancellationToken cancellation)
    {
        await MakeAsync(cancellation, "clean");
        await MakeAsync(cancellation, policy.Build.Setting);
    }

    private async Task<List<Test>> PrepareTestsAsync(ScratchDirectory disks, CancellationToken cancellation)
    {
        var rubric = RubricReader.Read(Declared);
        var builder = await SubmissionBuilder.CreateAsync(
            tree,
            Declared.Builds,
            Sandbox.LimitsOnly,
            new() { CacheDirectory = disks["cache"] },
            cancellation);
        using var build = await builder.BuildAsync(tree, [Declared.Builds[0]], cancellation);

        var tests = new Dictionary<string, Test>();
        var checks = rubric.Checks.OfType<BehaviourCheck>();
        foreach (var check in checks.Where(check => check.Settings.TimeLimit <= TimeSpan.FromMinutes(1)))
        {
            var files = check.Test switch
            {
                ShellTest session => [.. session.Installed.Select(file => (file.Key, file.Value, ""))],
                FactTest facts => Booted(facts.Probe, facts.Arguments),
                ScheduleTest schedule => Booted("schedule", schedule.Scenario.Encode()),
                _ => [],
            };
            var lines = check.Test switch
            {
                ShellTest session => Lines(session),
                SanityTest program => [program.Name],
                _ => [],
            };
            var disk = ((VariantBuild.Bootable)build[Declared.Builds[0]]).Disk.Copy();
            foreach (var (path, probe, arguments) in files)
            {
                var request = new LinkRequest.Probe(await rubric.Probes.CompileAsync(probe, builder, cancellation));
                var linked = await build.LinkAsync(Declared.Builds[0], [request], cancellation);
                disk.Write(path, ProbeSettings.Fill(linked[0].Program!, Secret, path, arguments)!);
            }

            disk.Save(disks[check.Id]);
            var policy = check.Policies[0];
            var final = lines.Count > 0 ? "$ " : "@@end=0@";
            tests.TryAdd(
                string.Join('\n', [policy, .. files, .. lines]),
                new Test(policy, disks[check.Id], check.Settings.Cpus, lines, final));
        }

        return [.. tests.Values];

        static (string Path, string Probe, string Arguments)[] Booted(string probe, string arguments) =>
            [("/init", "init", "1"), ("/probe0", probe, arguments)];

        static List<string> Lines(ShellTest session) =>
            [.. session.Steps.SelectMany(step => Enumerable.Repeat(step.Input.Split('<')[0], step.Repeat))];
    }

    private sealed record Test(Policy Policy, string Disk, int Cpus, List<string> Lines, string Final);
}
