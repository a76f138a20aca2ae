using Xv6.Grading.Assignments;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Probes;
using Xv6.Grading.Sanity;
using Xv6.Grading.Shell;
using Xv6.Grading.Yaml;
using Xv6.Scheduling.Checking;
using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Scenarios;
using Xv6.Scheduling.Shares;

namespace Xv6.Grading.Rubrics;

/// <summary>Reads the part of a check that says what to run and what to expect.</summary>
/// <param name="assignment">The rubric's declarations.</param>
/// <param name="policies">Those under which the check may run.</param>
/// <param name="probes">The probes that it may name.</param>
/// <param name="reportUnfailable">Is told of each part of the check that no submission could fail.</param>
internal sealed class GuestTestReader(
    Assignment assignment,
    IReadOnlyList<Policy> policies,
    ProbeLibrary probes,
    Action<RubricNode, string> reportUnfailable)
{
    private const int LongestTypedLine = 98;

    public static IReadOnlyList<string> Kinds { get; } = ["steps", "probe", "schedule", "shares", "watch"];

    public static IReadOnlyList<string> Keys { get; } =
        [.. Kinds, "install", "boot", "expect", "rules", "queue", "ticks", "random"];

    public IGuestTest Read(RubricNode check, string kind, string[] commonKeys) =>
        kind switch
        {
            "steps" => ReadShell(check.Allow([.. commonKeys, kind, "install", "boot"])),
            "probe" => ReadProbe(check.Allow([.. commonKeys, kind, "expect"])),
            "schedule" => ReadSchedule(check.Allow([.. commonKeys, kind, "rules", "queue", "expect"])),
            "shares" => ReadShares(check.Allow([.. commonKeys, kind, "ticks", "random"])),
            _ => ReadWatch(check.Allow([.. commonKeys, kind]).Required(kind)),
        };

    public Scenario ReadScenario(RubricNode owner)
    {
        var schedule = owner.Required("schedule");
        if (policies.Any(policy => policy.Model is null))
        {
            throw schedule.Mistake("A schedule is judged by a policy's model. Declare one under 'policies'.");
        }

        if (policies.FirstOrDefault(policy => policy.Model is LotteryModel) is { } lottery)
        {
            throw schedule.Mistake($"No single decision of {lottery} can be wrong. Judge it with 'shares'.");
        }

        var scenario = new Scenario(assignment.Interface.ReadScripts(schedule))
        {
            Period = policies.Max(policy => (policy.Model as FeedbackModel)?.BoostPeriod) ?? 0,
        };
        return ScenarioValidator.FindMistake(scenario) is { } mistake ? throw schedule.Mistake(mistake) : scenario;
    }

    private ShellStep ReadStep(RubricNode step, ExpectationReader expectations)
    {
        var isTyped = step.Allow("type", "keys", "repeat", "expect", "continueIf").OneOf("type", "keys") == "type";
        var input = step.Required(isTyped ? "type" : "keys");
        var usesScreen = (step["expect"]?.Items ?? [])
            .Any(item => (item["screen"] ?? item["screenKeeps"] ?? item["cursor"]) is not null);
        var bare = assignment.Architectures.FirstOrDefault(each => !each.HasKeyboardAndScreen);
        if ((!isTyped || usesScreen) && bare is not null)
        {
            throw input.Mistake(
                $"{bare.Name} has no keyboard or screen. Use 'type' and 'prints', or take {bare.Id} out of "
                    + "'architectures'.");
        }

        if (input.Text.Contains('\n') || (isTyped && input.Text.Length > LongestTypedLine))
        {
            throw input.Mistake(
                $"A step is one line, which a shell takes up to {LongestTypedLine} characters of. Split it.");
        }

        return new ShellStep(
            input.Text,
            isTyped ? null : input.Parse(KeyNotation.Parse),
            step["repeat"]?.Whole(1, 1000) ?? 1,
            expectations.Read(step, "fact", "prints", "never", "screen", "screenKeeps", "cursor"))
        {
            ContinueIf = step["continueIf"]?.Parse(ExpectationReader.Pattern),
        };
    }

    private ShellTest ReadShell(RubricNode check)
    {
        var installed = (check["install"]?.Entries ?? []).ToDictionary(
            entry => entry.Key.Parse(ShellTest.ParsePath), entry => entry.Value.Parse(probes.Require));
        var expectations = new ExpectationReader(
            fact => installed.Values.Any(probe => probes.MayReport(probe, fact)), reportUnfailable);
        var list = check.Required("steps");
        var steps = list.Items.Select(step => ReadStep(step, expectations)).ToList();
        var firstCondition = steps.FindIndex(step => step.ContinueIf is not null);
        var unconditional = firstCondition < 0 ? steps : steps[..(firstCondition + 1)];
        return unconditional.Exists(step => step.Expectations.Count > 0)
            ? new ShellTest(installed, steps, check["boot"]?.Text)
            : throw list.Mistake(
                "No step expects anything, so this check could not fail. Add 'expect' to one that always runs.");
    }

    private FactTest ReadProbe(RubricNode check)
    {
        var command = check.Required("probe");
        var name = command.Parse(text => probes.Require(text.Split(' ')[0]));
        var arguments = command.Parse(text => ProbeSettings.RequireRoomFor(text[name.Length..].Trim()));
        var reader = new ExpectationReader(fact => probes.MayReport(name, fact), reportUnfailable);
        return reader.Read(check, "fact", "prints", "never") is [_, ..] expectations
            ? new FactTest(name, arguments, expectations)
            : throw command.Mistake("Nothing is expected of this probe, so the check could not fail. Add 'expect'.");
    }

    private SanityTest ReadWatch(RubricNode watch)
    {
        watch.Parse(_ => probes.Require(SanityTest.Probe));
        return watch.Parse(SanityTest.Parse);
    }

    private ScheduleTest ReadSchedule(RubricNode check)
    {
        var rules = check.Required("rules");
        var scenario = ReadScenario(check);
        if (!rules.Items.Any())
        {
            throw rules.Mistake("Name at least one rule: order, turn or priority.");
        }

        var queue = check["queue"] is { } name ? ReadQueue(name) : (int?)null;
        var chosen = rules.Items.Select(rule => ReadRule(rule, scenario, queue)).ToList();
        var reader = new ExpectationReader(fact => fact == ScheduleTest.LongestTurnFact, reportUnfailable);
        return new ScheduleTest(scenario, chosen, queue, reader.Read(check, "fact"));
    }

    private ShareTest ReadShares(RubricNode check)
    {
        var processes = check.Required("shares");
        var isRandom = check["random"]?.Flag ?? false;
        var ticks = check.Required("ticks").Whole(isRandom ? RandomnessChecker.FewestTicks : 100, Contest.MostTicks);
        var contest = new Contest(assignment.Interface.ReadScripts(processes), ticks);
        if (contest.FindMistake() is { } mistake)
        {
            throw processes.Mistake(mistake);
        }

        var unfit = policies.FirstOrDefault(policy =>
            policy.Model?.Shares([1]) is null || (isRandom && policy.Model is not LotteryModel));
        return unfit is null
            ? new(contest, isRandom)
            : throw processes.Mistake(
                $"{unfit} {(isRandom ? "is no lottery" : "promises no shares")}. Change the check's 'policies'.");
    }

    /// <summary>The queue's index, in the first of the check's policies that has it, or else in any other.</summary>
    private int ReadQueue(RubricNode name)
    {
        var models = policies.Concat(assignment.Policies).Select(policy => policy.Model).OfType<QueuesModel>();
        var queues = models.SelectMany(model => model.Queues.Index()).Where(queue => queue.Item.Name != "").ToList();
        var found = queues.FindIndex(queue => queue.Item.Name.Equals(name.Text, StringComparison.OrdinalIgnoreCase));
        if (found >= 0)
        {
            return queues[found].Index;
        }

        var known = string.Join(", ", queues.Select(queue => queue.Item.Name).Distinct());
        throw name.Mistake(
            known == "" ? "No policy has several queues. Remove 'queue'." : $"'{name.Text}' is not one of: {known}.");
    }

    private Rule ReadRule(RubricNode node, Scenario scenario, int? queue)
    {
        var rule = node.Choice(Enum.GetValues<Rule>());
        foreach (var policy in policies)
        {
            if (ScenarioValidator.WhyUnbreakable(scenario, policy.Model!, rule, queue) is { } reason)
            {
                reportUnfailable(
                    node,
                    $"The rule '{node.Text}' cannot fail under {policy}, since {reason}. Remove it, or change the "
                        + "check's 'policies', 'queue' or 'schedule'.");
            }
        }

        return rule;
    }
}
