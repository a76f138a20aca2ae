using Xv6.Grading.Expectations;
using Xv6.Grading.Results;
using Xv6.Runner;

namespace Xv6.Grading.GuestTests;

/// <summary>Something to do to a student's system, and what should come of it.</summary>
internal interface IGuestTest
{
    /// <summary>The machine that it runs on, unless the check says otherwise.</summary>
    MachineSettings DefaultSettings { get; }

    /// <summary>The programs that it puts on the disk.</summary>
    IEnumerable<GuestProgram> Programs { get; }

    /// <summary>Tells a student what its processes do, where the machine's own output would not.</summary>
    string? Outline { get; }

    /// <summary>Returns at least one finding.</summary>
    /// <exception cref="GuestException">The kernel did not survive.</exception>
    /// <exception cref="TestAbortedException">The system lacks something that the test needs.</exception>
    /// <exception cref="TestInconclusiveException">The test could not settle its question.</exception>
    Task<IReadOnlyList<Finding>> RunAsync(GuestLauncher launcher, CancellationToken cancellation);
}

/// <summary>The machine on which a test runs.</summary>
/// <param name="Shift">An instruction takes 2 to this power nanoseconds.</param>
/// <param name="TimeLimit">The guest time that any one step may take.</param>
/// <param name="Cpus">More than one run on the wall clock.</param>
/// <param name="DeviceInterrupts">Whether the console keeps interrupting while a probe runs.</param>
internal sealed record MachineSettings(int Shift, TimeSpan TimeLimit, int Cpus = 1, bool DeviceInterrupts = false)
{
    /// <summary>So fast that even a slow kernel forks in a tick or two, and switches early in one.</summary>
    public static MachineSettings Fast { get; } = new(Shift: 3, TimeSpan.FromSeconds(10));

    /// <summary>The same for a kernel whose tick is not the usual one: about as many instructions and ticks.</summary>
    public MachineSettings ForTick(TimeSpan tick)
    {
        const int SlowestShift = 10;
        var ratio = tick / TimeSpan.FromMilliseconds(10);
        return this with
        {
            Shift = Math.Clamp(Shift + (int)Math.Round(Math.Log2(ratio)), 0, SlowestShift),
            TimeLimit = TimeLimit * Math.Clamp(Math.Round(ratio), 1, 100),
        };
    }
}

/// <summary>A test cannot go on, through the student's doing. The message is a clause.</summary>
internal sealed class TestAbortedException(string message, Evidence? evidence = null) : Exception(message)
{
    public Evidence? Evidence => evidence;
}

/// <summary>A test has shown neither that the system is right nor that it is wrong. The message is a clause.</summary>
internal sealed class TestInconclusiveException(string message) : Exception(message);
