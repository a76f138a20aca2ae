using System.Text;
using System.Text.RegularExpressions;
using Xv6.Runner.Monitoring;
using Xv6.Runner.Qemu;
using Xv6.Runner.Serial;

namespace Xv6.Runner.Shell;

/// <summary>Waits for a machine to boot, and works out whether a shell is reading, and what its prompt is.</summary>
/// <remarks>
/// Our kernel says when a program waits for input. Any other is taken to wait when it falls silent. If the last line
/// then looks like a prompt, nothing is typed, so pids and ticks are those that a person would see. Otherwise one
/// <c>echo</c> command is typed: a shell runs it, and a program that asks for a login name does not.
/// </remarks>
internal sealed partial class ShellDetector(
    SerialLine serial, Watchdog watchdog, Hardware hardware, MachineOptions options)
{
    private const string Awaited = "the first prompt";
    private const string UsualPrompt = "$ ";
    private const string UsualShell = "sh";

    // The answer has one blank where the command has two, so the console's echo is not mistaken for it.
    private const string TestCommand = "echo shell  found\n";
    private const string TestAnswer = "shell found";

    private readonly SilenceTimer silence = new(serial, hardware, options);

    private ConsoleMarker? Reader => serial.Markers.LastOrDefault(marker => marker.Name == ConsoleMarker.Reader);

    public async Task<IReplyReader> DetectAsync(CancellationToken cancellation)
    {
        await watchdog.WaitAsync(Awaited, IsWaitingForInputAsync, cancellation);
        var prompt = new ShellPrompt(FindObviousPrompt() ?? await RunTestCommandAsync(cancellation));
        return serial.Markers.Count > 0
            ? new MarkerReplyReader(serial, watchdog, options, prompt, Reader?.Detail ?? UsualShell)
            : new HeuristicReplyReader(serial, watchdog, prompt);
    }

    private static GuestException WaitsForInput(string printed)
    {
        var lines = ShellPrompt.Visible(Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(printed)))
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var last = string.Concat((lines.LastOrDefault() ?? "").Where(letter => !char.IsControl(letter)).TakeLast(200));
        return new(
            GuestFault.Hang,
            $"The system waits for input, but not at a shell's prompt. It printed \"{last}\". "
                + "Have it start the shell without asking, or answer it yourself in xv6 shell.");
    }

    [GeneratedRegex(@"[$%#>] *\z")]
    private static partial Regex PromptEnding();

    [GeneratedRegex(@"log ?[io]n|name|pass(word|code)|\buser\W*\z", RegexOptions.IgnoreCase)]
    private static partial Regex LoginWord();

    [GeneratedRegex(@"[:?>]\s*\z")]
    private static partial Regex QuestionEnding();

    private async ValueTask<bool> IsWaitingForInputAsync(CancellationToken cancellation)
    {
        if (serial.Markers.Count > 0)
        {
            return serial.Markers[^1].Name == ConsoleMarker.Listening;
        }

        return FindObviousPrompt() is null
            ? await silence.HasLastedAsync(cancellation)
            : await watchdog.IsQuietAsync(cancellation);
    }

    /// <summary>What was printed before the program that now waits began to read.</summary>
    private string Printed() => ShellPrompt.Tail(serial.Bytes[..(Reader?.Position ?? serial.Length)]);

    private string? FindObviousPrompt()
    {
        var printed = Printed();
        var line = ShellPrompt.LastLine(printed);
        var visible = ShellPrompt.Visible(line);
        if (Reader is { Detail: not UsualShell } || LoginWord().IsMatch(visible))
        {
            return null;
        }

        // A kernel's debugging messages may follow the prompt.
        return PromptEnding().IsMatch(visible) ? line
            : printed.Contains($"\n{UsualPrompt}", StringComparison.Ordinal) ? UsualPrompt
            : null;
    }

    /// <summary>Returns the prompt that follows the command, or throws if no shell ran it.</summary>
    private async Task<string> RunTestCommandAsync(CancellationToken cancellation)
    {
        var question = Printed();
        var start = serial.Length;
        var markers = serial.Markers.Count;
        await serial.SendAsync(Encoding.ASCII.GetBytes(TestCommand), cancellation);
        silence.Restart();
        await watchdog.WaitAsync(Awaited, HasRepliedAsync, cancellation);
        return IsAnswered() ? ShellPrompt.LastLine(Printed()) : throw WaitsForInput(question);

        bool IsAnswered() => serial.Bytes[start..].IndexOf(Encoding.ASCII.GetBytes(TestAnswer)) >= 0;

        async ValueTask<bool> HasRepliedAsync(CancellationToken token)
        {
            if (serial.Markers.Count > 0)
            {
                return serial.Markers.Skip(markers).Any(marker => marker.Name == ConsoleMarker.Reader)
                    && serial.Markers[^1].Name == ConsoleMarker.Listening;
            }

            // A kernel that has hung may still echo. Unless it has asked something, the watchdog is left to judge it.
            var visible = ShellPrompt.Visible(question);
            var hasAsked = QuestionEnding().IsMatch(visible)
                || LoginWord().IsMatch(ShellPrompt.LastLine(visible))
                || serial.Length - start > 2 * TestCommand.Length;
            return serial.Length > start && (IsAnswered() || hasAsked) && await silence.HasLastedAsync(token);
        }
    }
}
