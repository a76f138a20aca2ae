using Xv6.Grading.GuestTests;
using Xv6.Runner;

namespace Xv6.Grading.Expectations;

/// <summary>Something about the line that is being typed, as the text screen shows it.</summary>
internal abstract record ScreenExpectation : Expectation
{
    // No editor can keep a line whole while debugging messages are printed over it.
    protected sealed override Finding Compare(Observation observation)
    {
        var finding = Compare(observation.Screen!, observation.Noise);
        return finding with { Met = finding.Met || observation.Noise == ScreenNoise.WithinLine };
    }

    protected abstract Finding Compare(Screen screen, ScreenNoise noise);
}

/// <summary>The screen ends with the prompt and then this line.</summary>
internal sealed record LineShown(string Line) : ScreenExpectation
{
    protected override Finding Compare(Screen screen, ScreenNoise noise)
    {
        var wanted = (noise == ScreenNoise.None ? $"$ {Line}" : Line).TrimEnd(' ');
        var shown = screen.Flow[Math.Max(0, screen.Flow.LastIndexOf('$'))..];
        return new(
            screen.Flow.EndsWith(wanted, StringComparison.Ordinal),
            $"the screen shows {Finding.Quote(wanted)}",
            $"the screen showed {Finding.Quote(shown)}");
    }
}

/// <summary>The cursor is on the first of the last so many characters of the screen.</summary>
internal sealed record CursorShown(int FromEnd) : ScreenExpectation
{
    protected override Finding Compare(Screen screen, ScreenNoise noise) => new(
        screen.Flow.Length - screen.Cursor == FromEnd,
        $"the screen's cursor is {Place(FromEnd)}",
        $"the screen's cursor was {Place(screen.Flow.Length - screen.Cursor)}");

    private static string Place(int fromEnd) => fromEnd switch
    {
        0 => "at the end of the line",
        > 0 => $"{fromEnd} to the left of the line's end",
        _ => $"{-fromEnd} to the right of the line's end",
    };
}
