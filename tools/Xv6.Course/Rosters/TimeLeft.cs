using Xv6.Grading.Results;

namespace Xv6.Course.Rosters;

/// <summary>One more verdict.</summary>
/// <param name="Result">The verdict.</param>
/// <param name="WasSaved">Whether an earlier run had reached it.</param>
/// <param name="Done">How many there are now.</param>
/// <param name="Total">How many there will be.</param>
/// <param name="Remaining">An estimate of the time that the rest will take, once there is anything to go by.</param>
internal sealed record ClassProgress(SubmissionResult Result, bool WasSaved, int Done, int Total, TimeSpan? Remaining);

/// <summary>
/// Estimates the rest of a run from the uploads that had to be built. Saved verdicts would flatter it.
/// </summary>
internal sealed class TimeLeft(int total, int jobs)
{
    private TimeSpan building;
    private int built;

    public int Done { get; private set; }

    public TimeSpan? Remaining => built == 0 ? null : building / built * Math.Ceiling((double)(total - Done) / jobs);

    public void Finished(TimeSpan? buildTime)
    {
        Done++;
        built += buildTime is null ? 0 : 1;
        building += buildTime ?? TimeSpan.Zero;
    }
}
