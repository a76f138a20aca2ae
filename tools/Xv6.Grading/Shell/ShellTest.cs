using System.Text.RegularExpressions;
using Xv6.Grading.Expectations;
using Xv6.Grading.GuestTests;
using Xv6.Runner;

namespace Xv6.Grading.Shell;

/// <summary>
/// A line to type on the serial port or, if there are <paramref name="Keys"/>, to press on the keyboard.
/// </summary>
internal sealed record ShellStep(
    string Input, IReadOnlyList<Key>? Keys, int Repeat, IReadOnlyList<Expectation> Expectations)
{
    /// <summary>If set, the steps after this one are run only if its output matches.</summary>
    public Regex? ContinueIf { get; init; }

    public bool ReadsScreen => Expectations.OfType<ScreenExpectation>().Any();
}

/// <summary>Installs probes on the student's disk, and types at the student's shell step by step.</summary>
/// <param name="Installed">The probe at each path.</param>
/// <param name="Steps">What to do, in order.</param>
/// <param name="Boot">A name for the machine that it may share with other such tests.</param>
internal sealed partial record ShellTest(
    IReadOnlyDictionary<string, string> Installed, IReadOnlyList<ShellStep> Steps, string? Boot) : IGuestTest
{
    public MachineSettings DefaultSettings => MachineSettings.Fast;

    public IEnumerable<GuestProgram> Programs =>
        Installed.Values.Select(probe => new GuestProgram(probe)).Concat(ShellProfile.Programs);

    public string? Outline => null;

    public static string ParsePath(string path) =>
        InstallPath().IsMatch(path)
            ? path
            : throw new FormatException(
                $"'{path}' must be a short path from the root, with names of up to 14 plain characters.");

    /// <summary>Runs tests one after another on one machine, and adds each one's findings as it finishes.</summary>
    public static async Task RunInTurnAsync(
        IReadOnlyList<ShellTest> tests,
        GuestLauncher launcher,
        IdleTime idleTime,
        List<IReadOnlyList<Finding>> findings,
        CancellationToken cancellation)
    {
        var shell = await ShellProfile.OfAsync(launcher, cancellation);
        var files = tests.SelectMany(test => test.Installed)
            .Select(file => KeyValuePair.Create(file.Key, new ProbeRun(new(file.Value), "")))
            .Concat(shell.Replacements)
            .DistinctBy(file => file.Key)
            .ToDictionary(
                file => file.Key, file => launcher.Prepare(file.Value.Program, file.Key, file.Value.Arguments));
        var named = tests.SelectMany(test => test.Steps).SelectMany(step => Word().Matches(step.Input))
            .Select(word => word.Value);
        await launcher.BootAsync(files, essentials: ["init", "sh", .. named], idleTime, TypeAsync, cancellation);

        async Task TypeAsync(VirtualMachine machine)
        {
            var session = new ShellSession(machine, shell, launcher.System.Secret);
            foreach (var test in tests)
            {
                findings.Add(await session.RunAsync(test.Steps, cancellation));
            }
        }
    }

    /// <remarks>
    /// Idle time that passes at the wall clock's pace costs the host nothing, but makes a hang slow to prove. So a
    /// suspected hang is confirmed with idle time skipped. Keys are not judged in that way, since a kernel that prints
    /// on each tick would scroll the line off the screen.
    /// </remarks>
    public async Task<IReadOnlyList<Finding>> RunAsync(GuestLauncher launcher, CancellationToken cancellation)
    {
        try
        {
            return await RunAloneAsync(IdleTime.PacedBriefly);
        }
        catch (GuestException suspicion) when (suspicion.Fault == GuestFault.Hang)
        {
            // The shell may only have been sleeping.
        }

        var pressesKeys = Steps.Any(step => step.Keys is not null);
        try
        {
            var findings = await RunAloneAsync(IdleTime.Skipped);
            if (!pressesKeys)
            {
                return findings;
            }
        }
        catch (GuestException failure) when (pressesKeys && failure.Fault != GuestFault.Hang)
        {
            // A flood, say, may have come of the skipping.
        }

        return await RunAloneAsync(IdleTime.Paced);

        async Task<IReadOnlyList<Finding>> RunAloneAsync(IdleTime idleTime)
        {
            var findings = new List<IReadOnlyList<Finding>>();
            await RunInTurnAsync([this], launcher, idleTime, findings, cancellation);
            return findings[0];
        }
    }

    [GeneratedRegex(@"\A(/[\w.-]{1,14}){1,8}\z", RegexOptions.ECMAScript)]
    private static partial Regex InstallPath();

    [GeneratedRegex(@"\b\w{1,14}\b")]
    private static partial Regex Word();
}
