using Xv6.Course.Files;
using Xv6.Course.Patches;
using Xv6.Hosting;

namespace Xv6.Course.Intake;

/// <summary>Finds the base that a patch was made against, and applies the patch to it.</summary>
/// <remarks>
/// A patch from xv6 submit states its base. Any other is tried on every base, and those that it fits best are kept.
/// There can be several: a patch shows nothing of the files that it leaves alone, yet its code may depend on them. Only
/// building and running it can tell then, so each of those is returned for grading.
/// </remarks>
internal static class BaseChooser
{
    private const string Reversed =
        "The patch is reversed: it would turn your work back into the base. Make it again with the base first and your "
        + "work second, as in diff -ruN base work, or with xv6 submit.";

    /// <returns>At least one patched base, in the order of <see cref="KnownBases.All"/>.</returns>
    /// <exception cref="InputException">It applies to none. The message is about the one that fits best.</exception>
    public static IReadOnlyList<StudentWork> Apply(Patch patch, KnownBases bases, CancellationToken cancellation)
    {
        var stated = bases.All.Concat(bases.ForOtherArchitectures).FirstOrDefault(known => known.Id() == patch.BaseId);
        var candidates = stated is null ? bases.All : [stated];
        var statesUnknownBase = patch.BaseId is not null && stated is null;
        var attempts = TryEach(candidates);
        if (stated is null && attempts[0].Complaint is not null
            && TryEach(bases.ForOtherArchitectures) is [{ Complaint: null }, ..] elsewhere)
        {
            attempts = elsewhere;
        }

        var best = attempts[0];
        if (best.Complaint is not null)
        {
            throw new InputException(
                statesUnknownBase ? $"{best.Complaint} {UnknownBase(patch)}"
                : best.Fit.Failures > 0 && IsReversed(patch, candidates, cancellation) ? Reversed
                : best.Work.Base == bases.Present ? best.Complaint
                : $"{best.Complaint} It comes nearest to an earlier handout ({best.Work.Base.Id()}).");
        }

        List<StudentWork> chosen = [];
        foreach (var attempt in attempts.Where(attempt => attempt.Complaint is null && attempt.Fit == best.Fit))
        {
            // Trees that differ only in their documents would get the same mark.
            if (!chosen.Exists(other => other.Tree.Differences(attempt.Work.Tree).All(FileKinds.IsDocument)))
            {
                chosen.Add(attempt.Work);
            }
        }

        return !statesUnknownBase ? chosen
            : best.Fit == PatchFit.Exact ? chosen.ConvertAll(work => work.WithNote(UnknownBase(patch)))
            : chosen.ConvertAll(work => work.WithFlag(UnknownBase(patch)));

        List<PatchAttempt> TryEach(IEnumerable<FileTree> trees) =>
        [
            .. trees.Select(known => PatchApplier.Try(patch, known, cancellation))
                .OrderBy(attempt => attempt.Complaint is not null).ThenBy(attempt => attempt.Fit.Rank),
        ];
    }

    private static bool IsReversed(Patch patch, IEnumerable<FileTree> candidates, CancellationToken cancellation) =>
        candidates.Any(known => PatchApplier.Try(patch.Reversed(), known, cancellation).Complaint is null);

    private static string UnknownBase(Patch patch) =>
        $"xv6 submit made the patch against a base that this grader does not have ({patch.BaseId}). Staff can give "
        + "that tree to --base, or record it with xv6 handout DIR --record.";
}
