using Xv6.Grading.Results;

namespace Xv6.Course.Reports;

/// <summary>
/// The part of a timeline round its first wrong tick, as bars in the columns of a grid, counted from 1.
/// </summary>
internal sealed record TimelineView(
    int Columns,
    int WrongTick,
    int WrongColumn,
    IReadOnlyList<TimelineView.Bar> Axis,
    IReadOnlyList<TimelineView.Bar> Observed,
    IReadOnlyList<TimelineView.Bar> Expected)
{
    private const int TicksShown = 50;
    private const int TicksPerLabel = 5;
    private const int Colors = 8;

    public static TimelineView Of(Timeline timeline)
    {
        var ticks = Window(timeline, TicksShown).ToList();
        var first = ticks.FirstOrDefault();
        var names = timeline.Observed.Concat(timeline.Expected).Where(name => name != "").Distinct()
            .Order(StringComparer.Ordinal).ToList();
        var axis = ticks.Where(tick => tick % TicksPerLabel == 0)
            .Select(tick => new Bar("", "", tick - first + 1, 1, tick, tick));
        return new(
            Math.Max(ticks.Count, 1),
            timeline.FirstWrongTick,
            timeline.FirstWrongTick - first + 1,
            [.. axis],
            Bars(timeline.Observed),
            Bars(timeline.Expected));

        List<Bar> Bars(IReadOnlyList<string> owners)
        {
            List<Bar> bars = [];
            foreach (var tick in ticks.Where(tick => tick < owners.Count))
            {
                var name = owners[tick] == "" ? "idle" : owners[tick];
                if (bars is [.., var last] && last.Name == name)
                {
                    bars[^1] = last with { Span = last.Span + 1, To = tick };
                }
                else
                {
                    var color = owners[tick] == "" ? "idle" : $"c{names.IndexOf(name) % Colors}";
                    bars.Add(new Bar(name, color, tick - first + 1, 1, tick, tick));
                }
            }

            return bars;
        }
    }

    /// <summary>At most so many ticks, with the first wrong one a little past their middle.</summary>
    public static IEnumerable<int> Window(Timeline timeline, int most)
    {
        var length = Math.Max(Math.Max(timeline.Observed.Count, timeline.Expected.Count), timeline.FirstWrongTick + 1);
        var first = Math.Clamp(timeline.FirstWrongTick - (most * 3 / 5), 0, Math.Max(length - most, 0));
        return Enumerable.Range(first, Math.Min(most, length));
    }

    /// <summary>An unbroken run of ticks that one process had.</summary>
    internal sealed record Bar(string Name, string Color, int Column, int Span, int From, int To);
}
