using System.Text.RegularExpressions;
using Xv6.Grading.Expectations;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Probes;
using Xv6.Grading.Sanity;
using Xv6.Grading.Yaml;
using Xv6.Scheduling.Checking;
using Xv6.Scheduling.Scenarios;

namespace Xv6.Grading.Rubrics;

/// <summary>Reads the part of a check that says what to run and what to expect.</summary>
internal static class GuestTestReader
{
    public static IReadOnlyList<string> Kinds { get; } = ["steps", "probe", "schedule", "watch"];

    public static IReadOnlyList<string> Keys { get; } = [.. Kinds, "install", "boot", "expect", "rules", "queue"];

    public static IGuestTest Read(RubricNode check, string kind, string[] commonKeys, ProbeLibrary probes) =>
        kind switch
        {
            "steps" => ReadSession(check.Allow([.. commonKeys, kind, "install", "boot"]), probes),
            "probe" => ReadProbe(check.Allow([.. commonKeys, kind, "expect"]), probes),
            "schedule" => ReadSchedule(check.Allow([.. commonKeys, kind, "rules", "queue", "expect"])),
            _ => check.Allow([.. commonKeys, kind]).Required(kind).Parse(SanityTest.Parse),
        };

    private static ShellTest ReadSession(RubricNode check, ProbeLibrary probes)
    {
        var installed = (check["install"]?.Entries ?? []).ToDictionary(
            entry => entry.Key.Parse(ShellTest.ParsePath),
            entry => entry.Value.Parse(probes.Require));
        var steps = check.Required("steps").Items.Select(ReadStep).ToList();
        return steps.Exists(step => step.Expectations.Count > 0)
            ? new ShellTest(installed, steps, check["boot"]?.Text)
            : throw check
                .Required("steps")
                .Mistake("No step expects anything, so this check could not fail. Add 'expect' to one.");
    }

    private static ShellStep ReadStep(RubricNode step)
    {
        var isTyped = step.Allow("type", "keys", "repeat", "expect").OneOf("type", "keys") == "type";
        var input = step.Required(isTyped ? "type" : "keys");
        if (input.Text.Contains('\n') || (isTyped && input.Text.Length > 98))
        {
            throw input.Mistake("A step is one line, which a shell takes up to 98 characters of. Split it.");
        }

        var expectations = ReadExpectations(step, "fact", "prints", "never", "screen", "cursor");
        return new ShellStep(
            input.Text,
            isTyped ? null : input.Parse(KeyNotation.Parse),
            step["repeat"]?.Whole(1, 1000) ?? 1,
            expectations);
    }

    private static FactTest ReadProbe(RubricNode check, ProbeLibrary probes)
    {
        var command = check.Required("probe");
        var name = command.Parse(text => probes.Require(text.Split(' ')[0]));
        var arguments = command.Parse(text => ProbeSettings.RequireRoomFor(text[name.Length..].Trim()));
        return ReadExpectations(check, "fact", "prints", "never") is [_, ..] expectations
            ? new FactTest(name, arguments, expectations)
            : throw command.Mistake("Nothing is expected of this probe, so the check could not fail. Add 'expect'.");
    }

    private static ScheduleTest ReadSchedule(RubricNode check)
    {
        var (schedule, rules) = (check.Required("schedule"), check.Required("rules"));
        var names = schedule.Entries.Select(entry => entry.Key.Text).ToList();
        var scenario = new Scenario([
            .. schedule.Entries.Select(entry => entry.Value.Parse(text => Script.Parse(entry.Key.Text, text, names))),
        ]);
        if (scenario.FindMistake() is { } mistake)
        {
            throw schedule.Mistake(mistake);
        }

        return rules.Items.Any()
            ? new ScheduleTest(
                scenario,
                [.. rules.Items.Select(rule => rule.Choice(Enum.GetValues<Rule>()))],
                check["queue"]?.Text,
                ReadExpectations(check, "fact"))
            : throw rules.Mistake("Name at least one rule: order, turn or priority.");
    }

    private static List<Expectation> ReadExpectations(RubricNode owner, params string[] kinds) =>
        [.. (owner["expect"]?.Items ?? []).Select(node => ReadExpectation(node, kinds))];

    private static Expectation ReadExpectation(RubricNode node, string[] kinds)
    {
        var kind = node.Allow([.. kinds, "means", "is", "min", "max", "absent"]).OneOf(kinds);
        var (subject, means) = (node.Required(kind), node["means"]?.Text);
        if (kind != "fact")
        {
            node.Allow(kind, "means");
            return kind switch
            {
                "screen" => new LineShown(subject.Text) { Means = means },
                "cursor" => new CursorShown(subject.Whole(0, 1000)) { Means = means },
                _ => new TextExpectation(subject.Parse(Pattern), Wanted: kind == "prints") { Means = means },
            };
        }

        if (node["min"] is null && node["max"] is null)
        {
            return node.OneOf("is", "absent", "min", "max") == "is"
                ? new FactIs(subject.Text, node.Required("is").Text) { Means = means }
                : new FactPresence(subject.Text, Wanted: !node.Required("absent").Flag) { Means = means };
        }

        node.Allow("fact", "min", "max", "means");
        return new FactWithin(subject.Text, node["min"]?.Parse(Sum.Parse), node["max"]?.Parse(Sum.Parse))
        {
            Means = means,
        };
    }

    private static Regex Pattern(string text) => new(text, RegexOptions.CultureInvariant, TimeSpan.FromSeconds(20));
}
