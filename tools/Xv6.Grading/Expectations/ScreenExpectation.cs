using Xv6.Runner;

namespace Xv6.Grading.Expectations;

/// <summary>The text screen after a step.</summary>
/// <param name="Screen">What it shows.</param>
/// <param name="Prompt">What it showed just before the cursor when the line was begun.</param>
/// <param name="IsNoisy">Whether the kernel printed a message while the line was typed.</param>
internal sealed record ScreenView(Screen Screen, string Prompt, bool IsNoisy)
{
    /// <summary>The last row of text and the blanks up to the cursor, or nothing if text follows the cursor.</summary>
    public static string TextBeforeCursor(Screen screen)
    {
        var rowStart = Math.Max(screen.Flow.Length - 1, 0) / Screen.Width * Screen.Width;
        return screen.Cursor < screen.Flow.Length ? "" : screen.Flow.PadRight(screen.Cursor)[rowStart..];
    }

    /// <summary>The last rows of text: as many as this many characters take.</summary>
    public string LastRows(int characters)
    {
        var rows = ((Math.Max(characters, 1) - 1) / Screen.Width) + 1;
        var lastRow = Math.Max(Screen.Flow.Length - 1, 0) / Screen.Width;
        return Screen.Flow[(Math.Max(lastRow + 1 - rows, 0) * Screen.Width)..];
    }
}

/// <summary>Something about a typed line, as the text screen shows it.</summary>
internal abstract record ScreenExpectation : Expectation
{
    // No editor can keep a line whole while debugging messages are printed over it.
    protected sealed override Finding Compare(Observation observation) =>
        observation.Screen!.IsNoisy ? Finding.Pass : Compare(observation.Screen);

    protected abstract Finding Compare(ScreenView view);
}

/// <summary>The screen ends with the prompt and then this line.</summary>
internal sealed record LineShown(string Line) : ScreenExpectation
{
    protected override Finding Compare(ScreenView view)
    {
        var wanted = (view.Prompt + Line).TrimEnd(' ');
        return new(
            view.Screen.Flow.EndsWith(wanted, StringComparison.Ordinal),
            $"the screen shows {Finding.Quote(wanted)}",
            $"the screen showed {Finding.Quote(view.LastRows(wanted.Length))}");
    }
}

/// <summary>A line that has been entered is still whole on the screen, unless it has scrolled off.</summary>
internal sealed record LineKept(string Line) : ScreenExpectation
{
    private const int RecognisableLength = 20;

    protected override Finding Compare(ScreenView view)
    {
        var flow = view.Screen.Flow;
        var start = flow.LastIndexOf(Line[..Math.Min(Line.Length, RecognisableLength)], StringComparison.Ordinal);
        var shown = start < 0 ? Line : flow[start..Math.Min(start + Line.Length, flow.Length)];
        return new(
            flow.Contains(Line, StringComparison.Ordinal) || start < 0,
            $"the screen still shows {Finding.Quote(Line)}",
            $"the screen showed {Finding.Quote(shown)}");
    }
}

/// <summary>The cursor is this many characters before the end of the text on the screen.</summary>
internal sealed record CursorShown(int FromEnd) : ScreenExpectation
{
    protected override Finding Compare(ScreenView view)
    {
        var actual = view.Screen.Flow.Length - view.Screen.Cursor;
        return new(
            actual == FromEnd, $"the screen's cursor is {Place(FromEnd)}", $"the screen's cursor was {Place(actual)}");
    }

    private static string Place(int fromEnd) => fromEnd switch
    {
        0 => "at the end of the line",
        > 0 => $"{fromEnd} to the left of the line's end",
        _ => $"{-fromEnd} to the right of the line's end",
    };
}
