using Xv6.Grading.Expectations;
using Xv6.Scheduling.Diagnosis;
using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Scenarios;
using Xv6.Scheduling.Shares;

namespace Xv6.Grading.GuestTests;

/// <summary>Runs a contest, and checks each process's share of it, or else that its winners came by chance.</summary>
internal sealed record ShareTest(Contest Contest, bool JudgesRandomness) : ProbeTest
{
    /// <summary>Slow, since a tick costs the host less when it has fewer instructions.</summary>
    public override MachineSettings DefaultSettings => new(Shift: 5, TimeSpan.FromSeconds(10 + (Contest.Ticks / 80)));

    public override string Outline => $"{Contest}";

    protected override GuestProgram Program => new("shares");

    protected override Func<PolicyModel, int> Agreement(Observation observation)
    {
        var winners = Read(observation);
        return model => model.Shares([1]) is not null && Check(model, winners) is null ? Sighting.Throughout : 0;
    }

    protected override string ArgumentsFor(LinkedSystem system) => Contest.Encode();

    protected override IEnumerable<Finding> Judge(Observation observation, LinkedSystem system) =>
    [
        Check(system.Policy.Model!, Read(observation)) is { } deviation
            ? new(false, deviation.Expected, deviation.Observed, new() { Scenario = Outline })
            : Finding.Pass,
    ];

    /// <summary>What is wrong with these winners under a policy, if anything.</summary>
    public Deviation? Check(PolicyModel model, int[] winners) => JudgesRandomness && model is LotteryModel lottery
        ? RandomnessChecker.Check(lottery, Contest, winners)
        : ShareChecker.Check(model, Contest, winners);

    private int[] Read(Observation observation)
    {
        try
        {
            return Winners.Read(Contest, observation.Facts["ran"]);
        }
        catch (ScenarioException e)
        {
            throw new TestAbortedException(e.Message, new() { Transcript = observation.Text });
        }
    }
}
