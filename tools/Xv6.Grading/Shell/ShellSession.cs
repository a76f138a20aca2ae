using System.Text;
using Xv6.Grading.Expectations;
using Xv6.Runner;

namespace Xv6.Grading.Shell;

/// <summary>Types a test's steps at a student's shell, and observes what comes of each.</summary>
/// <remarks>
/// Students leave debugging messages in their kernels, and these may come before or after a prompt, or in the middle
/// of an echo. So a prompt is found by its text wherever that can be done, and the screen is not judged on a line that
/// a message has been printed into.
/// </remarks>
internal sealed class ShellSession(VirtualMachine machine, ShellProfile shell, string secret)
{
    private const int TranscriptBytes = 4096;

    private readonly List<string> history = [];
    private bool hasStarted;

    // Where the echo of the line that is being pressed begins, and what the screen showed before it.
    private int? echoStart;
    private string promptOnScreen = "";

    public async Task<List<Finding>> RunAsync(IReadOnlyList<ShellStep> steps, CancellationToken cancellation)
    {
        if (!hasStarted)
        {
            await WaitForPromptAsync(0, "the first prompt", cancellation);
            hasStarted = true;
        }

        var findings = new List<Finding>();
        var readsScreen = steps.Any(step => step.ReadsScreen);
        history.Clear();
        foreach (var step in steps)
        {
            history.Add(Finding.Quote(step.Input) + (step.Repeat > 1 ? $" {step.Repeat} times" : ""));
            for (var count = 0; count < step.Repeat; count++)
            {
                var observation = await PerformAsync(step, readsScreen, cancellation);
                findings.AddRange(
                    step.Expectations.Select(expected => Explain(expected.Judge(observation), observation)));
                if (step.ContinueIf?.IsMatch(observation.Text) == false)
                {
                    return findings;
                }
            }
        }

        return findings;
    }

    private Finding Explain(Finding finding, Observation observation) =>
        finding with
        {
            Expected = $"after {string.Join(", then ", history)}, {finding.Expected}",
            Evidence = (finding.Evidence ?? new()) with
            {
                Screen = observation.Screen?.Screen.Rows,
                Transcript = Observation.Of(machine.Serial.Tail(TranscriptBytes), secret).Text,
            },
        };

    private async Task<Observation> PerformAsync(ShellStep step, bool readsScreen, CancellationToken cancellation)
    {
        var endsLine = step.Keys is null || step.Keys[^1] == Key.Enter;
        if (step.Keys is not null)
        {
            await BeginPressingAsync(readsScreen, cancellation);
            await machine.PressAsync(step.Keys.SkipLast(endsLine ? 1 : 0), releasesAll: false, cancellation);
        }

        var isNoisy = HasMessageInEcho();
        var observation = Observation.Of(endsLine ? await EndLineAsync(step, cancellation) : "", secret);
        if (!step.ReadsScreen)
        {
            return observation;
        }

        var screen = await machine.ReadScreenAsync(cancellation);
        return observation with { Screen = new(screen, promptOnScreen, isNoisy || HasMessageInEcho()) };
    }

    private async Task BeginPressingAsync(bool readsScreen, CancellationToken cancellation)
    {
        // Let the shell finish its prompt, or the echo of the first keys would overtake it.
        await machine.Watchdog.SettleAsync(cancellation);
        if (echoStart is not null)
        {
            return;
        }

        machine.Serial.Receive(int.MaxValue);
        echoStart = machine.Serial.Length;
        if (readsScreen)
        {
            promptOnScreen = ScreenView.TextBeforeCursor(await machine.ReadScreenAsync(cancellation));
        }
    }

    /// <summary>Returns what is printed between the end of the echo and the next prompt.</summary>
    private async Task<string> EndLineAsync(ShellStep step, CancellationToken cancellation)
    {
        machine.Serial.Receive(int.MaxValue);
        var typed = machine.Serial.Length;
        if (step.Keys is null)
        {
            await machine.Serial.SendAsync(Encoding.UTF8.GetBytes($"{step.Input}\n"), cancellation);
        }
        else
        {
            await machine.PressAsync([Key.Enter], releasesAll: true, cancellation);
        }

        var awaited = $"the prompt after {Finding.Quote(step.Input)}";
        var start = await machine.WaitForTextAsync("\n", typed, awaited, null, cancellation);
        var end = await WaitForPromptAsync(start, awaited, cancellation);
        echoStart = null;
        promptOnScreen = "";
        return shell.WithoutPrompt(Encoding.UTF8.GetString(machine.Serial.Bytes[start..end]));
    }

    /// <summary>Returns the position just after the text by which the prompt was recognised.</summary>
    private async Task<int> WaitForPromptAsync(int from, string awaited, CancellationToken cancellation)
    {
        if (shell.DistinctiveText is { } text)
        {
            return await machine.WaitForTextAsync(text, from, awaited, null, cancellation);
        }

        // An ending such as "> " can be part of a message too. It is the prompt only if nothing follows it.
        do
        {
            from = await machine.WaitForTextAsync(shell.PromptEnding, from, awaited, null, cancellation);
            await machine.Watchdog.SettleAsync(cancellation);
            machine.Serial.Receive(int.MaxValue);
        }
        while (machine.Serial.Length > from);
        return from;
    }

    // An echo that wraps may break the line with "\r\n". Only a message ends in a bare "\n".
    private bool HasMessageInEcho()
    {
        machine.Serial.Receive(int.MaxValue);
        var echo = machine.Serial.Bytes[(echoStart ?? machine.Serial.Length)..];
        return echo.Count((byte)'\n') > echo.Count("\r\n"u8);
    }
}
