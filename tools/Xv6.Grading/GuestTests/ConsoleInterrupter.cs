using Xv6.Runner;

namespace Xv6.Grading.GuestTests;

/// <summary>Makes a machine's serial port interrupt it, and keeps track of whether that came in time.</summary>
/// <remarks>
/// The bytes are sent in the host's time. A guest can run a whole scenario while the harness waits for a core, and a
/// kernel that mishandles interrupts would then pass for want of any.
/// </remarks>
internal sealed class ConsoleInterrupter(VirtualMachine machine)
{
    // A console must ignore it, since xv6's keyboard driver passes one on whenever a key is released.
    private static readonly byte[] IgnoredByte = [0];

    private readonly List<long> sentAt = [];

    public async Task InterruptAsync(CancellationToken cancellation)
    {
        await machine.Serial.SendAsync(IgnoredByte, cancellation);
        sentAt.Add(await machine.Hardware.CountInstructionsAsync(cancellation));
    }

    /// <summary>Whether two came in the middle half of the instructions so far, where those are counted.</summary>
    public async Task<bool> CameInTimeAsync(CancellationToken cancellation)
    {
        var total = await machine.Hardware.CountInstructionsAsync(cancellation);
        return total == 0 || sentAt.Count(count => count > total / 4 && count < total / 4 * 3) >= 2;
    }
}
