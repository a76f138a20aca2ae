using System.Collections.Concurrent;

namespace Xv6.Grading.GuestTests;

/// <summary>Collects a submission's notes and flags from tests that run at once, in an order that repeats.</summary>
internal sealed class StaffRemarks
{
    private readonly ConcurrentBag<string> notes = [];
    private readonly ConcurrentBag<string> flags = [];

    public IEnumerable<string> Notes => notes.Distinct().Order(StringComparer.Ordinal);

    public IEnumerable<string> Flags => flags.Distinct().Order(StringComparer.Ordinal);

    /// <summary>Records something that was allowed for, and costs nothing.</summary>
    public void Note(string sentence) => notes.Add(sentence);

    /// <summary>Records something that staff should look into before they publish the mark.</summary>
    public void Flag(string sentence) => flags.Add(sentence);
}
