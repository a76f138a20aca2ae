using Xv6.Grading.Results;

namespace Xv6.Course.Exports.Gradebooks;

/// <summary>What a sheet says of an account that handed work in.</summary>
/// <param name="Rows">Indexes into the sheet's students: a group's members, or the rows with that number.</param>
internal sealed record AccountMatch(IReadOnlyList<int> Rows)
{
    public bool IsGroup { get; init; }

    /// <summary>How the download and the sheet disagree. Nobody gets a mark from such a submission.</summary>
    public string? Conflict { get; init; }

    /// <summary>Why the row may be only one of those that should get the mark.</summary>
    public string? Caution { get; init; }
}

/// <summary>Finds a platform's accounts in its own sheet.</summary>
internal interface IAccountMatcher
{
    AccountMatch Match(Student account);
}
