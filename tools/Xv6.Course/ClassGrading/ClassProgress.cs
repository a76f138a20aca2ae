using Xv6.Grading.Results;

namespace Xv6.Course.ClassGrading;

/// <summary>One more verdict.</summary>
/// <param name="Result">The verdict.</param>
/// <param name="WasSaved">Whether an earlier run had reached it.</param>
/// <param name="Done">How many there are now.</param>
/// <param name="Total">How many there will be.</param>
/// <param name="Remaining">An estimate of the time that the rest will take, once there is anything to go by.</param>
internal sealed record ClassProgress(SubmissionResult Result, bool WasSaved, int Done, int Total, TimeSpan? Remaining);
