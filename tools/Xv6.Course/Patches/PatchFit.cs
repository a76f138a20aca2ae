using Xv6.Course.Files;

namespace Xv6.Course.Patches;

/// <summary>The signs that a patch was not made against some base. The smaller, the better it fits.</summary>
/// <param name="WrongHashes">Files whose git hash in the patch is not that of the base's file.</param>
/// <param name="Failures">Hunks and files that do not apply.</param>
/// <param name="Guesses">Files that are not where the patch has them, and new files that the base has too.</param>
/// <param name="MovedHunks">Hunks that were found at another line than they state.</param>
internal sealed record PatchFit(int WrongHashes, int Failures, int Guesses, int MovedHunks)
{
    public static PatchFit Exact { get; } = new(0, 0, 0, 0);

    /// <summary>A key to sort by, with the strongest evidence first.</summary>
    public (int, int, int, int) Rank => (WrongHashes, Failures, Guesses, MovedHunks);
}

/// <summary>The outcome of trying a patch on one base.</summary>
/// <param name="Work">The patched base, which is whole only if there is no complaint.</param>
/// <param name="Fit">How well it fitted.</param>
/// <param name="Complaint">The first reason why the patch does not apply, if it does not.</param>
internal sealed record PatchAttempt(StudentWork Work, PatchFit Fit, string? Complaint);
