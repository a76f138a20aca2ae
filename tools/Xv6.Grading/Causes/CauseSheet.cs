using Xv6.Grading.Results;

namespace Xv6.Grading.Causes;

/// <summary>Keeps which cause each lost check has been given. The first to claim a check keeps it.</summary>
/// <param name="results">Hidden and manual checks among them take no part, so no cause can tell of one.</param>
internal sealed class CauseSheet(IEnumerable<CheckResult> results)
{
    private readonly Dictionary<string, CheckResult> visible = results
        .Where(result => !result.Hidden && result.Status != CheckStatus.Manual).ToDictionary(result => result.Id);

    private readonly OrderedDictionary<string, Cause> causes = [];

    public CheckResult? this[string check] => visible.GetValueOrDefault(check);

    /// <summary>Whether a check was judged, and did not pass.</summary>
    public bool HasFailed(string check) => this[check]?.Status is CheckStatus.Failed or CheckStatus.Partial;

    public bool HasPassed(string check) => this[check]?.Status == CheckStatus.Passed;

    public bool IsUnexplained(string check) => HasFailed(check) && CauseOf(check) is null;

    public Cause? CauseOf(string check) => causes.Values.FirstOrDefault(cause => cause.Checks.Contains(check));

    /// <summary>Gives a cause those of the checks that lost marks and have none. Its first message stays.</summary>
    public void Claim(string id, string message, string? hint, IEnumerable<string> checks)
    {
        var open = checks.Distinct().Where(check => this[check] is { Credit: < 1 } && CauseOf(check) is null).ToList();
        if (open.Count > 0)
        {
            causes.TryAdd(id, new() { Id = id, Message = message, Hint = hint, Points = 0, Checks = [] });
            causes[id] = causes[id] with { Checks = [.. causes[id].Checks, .. open] };
        }
    }

    /// <summary>Adds to a cause, if it has been found.</summary>
    public void Extend(string id, string? hint, IEnumerable<string> checks)
    {
        if (causes.TryGetValue(id, out var cause))
        {
            causes[id] = cause with { Hint = hint ?? cause.Hint };
            Claim(id, cause.Message, hint, checks);
        }
    }

    /// <summary>Takes over what an earlier grading found, where the check that showed it is still listed.</summary>
    public void Keep(IEnumerable<Cause> earlier, Func<string, bool> stillStands)
    {
        foreach (var cause in earlier.Where(cause => stillStands(cause.Checks[0]) && HasFailed(cause.Checks[0])))
        {
            Claim(cause.Id, cause.Message, cause.Hint, cause.Checks.Where(stillStands));
        }
    }

    /// <summary>Costliest first, with only these checks counted.</summary>
    public List<Cause> Total(IReadOnlyCollection<string> listed) =>
    [
        .. causes.Values.Select(cause => cause with { Checks = [.. cause.Checks.Where(listed.Contains)] })
            .Where(cause => cause.Checks.Count > 0)
            .Select(cause => cause with
            {
                Points = (decimal)(double)cause.Checks.Sum(check => visible[check].MaxScore - visible[check].Score),
            })
            .OrderByDescending(cause => cause.Points),
    ];
}
