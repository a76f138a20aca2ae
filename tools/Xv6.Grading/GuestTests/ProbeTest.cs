using Xv6.Grading.Expectations;
using Xv6.Scheduling.Scenarios;

namespace Xv6.Grading.GuestTests;

/// <summary>A program for probes/init.c to run.</summary>
internal sealed record ProbeRun(GuestProgram Program, string Arguments);

/// <summary>A test that runs one program, with no shell, and judges what that reports.</summary>
internal abstract record ProbeTest : IGuestTest
{
    public virtual Conditions Usual => Conditions.Fast;

    public IEnumerable<GuestProgram> Programs => [GuestLauncher.Init, Program];

    public virtual string Outline => "";

    protected abstract GuestProgram Program { get; }

    public ProbeRun RunFor(GuestLauncher launcher) => new(Program, ArgumentsFor(launcher));

    public async Task<IReadOnlyList<Finding>> RunAsync(GuestLauncher launcher, CancellationToken cancellation) =>
        Assess(await launcher.ObserveAsync(RunFor(launcher), cancellation), launcher);

    /// <exception cref="TestAbortedException">The probe gave up.</exception>
    public IReadOnlyList<Finding> Assess(Observation observation, GuestLauncher launcher)
    {
        if (observation.Facts["error"].FirstOrDefault() is { } error)
        {
            throw new TestAbortedException(error);
        }

        try
        {
            return [.. Judge(observation, launcher)];
        }
        catch (ScenarioException e)
        {
            throw new TestAbortedException(e.Message, new() { Transcript = observation.Text });
        }
    }

    protected abstract string ArgumentsFor(GuestLauncher launcher);

    protected abstract IEnumerable<Finding> Judge(Observation observation, GuestLauncher launcher);
}

/// <summary>Compares the facts that a probe reports with what is expected.</summary>
internal sealed record FactTest(string Probe, string Arguments, IReadOnlyList<Expectation> Expectations) : ProbeTest
{
    protected override GuestProgram Program => new(Probe);

    protected override string ArgumentsFor(GuestLauncher launcher) => Arguments;

    protected override IEnumerable<Finding> Judge(Observation observation, GuestLauncher launcher) =>
        Expectations.Select(expectation => expectation.Judge(observation));
}
