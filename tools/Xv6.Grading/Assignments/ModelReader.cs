using System.Text.RegularExpressions;
using Xv6.Grading.Yaml;
using Xv6.Scheduling.Policies;

namespace Xv6.Grading.Assignments;

/// <summary>Reads the model of one policy, and its parameters.</summary>
internal sealed partial class ModelReader(RubricNode policy, ProbeInterface probeInterface)
{
    private const int LongestQuantum = 100;
    private const int LongestWait = 500;
    private const int GreatestValue = 1_000_000_000;

    private enum Kind
    {
        RoundRobin,
        Fifo,
        LowestRatio,
        Multilevel,
        FirstCome,
        Feedback,
        Priority,
        VirtualTime,
        Lottery,
    }

    public PolicyModel Read() => policy.Required("model").Choice(Enum.GetValues<Kind>()) switch
    {
        Kind.Multilevel => ReadMultilevel(),
        Kind.FirstCome => ReadFirstCome(),
        Kind.Feedback => ReadFeedback(),
        Kind.Priority => ReadPriority(),
        Kind.VirtualTime => ReadVirtualTime(),
        Kind.Lottery => new LotteryModel(ReadSetting(Allow("tickets").Required("tickets"), least: 1)),
        _ => new QueuesModel([ReadQueue(Allow("quantum"), name: "")]),
    };

    private static RunQueue ReadQueue(RubricNode node, string name) => new(
        name,
        node.Required("model").Choice([Discipline.RoundRobin, Discipline.Fifo, Discipline.LowestRatio]),
        node.Required("quantum").Whole(1, LongestQuantum));

    private static AgeingLimit ReadAgeingLimit(RubricNode node)
    {
        if (node.IsText)
        {
            return new(node.Whole(1, LongestWait), node.Whole(1, LongestWait));
        }

        var min = node.Allow("min", "max").Required("min").Whole(1, LongestWait);
        return new(min, node.Required("max").Whole(min, LongestWait));
    }

    private static int? ParseDividend(string step) =>
        step == "weight" ? null
        : Quotient().Match(step) is { Success: true } match ? int.Parse(match.Groups[1].ValueSpan, provider: null)
        : throw new FormatException($"'{step}' must be 'weight', or a whole number divided by it: 1024 / weight.");

    private RubricNode Allow(params string[] keys) => policy.Allow(["model", "description", "chosenBy", .. keys]);

    private int ReadQuantum() => policy["quantum"]?.Whole(1, LongestQuantum) ?? 1;

    private QueuesModel ReadFirstCome()
    {
        Allow();
        return QueuesModel.Of(Discipline.FirstCome, RunQueue.Unlimited);
    }

    private QueuesModel ReadMultilevel()
    {
        var queues = Allow("queues", "loweredBy").Required("queues");
        if (queues.Entries.Count() < 2)
        {
            throw queues.Mistake("A multilevel policy has at least two queues. List them, highest first.");
        }

        return new(
            [.. queues.Entries.Select(queue => ReadQueue(queue.Value.Allow("model", "quantum"), queue.Key.Text))],
            policy.Required("loweredBy").Parse(probeInterface.ParseUse).Call.Name);
    }

    private FeedbackModel ReadFeedback()
    {
        var slices = Allow("slices", "demotion", "onWaking", "afterBlocking", "boostEvery", "riseAfter")
            .Required("slices");
        if (slices.Items.Count() is < 2 or > 8)
        {
            throw slices.Mistake("List the slices of 2 to 8 levels, highest first.");
        }

        return new([.. slices.Items.Select(slice => slice.Whole(1, LongestQuantum))])
        {
            Demotion = policy["demotion"]?.Choice([LevelChange.Down, LevelChange.Bottom]) ?? LevelChange.Down,
            OnWaking = policy["onWaking"]?.Choice([LevelChange.Same, LevelChange.Up, LevelChange.Top]) ?? default,
            AfterBlocking = policy["afterBlocking"]?.Choice(Enum.GetValues<SliceLeft>()) ?? SliceLeft.Either,
            BoostPeriod = policy["boostEvery"]?.Whole(2, LongestWait),
            Ageing = policy["riseAfter"] is { } limit ? ReadAgeingLimit(limit) : null,
        };
    }

    private PriorityModel ReadPriority() => new(
        ReadSetting(
            Allow("priority", "best", "quantum", "yieldsAtOnce", "ageing").Required("priority"), -GreatestValue),
        policy.Required("best").Choice(Enum.GetValues<BestPriority>()),
        ReadQuantum())
    {
        YieldsAtOnce = policy["yieldsAtOnce"]?.Flag ?? true,
        Ageing = policy["ageing"]?.Allow("waiting", "running") is { } ageing
            ? new(ageing.Required("waiting").Whole(0, 100), ageing.Required("running").Whole(0, 100))
            : null,
    };

    private VirtualTimeModel ReadVirtualTime()
    {
        Allow("weight", "step", "called", "quantum", "newcomer", "sleeper", "rescale", "ties", "chargedAt");
        var charges = policy["chargedAt"]?.Items.Select(item => item.Choice(Enum.GetValues<ChargeTime>())) ?? [];
        var model = new VirtualTimeModel(
            ReadSetting(policy.Required("weight"), least: 1),
            policy.Required("step").Parse(ParseDividend),
            ReadQuantum())
        {
            Noun = policy["called"]?.Text ?? "virtual time",
            Newcomer = policy.Required("newcomer").Choice([JoinsAt.Global, JoinsAt.Minimum, JoinsAt.Unchanged]),
            Sleeper = policy.Required("sleeper").Choice(Enum.GetValues<JoinsAt>()),
            Rescales = policy["rescale"]?.Flag ?? false,
            Ties = [.. (policy["ties"]?.Items ?? []).Select(item => item.Choice(Enum.GetValues<TieBreak>()))],
            ChargedAt = [.. charges.DefaultIfEmpty(ChargeTime.Tick).Distinct()],
        };
        var usesGlobal = model.Rescales || model.Newcomer == JoinsAt.Global
            || model.Sleeper is JoinsAt.Global or JoinsAt.SameDistance;
        return usesGlobal && model.Dividend is null
            ? throw policy.Required("step").Mistake("A global time needs a step such as 1024 / weight.")
            : model;
    }

    private ProcessSetting ReadSetting(RubricNode node, int least)
    {
        var setBy = node.Allow("setBy", "min", "max", "default", "inherited", "belowMin", "aboveMax").Required("setBy");
        if (!probeInterface.Calls.Any(call => call.Name == setBy.Text && call.Integers == 1))
        {
            throw setBy.Mistake($"'{setBy.Text}' must be a call that 'calls' declares, and that takes one int.");
        }

        var min = node.Required("min").Whole(least, GreatestValue);
        var max = node["max"]?.Whole(least, GreatestValue) ?? GreatestValue;
        var usual = node.Required("default").Whole(least, GreatestValue);
        if (usual < min || usual > max)
        {
            throw node.Required("default").Mistake($"The default must lie between 'min' and 'max': {min} and {max}.");
        }

        return new(setBy.Text, min, max, usual)
        {
            IsInherited = node["inherited"]?.Flag ?? false,
            BelowMin = node["belowMin"]?.Choice(Enum.GetValues<OutOfRange>()) ?? OutOfRange.Refused,
            AboveMax = node["aboveMax"]?.Choice(Enum.GetValues<OutOfRange>()) ?? OutOfRange.Refused,
        };
    }

    [GeneratedRegex(@"\A([1-9]\d{0,8}) */ *weight\z")]
    private static partial Regex Quotient();
}
