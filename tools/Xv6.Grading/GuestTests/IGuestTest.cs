using Xv6.Grading.Results;

namespace Xv6.Grading.GuestTests;

/// <summary>Something to do to a student's system, and what should come of it.</summary>
internal interface IGuestTest
{
    /// <summary>The conditions, unless the check says otherwise.</summary>
    Conditions Usual { get; }

    /// <summary>The programs that it puts on the disk.</summary>
    IEnumerable<GuestProgram> Programs { get; }

    /// <summary>Lines that tell a student what it does, where the machine's own output would not.</summary>
    string Outline { get; }

    /// <summary>At least one finding.</summary>
    /// <exception cref="Runner.GuestException">The kernel did not survive.</exception>
    /// <exception cref="TestAbortedException">The system lacks something that the test needs.</exception>
    Task<IReadOnlyList<Finding>> RunAsync(GuestLauncher launcher, CancellationToken cancellation);
}

/// <summary>The machine on which a test runs.</summary>
/// <param name="Shift">An instruction takes 2 to this power nanoseconds.</param>
/// <param name="TimeLimit">The guest time that any one step may take.</param>
/// <param name="Cpus">More than one run on the wall clock.</param>
internal sealed record Conditions(int Shift, TimeSpan TimeLimit, int Cpus = 1)
{
    /// <summary>So fast that even a slow kernel forks in a tick or two, and switches early in one.</summary>
    public static Conditions Fast { get; } = new(Shift: 3, TimeSpan.FromSeconds(10));
}

/// <summary>A probe by itself, or linked into a program of the student's in order to watch it.</summary>
internal sealed record GuestProgram(string Probe, string? Watched = null);

/// <summary>Whether one expectation was met. The two texts are clauses, without capital or full stop.</summary>
internal sealed record Finding(bool Met, string Expected, string Actual, Evidence? Evidence = null)
{
    /// <summary>A guest's text, made short and of one line.</summary>
    public static string Quote(string text)
    {
        text = text.Trim().ReplaceLineEndings(" | ");
        return long.TryParse(text, out _) ? text : $"\"{(text.Length > 160 ? $"{text[..160]}..." : text)}\"";
    }
}

/// <summary>A test cannot go on, through the student's doing. The message is a clause.</summary>
internal sealed class TestAbortedException(string message, Evidence? evidence = null) : Exception(message)
{
    public Evidence? Evidence => evidence;
}
