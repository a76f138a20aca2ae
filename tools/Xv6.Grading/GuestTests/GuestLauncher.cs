using System.Text;
using Xv6.Grading.Assignments;
using Xv6.Grading.Expectations;
using Xv6.Grading.Probes;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Toolchain.Disks;

namespace Xv6.Grading.GuestTests;

/// <summary>Boots one build of a student's system, under one set of conditions, for a test.</summary>
internal sealed class GuestLauncher(LinkedSystem system, Conditions conditions, MachinePool machines)
{
    /// <summary>For one boot. probes/init.c tells them apart by one character.</summary>
    public const int MostProbes = 40;

    private const int RoomToSpare = 16;

    public static GuestProgram Init { get; } = new("init");

    /// <summary>Whether a machine that hangs gets a second chance, in case the host had stalled.</summary>
    public bool RetriesHangs { get; init; } = true;

    public Policy Policy => system.Policy;

    public string Secret => system.Secret;

    /// <summary>A linked program that knows where it is installed, and what to do.</summary>
    public byte[] Prepare(GuestProgram program, string path, string arguments = "") =>
        ProbeSettings.Fill(system.Linked(program), Secret, path, arguments)
            ?? throw new TestAbortedException("the way that the Makefile links programs left the probe unusable");

    /// <summary>Runs a probe on a machine of its own. Checks that ask for the same run share the outcome.</summary>
    public Task<Observation> ObserveAsync(ProbeRun run, CancellationToken cancellation) =>
        system.OnceAsync((run, conditions), async () =>
        {
            var observations = new List<Observation>();
            await ObserveInTurnAsync([run], observations, cancellation);
            return observations[^1];
        });

    /// <summary>Runs probes one after another on one machine, and adds what each reported as it finishes.</summary>
    public async Task ObserveInTurnAsync(
        IReadOnlyList<ProbeRun> runs, List<Observation> observations, CancellationToken cancellation)
    {
        var files = runs.Select((run, index) => (Path: $"/probe{(char)('0' + index)}", Run: run))
            .ToDictionary(file => file.Path, file => Prepare(file.Run.Program, file.Path, file.Run.Arguments));
        files["/init"] = Prepare(Init, "/init", $"{runs.Count}");
        await BootAsync(files, essentials: [], pacedIdle: false, WatchAsync, cancellation);

        async Task WatchAsync(VirtualMachine machine)
        {
            for (int index = 0, start = 0, end; index < runs.Count; index++, start = end)
            {
                var last = Observation.Line($"end={index}", Secret);
                end = await machine.WaitForTextAsync(last, start, "the probe to finish", null, cancellation);
                observations.Add(Observation.Of(Encoding.UTF8.GetString(machine.Serial.Bytes[start..end]), Secret));
            }
        }
    }

    /// <summary>Boots the student's own disk with some files added, and does some work with the machine.</summary>
    /// <param name="files">The files to add, by path.</param>
    /// <param name="essentials">The student's files that must stay, should the others have to make room.</param>
    /// <param name="pacedIdle">See <see cref="MachineOptions.PacedIdle"/>.</param>
    /// <param name="work">The work.</param>
    /// <param name="cancellation">Stops it.</param>
    public Task BootAsync(
        IReadOnlyDictionary<string, byte[]> files,
        IReadOnlyCollection<string> essentials,
        bool pacedIdle,
        Func<VirtualMachine, Task> work,
        CancellationToken cancellation)
    {
        var options = new MachineOptions
        {
            Cpus = conditions.Cpus,
            Shift = conditions.Shift,
            TimeLimit = conditions.TimeLimit,
            PacedIdle = pacedIdle,
        };
        return machines.UseAsync(
            system.Build.System.KernelPath,
            () => Furnish(files, essentials),
            options,
            RetriesHangs,
            work,
            cancellation);
    }

    private static DiskImage? TryAdd(
        Func<DiskImage> start,
        IReadOnlyDictionary<string, byte[]> files,
        out string problem)
    {
        try
        {
            var disk = start();
            disk.Write(files);
            problem = "it is full";
            return disk.FreeBlocks >= RoomToSpare ? disk : null;
        }
        catch (InputException e)
        {
            problem = e.Message.TrimEnd('.');
            return null;
        }
    }

    private DiskImage Furnish(IReadOnlyDictionary<string, byte[]> files, IReadOnlyCollection<string> essentials)
    {
        var disk = system.Build.Disk;
        return TryAdd(disk.Copy, files, out _)
            ?? TryAdd(() => disk.KeepOnly([.. essentials.Where(disk.Exists)]), files, out var problem)
            ?? throw new TestAbortedException($"the probes do not fit in fs.img: {problem}");
    }
}
