using System.Text;
using Xv6.Grading.Expectations;
using Xv6.Grading.Probes;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Toolchain.Disks;
using Xv6.Toolchain.LocalBuilds;

namespace Xv6.Grading.GuestTests;

/// <summary>A program for the probe init.c to run.</summary>
internal sealed record ProbeRun(GuestProgram Program, string Arguments);

/// <summary>What becomes of the time in which a guest has nothing to do.</summary>
internal enum IdleTime
{
    Skipped,

    /// <summary>See <see cref="MachineOptions.PacedIdle"/>.</summary>
    Paced,

    /// <summary>Likewise, but a short silence is taken for a hang. Such a hang is never a verdict.</summary>
    PacedBriefly,
}

/// <summary>Boots one build of a student's system with a test's files on its disk.</summary>
internal sealed class GuestLauncher(LinkedSystem system, MachineSettings settings, MachinePool machines)
{
    /// <summary>For one boot. init.c tells them apart by one character.</summary>
    public const int MostProbes = 40;

    private const int SpareBlocks = 16;
    private const int MostTriesToInterrupt = 6;

    private static readonly TimeSpan ShortSilence = TimeSpan.FromMilliseconds(200);
    private static readonly MachineSettings TickSettings = new(Shift: 7, TimeSpan.FromSeconds(101));
    private static readonly ProbeRun Trivial = new(GuestProgram.Trivial, "");

    public LinkedSystem System => system;

    /// <summary>The same system on the usual machine.</summary>
    public GuestLauncher WithDefaultSettings() => new(system, MachineSettings.Fast, machines);

    /// <summary>A linked program that knows where it is installed, and what to do.</summary>
    public byte[] Prepare(GuestProgram program, string path, string arguments = "") =>
        ProbeSettings.Fill(system.Linked(program), system.Secret, path, arguments)
            ?? throw new TestAbortedException("the way that the Makefile links programs left the probe unusable");

    /// <summary>Runs a probe on a machine of its own. Checks that ask for the same run share the outcome.</summary>
    public Task<Observation> ObserveAsync(ProbeRun run, CancellationToken cancellation) =>
        system.OnceAsync((run, settings), async () =>
        {
            // Every probe starts as the trivial one does, so none needs to be tried where that has failed.
            if (settings with { TimeLimit = MachineSettings.Fast.TimeLimit } == MachineSettings.Fast
                && system.Finished((Trivial, MachineSettings.Fast))?.Exception?.InnerException is GuestException crash
                && (crash.Fault != GuestFault.Hang || settings == MachineSettings.Fast))
            {
                throw crash;
            }

            var observations = new List<Observation>();
            await ObserveInTurnAsync([run], observations, cancellation);
            return observations[^1];
        });

    /// <summary>Records the outcome of a probe that ran first on its machine, so that it is not run again.</summary>
    public void Remember(ProbeRun run, MachineSettings asked, Task<Observation> outcome) =>
        _ = system.OnceAsync((run, asked), () => outcome);

    /// <summary>Whether the kernel can run a program at all. One that cannot says nothing about any check.</summary>
    public async Task<bool> StartsAsync(CancellationToken cancellation)
    {
        try
        {
            await WithDefaultSettings().ObserveAsync(Trivial, cancellation);
            return true;
        }
        catch (Exception e) when (e is GuestException or TestAbortedException)
        {
            return false;
        }
    }

    /// <summary>Runs probes one after another on one machine, and adds what each reported as it finishes.</summary>
    public async Task ObserveInTurnAsync(
        IReadOnlyList<ProbeRun> runs, List<Observation> observations, CancellationToken cancellation)
    {
        var files = runs.Select((run, index) => (Path: $"/probe{(char)('0' + index)}", Run: run))
            .ToDictionary(file => file.Path, file => Prepare(file.Run.Program, file.Path, file.Run.Arguments));
        files["/init"] = Prepare(GuestProgram.Init, "/init", $"{runs.Count}");
        var isDone = false;
        for (var tries = 0; !isDone && tries < MostTriesToInterrupt; tries++)
        {
            await BootAsync(files, essentials: [], IdleTime.Skipped, WatchAsync, cancellation);
        }

        async Task WatchAsync(VirtualMachine machine)
        {
            observations.Clear();
            var interrupter = settings.DeviceInterrupts ? new ConsoleInterrupter(machine) : null;
            var start = 0;
            for (var index = 0; index < runs.Count; index++)
            {
                var end = await machine.WaitForTextAsync(
                    Observation.Line($"end={index}", system.Secret),
                    start,
                    "the probe to finish",
                    interrupter is null ? null : interrupter.InterruptAsync,
                    cancellation);
                var output = Encoding.UTF8.GetString(machine.Serial.Bytes[start..end]);
                observations.Add(Observation.Of(output, system.Secret));
                start = end;
            }

            isDone = interrupter is null || await interrupter.CameInTimeAsync(cancellation);
        }
    }

