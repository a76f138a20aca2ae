using System.Globalization;
using System.Text;
using Xv6.Grading.Expectations;

namespace Xv6.Grading.Sanity;

/// <summary>A call that the probe spy.c saw.</summary>
/// <param name="Kind">"fork", "wait", "nice", "exit", or "wait2" for its first call of that.</param>
/// <param name="Pid">The child that was forked or waited for.</param>
/// <param name="Tick">When it returned.</param>
/// <param name="Printed">How much the process had printed by then.</param>
internal readonly record struct WatchedCall(string Kind, int Pid, int Tick, int Printed);

/// <summary>What one process of a student's program did and printed, apart from all the others.</summary>
internal sealed class WatchedProcess(int pid, bool reportsEveryCall)
{
    private const int LongestOutput = 4 << 20;

    private readonly StringBuilder output = new();
    private readonly List<WatchedCall> calls = [];
    private readonly List<(int Printed, int Tick)> clock = [];
    private string lastPiece = "";

    public int Pid => pid;

    public string Output => field ??= output.ToString();

    /// <summary>In the order of their forks.</summary>
    public IReadOnlyList<WatchedProcess> Children { get; private set; } = [];

    public bool ForksBeforeWaiting => calls.SkipWhile(call => call.Kind != "wait").All(call => call.Kind != "fork");

    /// <summary>The process that the program started as.</summary>
    public static WatchedProcess Read(Observation observation)
    {
        // The first version of the probe reports neither exit nor wait2.
        var reportsEveryCall = observation.Number("spy_version") >= 2;
        var processes = new OrderedDictionary<int, WatchedProcess>();
        WatchedProcess Get(int pid) =>
            processes.TryGetValue(pid, out var known) ? known : processes[pid] = new(pid, reportsEveryCall);
        foreach (var fields in observation.Facts["spy"].Select(fact => fact.Split(' ', 4)))
        {
            Get(Number(fields[0])).Add(Number(fields[1]), fields[2], fields[3]);
        }

        foreach (var process in processes.Values.ToList())
        {
            process.Children = [.. process.Calls("fork").Select(fork => Get(fork.Pid))];
        }

        return processes.Values.MinBy(process => process.Pid) ?? new(0, reportsEveryCall);
    }

    /// <summary>Whether it is certain that the process never made this call.</summary>
    public bool NeverCalls(string kind) => reportsEveryCall && Calls(kind).Count == 0;

    public List<WatchedCall> Calls(string kind) => calls.FindAll(call => call.Kind == kind);

    /// <summary>When the character at this position of the output was printed.</summary>
    public int TickOf(int position) => clock.First(moment => moment.Printed > position).Tick;

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Adds one to the last number in a piece, which has room for the carry.</summary>
    private static string CountUp(string piece)
    {
        var last = piece.AsSpan().LastIndexOfAnyInRange('0', '9');
        var raised = piece.AsSpan(0, last + 1).LastIndexOfAnyExcept('9');
        return piece[..raised] + (char)(piece[raised] + 1) + new string('0', last - raised) + piece[(last + 1)..];
    }

    private void Add(int tick, string kind, string rest)
    {
        if (kind != "text")
        {
            calls.Add(new WatchedCall(kind, Number(rest), tick, output.Length));
            return;
        }

        // Each piece of output is encoded by how it differs from the one before. spy.c describes the encoding.
        for (var at = 0; at + 1 < rest.Length && output.Length < LongestOutput;)
        {
            int Count() => rest[at++] - '0';
            if (rest[at] is '!' or '#')
            {
                var countsUp = rest[at++] == '#';
                for (var left = Count(); left > 0; left--)
                {
                    lastPiece = countsUp ? CountUp(lastPiece) : lastPiece;
                    output.Append(lastPiece);
                }

                continue;
            }

            var front = Count();
            var back = Count();
            var fresh = Count();
            lastPiece = lastPiece[..front] + rest.Substring(at, fresh).Replace('~', '\n') + lastPiece[^back..];
            output.Append(lastPiece);
            at += fresh;
        }

        clock.Add((output.Length, tick));
    }
}
