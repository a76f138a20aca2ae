namespace Xv6.Course.ClassGrading;

/// <summary>
/// Estimates the time left from the uploads that had to be built. Saved verdicts would make it too short.
/// </summary>
internal sealed class TimeEstimator(int total, int jobs)
{
    private TimeSpan building;
    private int built;

    public int Done { get; private set; }

    public TimeSpan? Remaining => built == 0 ? null : building / built * Math.Ceiling((double)(total - Done) / jobs);

    public void Finished(TimeSpan? buildTime)
    {
        Done++;
        if (buildTime is { } time)
        {
            built++;
            building += time;
        }
    }
}
