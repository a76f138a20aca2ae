using System.Globalization;
using System.Text;

namespace Xv6.Grading.Expectations;

/// <summary>What was seen in one step of a test.</summary>
/// <param name="Facts">What probes reported, in order, by name.</param>
/// <param name="Text">Whatever else was printed.</param>
internal sealed record Observation(ILookup<string, string> Facts, string Text)
{
    private const int ChecksumLength = 8;

    /// <summary>The screen after the step, if an expectation is about it.</summary>
    public ScreenView? Screen { get; init; }

    /// <summary>Whether the probe gave up because the student's library lacks a call, as probe.h words it.</summary>
    public bool LacksCall =>
        Facts["error"].FirstOrDefault()?.StartsWith("programs have no ", StringComparison.Ordinal) == true;

    /// <summary>
    /// Separates a machine's output into facts, which are the lines of report.h with a right checksum, and the rest.
    /// </summary>
    public static Observation Of(string output, string secret)
    {
        var facts = new List<(string Name, string Value)>();
        var text = new StringBuilder();
        foreach (var line in output.Split('\n').Select(line => line.TrimEnd('\r')))
        {
            var end = line.Length - ChecksumLength - 1;
            var start = end > 0 && line[end] == '@' ? FindStart(line, end, secret) : -1;
            if (start >= 0 && line[(start + 2)..end].Split('=', 2) is [var name, var value])
            {
                facts.Add((name, value));
                text.Append(line, 0, start);
            }
            else
            {
                text.Append(line).Append('\n');
            }
        }

        return new Observation(facts.ToLookup(fact => fact.Name, fact => fact.Value), text.ToString());
    }

    /// <summary>The line with which a probe reports a fact.</summary>
    public static string Line(string fact, string secret) => $"@@{fact}@{Checksum(fact, secret)}";

    /// <summary>The last value of a fact, if it is a number.</summary>
    public long? Number(string name) =>
        long.TryParse(
            Facts[name].LastOrDefault(),
            NumberStyles.AllowLeadingSign,
            CultureInfo.InvariantCulture,
            out var number)
            ? number
            : null;

    // A stray message with no newline may come before the fact. No fact is longer than 240 bytes.
    private static int FindStart(string line, int end, string secret)
    {
        for (
            var start = Math.Max(0, end - 240);
            (start = line.IndexOf("@@", start, end - start, StringComparison.Ordinal)) >= 0;
            start++)
        {
            if (line.EndsWith(Checksum(line.AsSpan((start + 2)..end), secret), StringComparison.Ordinal))
            {
                return start;
            }
        }

        return -1;
    }

    // FNV-1a, as in report.h.
    private static string Checksum(ReadOnlySpan<char> fact, string secret)
    {
        var sum = 2166136261u;
        foreach (var character in string.Concat(secret, fact))
        {
            sum = unchecked((sum ^ character) * 16777619);
        }

        return sum.ToString("x8", CultureInfo.InvariantCulture);
    }
}
