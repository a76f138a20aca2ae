using Xv6.Grading.Expectations;
using Xv6.Scheduling.Policies;

namespace Xv6.Grading.GuestTests;

/// <summary>A test that runs one program, with no shell, and judges what that reports.</summary>
internal abstract record ProbeTest : IGuestTest
{
    public virtual MachineSettings DefaultSettings => MachineSettings.Fast;

    public IEnumerable<GuestProgram> Programs => [GuestProgram.Init, Program];

    public virtual string? Outline => null;

    protected abstract GuestProgram Program { get; }

    public ProbeRun RunFor(LinkedSystem system) => new(Program, ArgumentsFor(system));

    public async Task<IReadOnlyList<Finding>> RunAsync(GuestLauncher launcher, CancellationToken cancellation) =>
        Assess(await launcher.ObserveAsync(RunFor(launcher.System), cancellation), launcher.System);

    /// <exception cref="TestAbortedException">The probe gave up.</exception>
    /// <exception cref="TestInconclusiveException">The probe could not settle its question.</exception>
    public IReadOnlyList<Finding> Assess(Observation observation, LinkedSystem system)
    {
        system.Observations[this] = (observation, system.Policy);
        if (observation.Facts["error"].FirstOrDefault() is { } error)
        {
            throw new TestAbortedException(error);
        }

        return observation.Facts["inconclusive"].FirstOrDefault() is { } reason
            ? throw new TestInconclusiveException(reason)
            : [.. Judge(observation, system)];
    }

    /// <summary>How long what was observed agrees with any model. Null unless a scheduler was seen at work.</summary>
    public Func<PolicyModel, int>? TryAgreement(Observation observation)
    {
        try
        {
            return Agreement(observation);
        }
        catch (TestAbortedException)
        {
            return null;
        }
    }

    protected virtual Func<PolicyModel, int>? Agreement(Observation observation) => null;

    protected abstract string ArgumentsFor(LinkedSystem system);

    protected abstract IEnumerable<Finding> Judge(Observation observation, LinkedSystem system);
}

/// <summary>Compares the facts that a probe reports with what is expected.</summary>
internal sealed record FactTest(string Probe, string Arguments, IReadOnlyList<Expectation> Expectations) : ProbeTest
{
    protected override GuestProgram Program => new(Probe);

    protected override string ArgumentsFor(LinkedSystem system) => Arguments;

    protected override IEnumerable<Finding> Judge(Observation observation, LinkedSystem system) =>
        Expectations.Select(expectation => expectation.Judge(observation));
}
