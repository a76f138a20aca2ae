using CliWrap;
using Xv6.Hosting;

namespace Xv6.Runner.Watching;

/// <summary>Where something lies: in memory, or within a slot of the process table.</summary>
internal readonly record struct MemoryRange(ulong Start, int Size);

/// <summary>Where a kernel keeps its processes and its clock, which its debugging data tells.</summary>
/// <remarks>
/// The table is an array of structs that have a <c>pid</c>, and a <c>state</c> of an enum with a RUNNING. It may lie
/// inside another struct, and students may add whatever they like to either.
/// </remarks>
/// <param name="Slots">The address of each slot.</param>
/// <param name="State">A slot's state.</param>
/// <param name="Pid">A slot's pid.</param>
/// <param name="Name">A slot's name, if it has one.</param>
/// <param name="StateNames">What the enum calls each value.</param>
/// <param name="Ticks">The variable of that name.</param>
internal sealed record ProcessTableLayout(
    IReadOnlyList<ulong> Slots,
    MemoryRange State,
    MemoryRange Pid,
    MemoryRange? Name,
    IReadOnlyDictionary<int, string> StateNames,
    MemoryRange Ticks)
{
    private const int MostSlots = 1024;
    private const int LongestName = 64;

    private static readonly string[] UsualNames = ["ptable", "proc", "processes"];

    /// <summary>Where the list of the toolchain's recorder.c lies, if the kernel was linked with that.</summary>
    public ulong? RecordedChanges { get; init; }

    /// <exception cref="InputException">The kernel has no such data, or no such table.</exception>
    public static async Task<ProcessTableLayout> ReadAsync(string kernelPath, CancellationToken cancellation)
    {
        List<string> lines = [];
        var readelf = Cli.Wrap(Executables.Require("readelf", "binutils"))
            .WithArguments(["--debug-dump=info", Path.GetFullPath(kernelPath)])
            .WithEnvironmentVariables(variables => variables.Set("LC_ALL", "C"))
            .WithStandardOutputPipe(PipeTarget.ToDelegate(lines.Add));
        await ChildProcess.RunAsync(readelf, cancellation);

        var variables = DebugEntry.ReadAll(lines).Where(entry => entry is { Tag: "variable", Type: not null })
            .Where(variable => variable.Address is not null)
            .DistinctBy(variable => variable.Address)
            .ToList();
        if (!variables.Exists(variable => variable.Name == "ticks") && !variables.Exists(IsUsual))
        {
            throw new InputException(
                "The kernel has no debugging data on its processes. Add -g to CFLAGS in the Makefile.");
        }

        var ticks = variables.FindAll(variable => variable is { Name: "ticks", Type.Tag: "base_type" }) is [var only]
            ? new MemoryRange(only.Address!.Value, SizeOf(only))
            : throw new InputException("The kernel has no one variable named ticks, by which to tell the time.");
        var tables = variables.SelectMany(
            variable => Tables(variable.Type!, variable.Address!.Value, ticks),
            (variable, table) => (IsUsual: IsUsual(variable), Table: table)).ToList();

        // Students' queues may hold copies of processes. The true table comes first in its struct.
        var layout = tables.Find(found => found.IsUsual).Table
            ?? (tables is [var sole] ? sole.Table : null)
            ?? throw new InputException(
                "It cannot be told which array is the process table. Keep it in ptable or proc, with each process's "
                    + "pid and its state, as an enum.");
        return layout with { RecordedChanges = variables.Find(each => each.Name == "recorded_changes")?.Address };
    }

    public string NameOf(int state) => StateNames.GetValueOrDefault(state, $"{state}");

    private static IEnumerable<ProcessTableLayout> Tables(DebugEntry type, ulong address, MemoryRange ticks)
    {
        if (type.Tag == "structure_type")
        {
            return type.Children.Where(member => member is { Tag: "member", Type: not null })
                .OrderBy(member => member.Name != "proc")
                .SelectMany(member => Tables(member.Type!, address + RangeOf(member).Start, ticks));
        }

        if (type is not { Tag: "array_type", Children: [var range], Type: { } slot }
            || Count(range) is not (> 0 and <= MostSlots and var count)
            || slot.Member("pid") is not { Type.Tag: "base_type" } pid
            || slot.Member("state") is not { Type: { } states } state
            || state.Number("bit_size") is not null
            || !states.Children.Exists(value => value.Name == "RUNNING"))
        {
            return [];
        }

        var size = (ulong)(slot.Number("byte_size") ?? 0);
        var name = slot.Member("name") is { Type: { Tag: "array_type", Children: [var letters] } } member
            ? RangeOf(member) with { Size = Math.Min(LongestName, Count(letters) ?? 0) }
            : (MemoryRange?)null;
        var names = states.Children.DistinctBy(value => value.Number("const_value"))
            .ToDictionary(value => value.Number("const_value") ?? -1, value => value.Name ?? "");
        var slots = Enumerable.Range(0, count).Select(index => address + ((ulong)index * size));
        return [new([.. slots], RangeOf(state), RangeOf(pid), name, names, ticks)];
    }

    private static bool IsUsual(DebugEntry variable) => UsualNames.Contains(variable.Name);

    private static int? Count(DebugEntry range) => range.Number("count") ?? (range.Number("upper_bound") + 1);

    private static MemoryRange RangeOf(DebugEntry member) =>
        new((ulong)(member.Number("data_member_location") ?? 0), SizeOf(member));

    /// <summary>Of an integer, of which the low four bytes are enough.</summary>
    private static int SizeOf(DebugEntry entry) => Math.Min(entry.Type?.Number("byte_size") ?? 4, 4);
}
