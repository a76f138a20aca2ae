using System.Text.Json.Nodes;
using Xv6.Scheduling.Traces;

namespace Xv6.Scheduling.Tests.Traces;

public sealed class TraceTests
{
    private static readonly ScheduleEvent[] Story =
    [
        new(0, EventKind.Create, 1),
        new(0, EventKind.Dispatch, 1),
        new(1, EventKind.Create, 2, Value: 1),
        new(3, EventKind.Dispatch, 2, Cpu: 1),
        new(3, EventKind.Exec, 2, Cpu: 1, Name: "a\"b"),
        new(4, EventKind.Nice, 2, Cpu: 1, Value: 1),
        new(6, EventKind.Sleep, 2, Cpu: 1),
        new(9, EventKind.Wake, 2),
        new(10, EventKind.Preempt, 1),
        new(10, EventKind.Dispatch, 2),
        new(12, EventKind.Exit, 2),
    ];

    [Fact]
    public void A_history_has_the_times_and_stretches_that_the_events_imply()
    {
        var child = ProcessHistory.From(Story)[1];

        Assert.Equal(
            (1, "a\"b", 5, 6, 2),
            (child.ParentPid, child.Name, child.RunningTime, child.WaitingTime, child.ResponseTime));
        Assert.Equal(
            "Runnable 0 1-3, Running 0 3-4, Running 1 4-6, "
                + "Asleep 1 6-9, Runnable 1 9-10, Running 1 10-12",
            string.Join(
                ", ", child.Stretches.Select(each => $"{each.Activity} {each.Level} {each.From}-{each.To}")));
    }

    [Fact]
    public void The_JSON_has_a_named_track_for_each_process_and_CPU_with_slices_in_microseconds()
    {
        using var stream = new MemoryStream();
        TraceEventWriter.Write(stream, [("first", Story), ("second", Story)], new(["high", "medium"]));

        var events = JsonNode.Parse(stream.ToArray())!["traceEvents"]!.AsArray().Select(each => each!).ToList();
        var tracks = events.Where(each => (string?)each["name"] == "thread_name")
            .ToDictionary(each => (int)each["tid"]!, each => (string?)each["args"]!["name"]);
        var slices = events.Where(each => (string?)each["ph"] == "X").ToLookup(
            each => tracks[(int)each["tid"]!], each => $"{each["name"]} {each["ts"]}+{each["dur"]}");
        Assert.Equal(8, tracks.Count);
        Assert.Equal(["a\"b 2 30000+10000", "a\"b 2 40000+20000"], slices["CPU 1"].Distinct());
        Assert.Equal(["running 0+100000", "runnable 100000+20000"], slices["init (pid 1)"].Distinct());
        Assert.Equal(2 * Story.Length, events.Count(each => (string?)each["ph"] == "i" && (string?)each["s"] == "t"));
    }

    [Fact]
    public void A_record_that_is_still_being_written_is_left_out()
    {
        byte[] bytes = [7, 1, 0, 0, 3, 0, 0, 0, 9, 1, 2, 0, 8, 1, 0, 0, 3, 0, 0, 0, 8, 0, 0, 0, (byte)'s'];

        Assert.Equal([new(263, EventKind.Nice, 3, Cpu: 1, Value: 2)], TraceReader.Parse(bytes));
    }
}
