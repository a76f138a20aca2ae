using Xv6.Grading.Expectations;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Toolchain;
using Xv6.Toolchain.Disks;

namespace Xv6.Grading.Trials;

/// <summary>Boots one build of a student's system, under one set of conditions, for a trial.</summary>
internal sealed class Bench(Specimen specimen, Conditions conditions, MachinePool machines)
{
    private const int RoomToSpare = 16;

    public Policy Policy => specimen.Build.Policy;

    public string Secret => specimen.Secret;

    /// <summary>A linked program that knows where it is installed, and what to do.</summary>
    public byte[] Prepare(GuestProgram program, string path, string arguments = "") =>
        ProbeLibrary.Configure(specimen.Linked(program), Secret, path, arguments);

    /// <summary>Boots a probe in place of init, with some other files, and returns what it reported.</summary>
    /// <remarks>Checks that ask for the same run share it.</remarks>
    public async Task<Observation> RunProbeAsync(
        string probe,
        string arguments,
        IReadOnlyDictionary<string, byte[]>? files,
        CancellationToken cancellation)
    {
        var observation = await specimen.OnceAsync((probe, arguments, conditions), async () =>
        {
            var contents = new Dictionary<string, byte[]>(files ?? new Dictionary<string, byte[]>())
            {
                ["/init"] = Prepare(new(probe), "/init", arguments),
            };
            return await BootAsync(
                contents,
                essentials: [],
                pacedIdle: false,
                async rig =>
                {
                    await rig.WaitForTextAsync(
                        Observation.Line("end=1", Secret),
                        0,
                        "the probe to finish",
                        null,
                        cancellation);
                    return Observation.Of(rig.Transcript, Secret);
                },
                cancellation);
        });
        return observation.Facts["error"].FirstOrDefault() is { } error ? throw new TrialException(error) : observation;
    }

    /// <summary>Boots the student's own disk with some files added, and does some work with the machine.</summary>
    /// <param name="files">The files to add, by path.</param>
    /// <param name="essentials">The student's files that must stay, should the others have to make room.</param>
    /// <param name="pacedIdle">See <see cref="MachineOptions.PacedIdle"/>.</param>
    /// <param name="work">The work.</param>
    /// <param name="cancellation">Stops it.</param>
    public Task<T> BootAsync<T>(
        IReadOnlyDictionary<string, byte[]> files,
        IReadOnlyCollection<string> essentials,
        bool pacedIdle,
        Func<Rig, Task<T>> work,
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
            specimen.Build.System.KernelPath,
            () => Furnish(files, essentials),
            options,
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
        var disk = specimen.Build.Disk;
        return TryAdd(disk.Copy, files, out _)
            ?? TryAdd(() => disk.KeepOnly([.. essentials.Where(disk.Exists)]), files, out var problem)
            ?? throw new TrialException($"the probes do not fit in fs.img: {problem}");
    }
}
