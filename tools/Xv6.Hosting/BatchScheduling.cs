using System.Runtime.InteropServices;

namespace Xv6.Hosting;

/// <summary>Puts this thread, and the processes that it starts meanwhile, under Linux's SCHED_BATCH.</summary>
/// <remarks>
/// Such a thread gets its usual share of the cores, but does not take one from another when it wakes. QEMU wakes two
/// threads at each of the guest's ticks, thousands of times a second, and they have nothing to do.
/// </remarks>
internal sealed partial class BatchScheduling : IDisposable
{
    private const int ThisThread = 0;
    private const int Normal = 0;
    private const int Batch = 3;

    private BatchScheduling()
    {
    }

    /// <summary>Null if the user has chosen another policy, or the host refuses.</summary>
    public static BatchScheduling? Begin() =>
        GetPolicy(ThisThread) == Normal && SetPolicy(ThisThread, Batch, priority: 0) == 0 ? new() : null;

    public void Dispose() => _ = SetPolicy(ThisThread, Normal, priority: 0);

    [LibraryImport("libc", EntryPoint = "sched_getscheduler")]
    private static partial int GetPolicy(int thread);

    [LibraryImport("libc", EntryPoint = "sched_setscheduler")]
    private static partial int SetPolicy(int thread, int policy, in int priority);
}
