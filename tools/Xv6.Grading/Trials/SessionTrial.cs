using System.Text.RegularExpressions;
using Xv6.Grading.Expectations;
using Xv6.Runner;

namespace Xv6.Grading.Trials;

/// <summary>
/// A line to type on the serial port or, if there are <paramref name="Keys"/>, to press on the keyboard.
/// </summary>
internal sealed record SessionStep(
    string Input,
    IReadOnlyList<Key>? Keys,
    int Repeat,
    IReadOnlyList<Expectation> Expectations);

/// <summary>Installs probes on the student's disk, and works the student's shell step by step.</summary>
/// <param name="Installed">The probe at each path.</param>
/// <param name="Steps">What to do, in order.</param>
internal sealed partial record SessionTrial(
    IReadOnlyDictionary<string, string> Installed,
    IReadOnlyList<SessionStep> Steps) : ITrial
{
    public Conditions Usual => Conditions.Fast;

    public IEnumerable<GuestProgram> Programs => Installed.Values.Select(probe => new GuestProgram(probe));

    public static string ParsePath(string path) =>
        InstallPath().IsMatch(path)
            ? path
            : throw new FormatException(
                $"'{path}' must be a short path from the root, with names of up to 14 plain characters.");

    public async Task<IReadOnlyList<Finding>> RunAsync(Bench bench, CancellationToken cancellation)
    {
        // A kernel that prints on each tick would bury the screen if idle time raced by.
        var files = Installed.ToDictionary(file => file.Key, file => bench.Prepare(new(file.Value), file.Key));
        return await bench.BootAsync(
            files,
            essentials:
            [
                "init",
                "sh",
                .. Steps.SelectMany(step => Word().Matches(step.Input)).Select(word => word.Value),
            ],
            pacedIdle: Steps.Any(step => step.Keys is not null),
            rig => new Session(rig, bench.Secret).RunAsync(Steps, cancellation),
            cancellation);
    }

    [GeneratedRegex(@"\A(/[\w.-]{1,14}){1,8}\z", RegexOptions.ECMAScript)]
    private static partial Regex InstallPath();

    [GeneratedRegex(@"\b\w{1,14}\b")]
    private static partial Regex Word();
}
