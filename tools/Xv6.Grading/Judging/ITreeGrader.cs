using Xv6.Grading.Results;

namespace Xv6.Grading.Judging;

/// <summary>Judges a source tree against a rubric. Safe to call for several trees at once.</summary>
internal interface ITreeGrader
{
    /// <summary>The assignment's name.</summary>
    string Title { get; }

    decimal MaxScore { get; }

    /// <summary>
    /// Whether an earlier result's checks are all still good, so that no tree is needed to score it again.
    /// </summary>
    bool Covers(SubmissionResult earlier);

    /// <summary>Scores an earlier result that it <see cref="Covers"/> with the rubric's present points.</summary>
    SubmissionResult Rescore(SubmissionResult earlier);

    /// <summary>Builds and judges the tree, which it leaves unchanged.</summary>
    /// <param name="id">The submission's id.</param>
    /// <param name="tree">The base with the student's work on it.</param>
    /// <param name="earlier">
    /// A result for the same tree, whose checks are reused where the rubric has not changed.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="Hosting.HostException">The host failed, and trying again may help.</exception>
    Task<SubmissionResult> GradeAsync(
        string id, string tree, SubmissionResult? earlier, CancellationToken cancellation);
}
