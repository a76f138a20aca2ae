using Xv6.Course.Exports.Gradebooks;
using Xv6.Course.Files;
using Xv6.Course.Results;
using Xv6.Grading.Results;

namespace Xv6.Course.Adjustments;

/// <summary>
/// Refuses adjustments that name something unknown or give an impossible mark. It works in steps, since the rubric is
/// known before the class, and the class before its causes.
/// </summary>
internal static class AdjustmentValidator
{
    /// <returns>The adjustments, with each submission's id as the class spells it.</returns>
    /// <param name="adjustments">As they were read or kept.</param>
    /// <param name="submissions">The students of each submission of the whole class, by its id.</param>
    public static IReadOnlyList<Adjustment> MatchSubmissions(
        IReadOnlyList<Adjustment> adjustments, IReadOnlyDictionary<string, IReadOnlyList<Student>> submissions)
    {
        var errors = new AdjustmentErrors();
        var byKey = submissions.Keys.ToLookup(Key);
        return Finish([.. adjustments.Select(Match)], errors);

        Adjustment Match(Adjustment adjustment)
        {
            var id = adjustment.Submission;
            if (submissions.ContainsKey(id) || CsvSheet.Id(id) == Adjustment.Everyone)
            {
                return submissions.ContainsKey(id) ? adjustment : adjustment with { Submission = Adjustment.Everyone };
            }

            List<string> matches = submissions.ContainsKey(CsvSheet.Id(id)) ? [CsvSheet.Id(id)] : [.. byKey[Key(id)]];
            if (matches is [var only])
            {
                return adjustment with { Submission = only };
            }

            // A student's id is not taken for the submission's, since the partner would get the adjustment too.
            var near = ShortList.Of(matches.Concat(submissions
                .Where(submission => submission.Value.Any(student => Key(student.Id) == Key(id)))
                .Select(submission => submission.Key)));
            errors.Add(
                adjustment,
                $"There is no submission '{id}'. "
                + (near == "" ? $"Write an id such as {submissions.Keys.FirstOrDefault()}." : $"Is it {near}?"));
            return adjustment;
        }

        static string Key(string id) => Student.Key(CsvSheet.Id(id));
    }

    /// <returns>The adjustments, with each check's id as the rubric spells it, and each cause's in lowercase.</returns>
    public static IReadOnlyList<Adjustment> MatchItems(IReadOnlyList<Adjustment> adjustments, MarkLimits limits)
    {
        var errors = new AdjustmentErrors();
        var byId = limits.Checks.Keys.ToLookup(id => id, StringComparer.OrdinalIgnoreCase);
        return Finish([.. adjustments.Select(Match)], errors);

        Adjustment Match(Adjustment adjustment)
        {
            var item = limits.Checks.ContainsKey(adjustment.Item) ? adjustment.Item
                : byId[adjustment.Item].ToList() is [var only] ? only
                : adjustment.Item.ToLowerInvariant();
            if (item == "")
            {
                RequireRange(adjustment, "A change to the total", -limits.MaxScore, limits.MaxScore);
            }
            else if (limits.Checks.TryGetValue(item, out var range))
            {
                RequireRange(adjustment, $"The mark of {item}", range.Lowest, range.Highest);
            }
            else if (item.Contains('.'))
            {
                // No cause's id has a dot, so this need not wait for the grading.
                var alike = limits.Checks.Keys.OrderByDescending(id => id.AsSpan().CommonPrefixLength(item));
                errors.Add(adjustment, $"There is no check '{adjustment.Item}'. There are {ShortList.Of(alike)}.");
            }
            else
            {
                RequireRange(adjustment, $"'{item}' is no check, and a cap on a cause", 0, limits.MaxScore);
            }

            return adjustment with { Item = item };
        }

        void RequireRange(Adjustment adjustment, string what, decimal lowest, decimal highest)
        {
            if (adjustment.Points < lowest || adjustment.Points > highest)
            {
                errors.Add(
                    adjustment,
                    $"{what} must be from {Marks.Text(lowest)} to {Marks.Text(highest)}, "
                    + $"not {Marks.Text(adjustment.Points)}.");
            }
        }
    }

    /// <param name="caps">The adjustments whose item is no check.</param>
    /// <param name="causes">The ids of the class's causes.</param>
    public static void RequireCauses(IEnumerable<Adjustment> caps, IReadOnlyList<string> causes)
    {
        var errors = new AdjustmentErrors();
        var known = causes.Count == 0 ? "It has no causes." : $"Its causes are {string.Join(", ", causes)}.";
        foreach (var cap in caps.Where(cap => !causes.Contains(cap.Item, StringComparer.OrdinalIgnoreCase)))
        {
            errors.Add(cap, $"'{cap.Item}' is neither a check nor a cause that this class has. {known}");
        }

        errors.ThrowIfAny();
    }

    /// <summary>Changes to the total add up, but a check has one mark and a cause one cap.</summary>
    private static List<Adjustment> Finish(List<Adjustment> adjustments, AdjustmentErrors errors)
    {
        foreach (var same in adjustments.Where(row => row.Item != "").GroupBy(row => (row.Submission, row.Item)))
        {
            foreach (var again in same.Skip(1))
            {
                errors.Add(again, $"{again.Item} is already set for {again.Submission} ({same.First().Place}).");
            }
        }

        errors.ThrowIfAny();
        return adjustments;
    }
}
