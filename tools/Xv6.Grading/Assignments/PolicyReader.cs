using System.Text.RegularExpressions;
using Xv6.Grading.Yaml;
using Xv6.Toolchain;

namespace Xv6.Grading.Assignments;

/// <summary>Reads the "policies" of a rubric of version 2.</summary>
internal static partial class PolicyReader
{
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

            var policy = new Policy(name.Text, new ModelReader(node, probeInterface).Read(), BuildVariant.Plain)
            {
                Description = node["description"]?.Text ?? "",
                ModelText = string.Concat(node.Entries.Where(entry => entry.Key.Text != "description")),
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
