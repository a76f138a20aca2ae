using System.Text;
using Xv6.Grading.Expectations;
using Xv6.Grading.GuestTests;
using Xv6.Runner;

namespace Xv6.Grading.Shell;

/// <summary>How to start a student's shell, and how to tell that it is ready for a line.</summary>
/// <remarks>
/// No assignment fixes the prompt, or forbids an init that asks for a login name. So the shell is first booted once
/// with the probe prompt.c linked into it, which types a few lines and reports what the shell prints before each. The
/// tests then use the shell as the student built it, and wait for the ending that all of those prompts share.
/// </remarks>
/// <param name="PromptEnding">What every prompt ends with.</param>
/// <param name="Replacements">Programs to put in place of the student's, by path, with their arguments.</param>
internal sealed record ShellProfile(string PromptEnding, IReadOnlyDictionary<string, ProbeRun> Replacements)
{
    private const string UsualPrompt = "$ ";
    private const int ShortestDistinctivePrompt = 4;

    private static readonly GuestProgram WatchedShell = new("prompt", "sh", "read write exec");
    private static readonly GuestProgram ShellStarter = new("startsh");
    private static readonly ShellProfile Usual = new(UsualPrompt, new Dictionary<string, ProbeRun>());

    public static IEnumerable<GuestProgram> Programs => [WatchedShell, ShellStarter];

    /// <summary>Text that only the prompt holds, if there is any. A test's commands never print a "$".</summary>
    public string? DistinctiveText =>
        PromptEnding.Contains('$') ? "$"
        : PromptEnding.Trim().Length >= ShortestDistinctivePrompt ? PromptEnding.Trim()
        : null;

    /// <summary>Finds it out, once for each system.</summary>
    /// <exception cref="GuestException">The shell never starts to read, under any init.</exception>
    public static Task<ShellProfile> OfAsync(GuestLauncher launcher, CancellationToken cancellation) =>
        launcher.System.OnceAsync(
            typeof(ShellProfile), () => DiscoverAsync(launcher.WithDefaultSettings(), cancellation));

    /// <summary>A command's output, without the text by which the next prompt was recognised.</summary>
    public string WithoutPrompt(string output) => output[..^(DistinctiveText ?? PromptEnding).Length];

    /// <summary>The longest ending that the prompts share, without a number or path that may change later.</summary>
    public static string CommonEnding(IReadOnlyList<string> prompts)
    {
        var ending = prompts[0];
        while (!prompts.All(prompt => prompt.EndsWith(ending, StringComparison.Ordinal)))
        {
            ending = ending[1..];
        }

        var varies = prompts.Distinct().Count() > 1;
        return varies ? ending[(Array.FindLastIndex([.. ending], IsPartOfNumberOrPath) + 1)..] : ending;
    }

    private static async Task<ShellProfile> DiscoverAsync(GuestLauncher launcher, CancellationToken cancellation)
    {
        var system = launcher.System;
        if (!Programs.All(system.Has))
        {
            return Usual;
        }

        var replacements = new Dictionary<string, ProbeRun>();
        Observation observation;
        try
        {
            observation = await WatchAsync(launcher, replacements, cancellation);
        }
        catch (GuestException failure) when (failure.Fault == GuestFault.Hang)
        {
            replacements["/init"] = new(ShellStarter, "");
            observation = await WatchAsync(launcher, replacements, cancellation);
            var last = Observation.Of(failure.Transcript, system.Secret).Text.TrimEnd().Split('\n')[^1];
            system.Remarks.Note(
                $"init did not start the shell, and may wait for input: it last printed {Finding.Quote(last)}. The "
                    + "shell was started directly.");
        }

        // The first may follow a greeting on the same line.
        List<string> prompts = [.. observation.Facts["prompt"].Skip(1).Select(Decode)];
        if (!observation.Facts["exec"].Any())
        {
            system.Remarks.Flag(
                "The shell ran none of the first five lines typed at it, so it may be waiting for something else. It "
                    + $"last printed {Finding.Quote(prompts.LastOrDefault() ?? "")}. Try the shell's checks by hand.");
        }

        if (prompts.Count > 0 && CommonEnding(prompts) is var ending && ending.Trim() != "")
        {
            return new(ending, replacements);
        }

        replacements["/sh"] = new(WatchedShell, "supply");
        system.Remarks.Note($"The shell's prompt has no fixed ending, so \"{UsualPrompt}\" was added to it.");
        return new(UsualPrompt, replacements);
    }

    private static bool IsPartOfNumberOrPath(char character) => char.IsAsciiDigit(character) || character == '/';

    private static string Decode(string hexadecimal) => Encoding.UTF8.GetString(Convert.FromHexString(hexadecimal));

    private static async Task<Observation> WatchAsync(
        GuestLauncher launcher, Dictionary<string, ProbeRun> replacements, CancellationToken cancellation)
    {
        var secret = launcher.System.Secret;
        var files = replacements.ToDictionary(file => file.Key, file => launcher.Prepare(file.Value.Program, file.Key));
        files["/sh"] = launcher.Prepare(WatchedShell, "/sh");
        files["/prompt.dir/file"] = [];

        var output = "";
        await launcher.BootAsync(files, essentials: ["init"], IdleTime.Skipped, ReadAsync, cancellation);
        return Observation.Of(output, secret);

        async Task ReadAsync(VirtualMachine machine)
        {
            var last = Observation.Line("end=0", secret);
            var end = await machine.WaitForTextAsync(last, 0, "the shell to read its first lines", null, cancellation);
            output = Encoding.UTF8.GetString(machine.Serial.Bytes[..end]);
        }
    }
}
