using System.Text.RegularExpressions;
using Xv6.Grading.Yaml;
using Xv6.Scheduling.Policies;
using Xv6.Toolchain;

namespace Xv6.Grading.Assignments;

/// <summary>Reads the "policies" of a rubric of version 2.</summary>
internal static partial class PolicyReader
{
    private const string Multilevel = "multilevel";
    private const int LongestQuantum = 100;

    private static readonly string[] CommonKeys = ["model", "description", "chosenBy"];

    public static List<Policy> Read(RubricNode declarations, ProbeInterface probeInterface)
    {
        var policies = new List<Policy>();
        foreach (var (name, node) in declarations.Entries)
        {
            var isTaken = policies.Append(Policy.Unspecified)
                .Any(other => other.Name.Equals(name.Text, StringComparison.OrdinalIgnoreCase));
            if (isTaken || !Word().IsMatch(name.Text))
            {
                throw name.Mistake(
                    $"'{name.Text}' must be made of letters, digits, _ and -, and differ from 'default' and from every "
                        + "other policy's name.");
            }

            var policy = new Policy(name.Text, ReadModel(node, probeInterface), BuildVariant.Plain)
            {
                Description = node["description"]?.Text ?? "",
            };
            policy = node["chosenBy"] is { } choice ? WithChoice(policy, choice, probeInterface) : policy;
            var twin = policies.Find(other => other.Build.Setting == policy.Build.Setting && other.Call == policy.Call);
            if (twin is not null)
            {
                throw name.Mistake($"{policy} and {twin} would be the same system. Give each its own 'chosenBy'.");
            }

            policies.Add(policy);
        }

        return policies.Count > 0 ? policies : throw declarations.Mistake("Declare a policy, or remove 'policies'.");
    }

    private static PolicyModel ReadModel(RubricNode node, ProbeInterface probeInterface)
    {
        if (!node.Required("model").Text.Equals(Multilevel, StringComparison.OrdinalIgnoreCase))
        {
            var only = ReadQueue(node, name: "", otherModels: [Multilevel]);
            node.Allow([.. CommonKeys, "quantum"]);
            return new([only]);
        }

        var queues = node.Allow([.. CommonKeys, "queues", "loweredBy"]).Required("queues");
        if (queues.Entries.Count() < 2)
        {
            throw queues.Mistake("A multilevel policy has at least two queues. List them, highest first.");
        }

        return new(
            [.. queues.Entries.Select(queue => ReadQueue(queue.Value.Allow("model", "quantum"), queue.Key.Text, []))],
            node.Required("loweredBy").Parse(probeInterface.ParseUse).Call.Name);
    }

    private static RunQueue ReadQueue(RubricNode node, string name, string[] otherModels) => new(
        name,
        node.Required("model").Choice(Enum.GetValues<Discipline>(), otherModels),
        node.Required("quantum").Whole(1, LongestQuantum));

    private static Policy WithChoice(Policy policy, RubricNode choice, ProbeInterface probeInterface)
    {
        if (choice.Allow("make", "call").OneOf("make", "call") == "call")
        {
            return policy with { Call = choice.Required("call").Parse(probeInterface.ParseUse) };
        }

        var setting = choice.Required("make");
        return Setting().IsMatch(setting.Text)
            ? policy with { Build = new(policy.Name, setting.Text) }
            : throw setting.Mistake($"'{setting.Text}' must set one variable to one word, as in SCHEDULER=FIFO.");
    }

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9_-]*\z")]
    private static partial Regex Word();

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_]*=[A-Za-z0-9_.+-]+\z")]
    private static partial Regex Setting();
}
