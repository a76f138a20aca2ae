using System.Text;
using System.Text.RegularExpressions;

namespace Xv6.Runner.Shell;

/// <summary>Recognises a shell's prompt, having seen it once.</summary>
/// <remarks>
/// No rule fixes the prompt, and it may change as the shell runs. The whole last line cannot be taken for it, because
/// a command's output need not end in a newline. So each prompt that is seen becomes a pattern in which numbers, paths
/// and colour codes may vary. Text is read as Latin-1, so that a position in it is also one in the bytes.
/// </remarks>
internal sealed partial class ShellPrompt
{
    private const int SearchedBytes = 1024;
    private const int MostPatterns = 16;
    private const string Colour = @"\e\[[0-9;]*m";

    private readonly List<string> patterns = [];
    private string latest = "";
    private bool followsCd;

    public ShellPrompt(string first) => Learn(first);

    /// <summary>The end of some output, which is as much as is searched for a prompt.</summary>
    public static string Tail(ReadOnlySpan<byte> output) =>
        Encoding.Latin1.GetString(output[Math.Max(0, output.Length - SearchedBytes)..]);

    public static string LastLine(string text) => text[(text.LastIndexOf('\n') + 1)..];

    /// <summary>The text without its escape sequences.</summary>
    public static string Visible(string text) => EscapeSequence().Replace(text, "");

    /// <summary>Takes note of a line that is about to be typed.</summary>
    public void Expect(ReadOnlySpan<byte> command) => followsCd = Cd().IsMatch(Encoding.Latin1.GetString(command));

    /// <summary>Where the prompt is in a reply, or null. It ends the reply, or only stray messages follow it.</summary>
    /// <param name="reply">What has been printed since the echo.</param>
    /// <param name="shellIsReading">Whether the shell is known to have printed its prompt.</param>
    public Range? Find(ReadOnlySpan<byte> reply, bool shellIsReading)
    {
        var text = Tail(reply);
        var offset = reply.Length - text.Length;
        var line = LastLine(text);
        var wholeLine = (reply.Length - line.Length)..reply.Length;
        var endsAlike = LastSymbol(line) is { } symbol && symbol == LastSymbol(latest);

        // "cd" leaves no unfinished line of its own, and may change the prompt in ways that no pattern foresees.
        if (followsCd && endsAlike)
        {
            return wholeLine;
        }

        if (line.EndsWith(latest, StringComparison.Ordinal))
        {
            return (reply.Length - latest.Length)..reply.Length;
        }

        var known = $"(?:{string.Join('|', patterns)})";
        if (Regex.Match(line, $@"{known}(?: |{Colour})*\z") is { Success: true } atEnd)
        {
            return (reply.Length - atEnd.Length)..reply.Length;
        }

        if (Regex.Matches(text, known) is [.., var last]
            && (shellIsReading || last.Index == 0 || text[last.Index - 1] == '\n'))
        {
            return (offset + last.Index)..(offset + last.Index + last.Length);
        }

        return endsAlike || (shellIsReading && line != "") ? wholeLine : null;
    }

    /// <summary>The reply without the prompt that <see cref="Find"/> found, which is remembered.</summary>
    public byte[] Remove(ReadOnlySpan<byte> reply, Range prompt)
    {
        Learn(Encoding.Latin1.GetString(reply[prompt]));
        followsCd = false;
        return [.. reply[..prompt.Start], .. reply[prompt.End..]];
    }

    /// <summary>The last character that shows, with the blanks after it.</summary>
    private static string? LastSymbol(string line)
    {
        var visible = Visible(line);
        var end = visible.TrimEnd(' ').Length;
        return end == 0 ? null : visible[(end - 1)..];
    }

    private static string ToPattern(Match piece) =>
        piece.Groups["colour"].Success ? Colour
        : piece.Groups["path"].Success ? @"[/~][^\s\e]*?"
        : piece.Groups["number"].Success ? "[0-9]+"
        : Regex.Escape(piece.Value);

    [GeneratedRegex($"(?<colour>{Colour})|(?<path>[/~][-./0-9A-Z_a-z]*)|(?<number>[0-9]+)|.")]
    private static partial Regex Piece();

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]")]
    private static partial Regex EscapeSequence();

    [GeneratedRegex(@"^\s*cd(\s[^;&|]*)?$")]
    private static partial Regex Cd();

    private void Learn(string prompt)
    {
        latest = prompt;
        var pattern = Piece().Replace(prompt, ToPattern);
        if (patterns.Count < MostPatterns && !patterns.Contains(pattern))
        {
            patterns.Add(pattern);
        }
    }
}
