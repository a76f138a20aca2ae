namespace Xv6.Grading.Results;

internal enum AdjustmentKind
{
    /// <summary>The points are added to the total.</summary>
    Total,

    /// <summary>The points are a check's mark.</summary>
    Check,

    /// <summary>The points are the most that a cause may cost.</summary>
    Cap,
}

/// <summary>A decision of the staff's, as it bears on one submission.</summary>
/// <param name="Kind">What the points mean.</param>
/// <param name="Item">The id of the check or the cause. Empty for the total.</param>
/// <param name="Points">As staff gave them.</param>
/// <param name="Reason">In the staff's words. It may be empty.</param>
internal sealed record AppliedAdjustment(AdjustmentKind Kind, string Item, decimal Points, string Reason)
{
    /// <summary>
    /// The check's automatic mark, or the cause's cost without the cap. Null for the total and a manual check.
    /// </summary>
    public decimal? Before { get; init; }
}