    /// <summary>Boots the student's own disk with some files added, and does some work with the machine.</summary>
    /// <param name="files">The files to add, by path.</param>
    /// <param name="essentials">The student's files that must stay, should the others have to make room.</param>
    /// <param name="idleTime">What becomes of it.</param>
    /// <param name="work">The work.</param>
    /// <param name="cancellation">Stops it.</param>
    public async Task BootAsync(
        IReadOnlyDictionary<string, byte[]> files,
        IReadOnlyCollection<string> essentials,
        IdleTime idleTime,
        Func<VirtualMachine, Task> work,
        CancellationToken cancellation)
    {
        var scaled = settings == TickSettings ? settings : settings.ForTick(await MeasureTickAsync(cancellation));
        var options = new MachineOptions
        {
            Cpus = scaled.Cpus,
            Shift = scaled.Shift,
            TimeLimit = scaled.TimeLimit,
            PacedIdle = idleTime != IdleTime.Skipped,
            IdleLimit = idleTime == IdleTime.PacedBriefly ? ShortSilence : TimeSpan.MaxValue,
        };
        await machines.UseAsync(
            system.Build.System.KernelPath,
            () => MakeDisk(WithPolicySelector(files), essentials),
            options,
            work,
            cancellation);
    }

    private static DiskImage? TryAdd(
        Func<DiskImage> start, IReadOnlyDictionary<string, byte[]> files, out string problem)
    {
        try
        {
            var disk = start().With(files);
            problem = "it is full";
            return disk.FreeBlocks >= SpareBlocks ? disk : null;
        }
        catch (InputException e)
        {
            problem = e.Message.TrimEnd('.');
            return null;
        }
    }

    /// <summary>
    /// A kernel that cannot run the probe is given MIT's tick on RISC-V, the longer of the usual two.
    /// </summary>
    private async Task<TimeSpan> MeasureTickAsync(CancellationToken cancellation)
    {
        if (!system.Has(GuestProgram.Tick))
        {
            return TimeSpan.FromMilliseconds(10);
        }

        long? microseconds = null;
        try
        {
            var launcher = new GuestLauncher(system, TickSettings, machines);
            var observation = await launcher.ObserveAsync(new(GuestProgram.Tick, ""), cancellation);
            microseconds = observation.Number("microseconds");
        }
        catch (Exception e) when (e is GuestException or TestAbortedException)
        {
            // The checks will meet the same failure, and report it.
        }

        return TimeSpan.FromMicroseconds(microseconds > 0 ? microseconds.Value : 100_000);
    }

    /// <summary>For a policy that a system call selects, puts the program that makes the call before init.</summary>
    private IReadOnlyDictionary<string, byte[]> WithPolicySelector(IReadOnlyDictionary<string, byte[]> files)
    {
        if (GuestProgram.SelectorOf(system.Policy) is not { } selector)
        {
            return files;
        }

        var disk = system.Build.Disk;
        return new Dictionary<string, byte[]>(files)
        {
            [SystemBuilder.ReplacedInit] = files.GetValueOrDefault("/init")
                ?? (disk.Exists("init") ? disk.Read("init") : throw new TestAbortedException("there is no init")),
            ["/init"] = system.Linked(selector),
        };
    }

    private DiskImage MakeDisk(IReadOnlyDictionary<string, byte[]> files, IReadOnlyCollection<string> essentials)
    {
        var disk = system.Build.Disk;
        return TryAdd(() => disk, files, out _)
            ?? TryAdd(() => disk.KeepOnly([.. essentials.Where(disk.Exists)]), files, out var problem)
            ?? throw new TestAbortedException($"the probes do not fit in fs.img: {problem}");
    }
}
