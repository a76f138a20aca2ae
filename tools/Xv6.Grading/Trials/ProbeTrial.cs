using Xv6.Grading.Expectations;

namespace Xv6.Grading.Trials;

/// <summary>A program for probes/init.c to run.</summary>
internal sealed record ProbeRun(GuestProgram Program, string Arguments);

/// <summary>A trial that runs one program, with no shell, and judges what that reports.</summary>
internal abstract record ProbeTrial : ITrial
{
    public virtual Conditions Usual => Conditions.Fast;

    public IEnumerable<GuestProgram> Programs => [Bench.Init, Program];

    public virtual string Outline => "";

    protected abstract GuestProgram Program { get; }

    public ProbeRun RunFor(Bench bench) => new(Program, ArgumentsFor(bench));

    public async Task<IReadOnlyList<Finding>> RunAsync(Bench bench, CancellationToken cancellation) =>
        Assess(await bench.ObserveAsync(RunFor(bench), cancellation), bench);

    /// <exception cref="TrialException">The probe gave up.</exception>
    public IReadOnlyList<Finding> Assess(Observation observation, Bench bench) =>
        observation.Facts["error"].FirstOrDefault() is { } error
            ? throw new TrialException(error)
            : [.. Judge(observation, bench)];

    protected abstract string ArgumentsFor(Bench bench);

    protected abstract IEnumerable<Finding> Judge(Observation observation, Bench bench);
}

/// <summary>Compares the facts that a probe reports with what is expected.</summary>
internal sealed record FactTrial(string Probe, string Arguments, IReadOnlyList<Expectation> Expectations) : ProbeTrial
{
    protected override GuestProgram Program => new(Probe);

    protected override string ArgumentsFor(Bench bench) => Arguments;

    protected override IEnumerable<Finding> Judge(Observation observation, Bench bench) =>
        Expectations.Select(expectation => expectation.Judge(observation));
}
