using Xv6.Grading.Expectations;

namespace Xv6.Grading.Trials;

/// <summary>Boots a probe, and compares the facts that it reports with what is expected.</summary>
internal sealed record ProbeTrial(string Probe, string Arguments, IReadOnlyList<Expectation> Expectations) : ITrial
{
    public Conditions Usual => Conditions.Fast;

    public IEnumerable<GuestProgram> Programs => [new(Probe)];

    public async Task<IReadOnlyList<Finding>> RunAsync(Bench bench, CancellationToken cancellation)
    {
        var observation = await bench.RunProbeAsync(Probe, Arguments, null, cancellation);
        return [.. Expectations.Select(expectation => expectation.Judge(observation))];
    }
}
