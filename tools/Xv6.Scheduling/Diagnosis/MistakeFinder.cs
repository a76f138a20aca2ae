using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Diagnosis;

/// <summary>What one check saw of a scheduler.</summary>
/// <param name="Check">The check's id.</param>
/// <param name="Agreement">How long that agrees with a model: <see cref="Throughout"/>, or a number of ticks.</param>
internal sealed record Sighting(string Check, Func<PolicyModel, int> Agreement)
{
    public const int Throughout = int.MaxValue;

    public bool Fits(PolicyModel model) => Agreement(model) == Throughout;
}

/// <summary>Finds the mistakes that explain what a scheduler did, by trying each on all that was seen.</summary>
/// <remarks>
/// A faulty model must fit the checks that passed as well as those that failed. Pairs of mistakes are tried only if no
/// single one fits. A mistake is named only if every explanation that fits includes it.
/// </remarks>
internal static class MistakeFinder
{
    /// <param name="model">The policy that the kernel should follow.</param>
    /// <param name="others">The assignment's other policies, by name.</param>
    /// <param name="sightings">Everything that was seen under the policy.</param>
    /// <returns>Each mistake, with the checks in which it showed. Some of those may have passed.</returns>
    public static List<(Mistake Mistake, List<string> Checks)> Find(
        PolicyModel model, IEnumerable<(string Name, PolicyModel Model)> others, IEnumerable<Sighting> sightings)
    {
        var byFit = sightings.ToLookup(sighting => sighting.Fits(model));
        var failed = byFit[false].ToList();
        if (failed.Count == 0)
        {
            return [];
        }

        bool FitsAll(Mistake[] mistakes) => failed.Concat(byFit[true]).All(each => each.Fits(mistakes[^1].Model));
        var singles = MistakesIn(model).Concat(OtherPolicies(model, others))
            .Select(mistake => new[] { mistake }).Where(FitsAll).ToList();
        var fitting = singles.Count > 0 ? singles : [.. Pairs(model, failed).Where(FitsAll)];
        var closest = fitting.GroupBy(each => each.Sum(mistake => mistake.Vagueness)).MinBy(group => group.Key);
        if (closest?.First() is not { } chosen)
        {
            return [];
        }

        // A check that both mistakes break goes to the one that shows first in it.
        var blamed = failed.ToLookup(
            each => each.Agreement(chosen[0].Model) > each.Agreement(model) ? chosen[0] : chosen[^1],
            each => each.Check);
        return
        [
            .. chosen.Where(mistake => closest.All(rival => rival.Any(other => other.Id == mistake.Id)))
                .Where(blamed.Contains)
                .Select(mistake => (mistake, blamed[mistake].ToList())),
        ];
    }

    private static IEnumerable<Mistake> MistakesIn(PolicyModel model) => model switch
    {
        QueuesModel queues => QueueMistakes.In(queues),
        FeedbackModel feedback => FeedbackMistakes.In(feedback),
        PriorityModel priority => PriorityMistakes.In(priority),
        VirtualTimeModel virtualTime => VirtualTimeMistakes.In(virtualTime),
        LotteryModel lottery => LotteryMistakes.In(lottery),
        _ => [],
    };

    private static IEnumerable<Mistake> OtherPolicies(
        PolicyModel model, IEnumerable<(string Name, PolicyModel Model)> others)
    {
        const string Hint = "Check that the code for this policy is compiled in, and that the scheduler calls it.";
        foreach (var (name, other) in others.Where(each => each.Model is QueuesModel))
        {
            // Ratios and times of creation often tie, so a policy that compares them fits much else.
            var isExact = ((QueuesModel)other).Queues is [{ Discipline: Discipline.RoundRobin or Discipline.Fifo }];
            yield return new("behaves-as-another-policy", $"behaves as {name} should", Hint, other)
            {
                Vagueness = isExact ? 0 : 4,
            };
        }

        // For the other models, this looks the same as a mistake of their own.
        var original = QueuesModel.Of(Discipline.RoundRobin, 1);
        var isDistinct = model is FeedbackModel or VirtualTimeModel
            or QueuesModel { Queues: not [{ Discipline: Discipline.RoundRobin }] };
        var isDeclared = others
            .Any(each => each.Model is QueuesModel other && other.Queues.SequenceEqual(original.Queues));
        if (isDistinct && !isDeclared)
        {
            yield return new("scheduler-unchanged", "is still xv6's round robin", Hint, original) { Vagueness = 0 };
        }
    }

    /// <summary>The first of a pair explains some check by itself, so two are never fitted to one schedule.</summary>
    private static IEnumerable<Mistake[]> Pairs(PolicyModel model, List<Sighting> failed) =>
        from first in MistakesIn(model)
        where failed.Exists(sighting => sighting.Fits(first.Model))
        from second in MistakesIn(first.Model)
        where second.Id != first.Id
        where !(first.MakesAllEqual && second.AllowsAnyOrder) && !(first.AllowsAnyOrder && second.MakesAllEqual)
        select new[] { first, second };
}
