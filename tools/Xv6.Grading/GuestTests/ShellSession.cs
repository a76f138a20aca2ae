using System.Text;
using Xv6.Grading.Expectations;
using Xv6.Runner;

namespace Xv6.Grading.GuestTests;

/// <summary>A conversation with a student's shell.</summary>
/// <remarks>Any "$" is taken for the prompt, since debugging messages may come before or after it.</remarks>
internal sealed class ShellSession(VirtualMachine machine, string secret)
{
    private readonly List<string> history = [];
    private int prompt;
    private int? lineStart;

    public async Task<List<Finding>> RunAsync(IEnumerable<ShellStep> steps, CancellationToken cancellation)
    {
        var findings = new List<Finding>();
        prompt = prompt > 0 ? prompt : await machine.WaitForTextAsync("$", 0, "the first prompt", null, cancellation);
        history.Clear();
        foreach (var step in steps)
        {
            history.Add(Finding.Quote(step.Input) + (step.Repeat > 1 ? $" {step.Repeat} times" : ""));
            for (var count = 0; count < step.Repeat; count++)
            {
                var observation = await PerformAsync(step, cancellation);
                findings.AddRange(
                    step.Expectations.Select(expectation => InContext(expectation.Judge(observation), observation)));
            }
        }

        return findings;
    }

    private Finding InContext(Finding finding, Observation observation) =>
        finding with
        {
            Expected = $"after {string.Join(", then ", history)}, {finding.Expected}",
            Evidence = (finding.Evidence ?? new()) with
            {
                Screen = observation.Screen?.Rows,
                Transcript = Observation.Of(machine.Serial.Tail(4096), secret).Text,
            },
        };

    private async Task<Observation> PerformAsync(ShellStep step, CancellationToken cancellation)
    {
        var endsLine = step.Keys is null || step.Keys[^1] == Key.Enter;
        if (step.Keys is not null)
        {
            // Let the shell finish its prompt, or the echo of the first keys would overtake it.
            await machine.Watchdog.SettleAsync(cancellation);
            machine.Serial.Receive(int.MaxValue);
            lineStart ??= machine.Serial.Length;
            await machine.PressAsync(step.Keys.SkipLast(endsLine ? 1 : 0), cancellation);
        }

        var observation = Observation.Of(endsLine ? await EndLineAsync(step, cancellation) : "", secret);
        if (!step.Expectations.OfType<ScreenExpectation>().Any())
        {
            return observation;
        }

        var screen = await machine.ReadScreenAsync(cancellation);
        machine.Serial.Receive(int.MaxValue);
        return observation with { Screen = screen, Noise = FindNoise() };
    }

    /// <summary>Returns what is printed between the end of the echo and the next prompt.</summary>
    private async Task<string> EndLineAsync(ShellStep step, CancellationToken cancellation)
    {
        machine.Serial.Receive(int.MaxValue);
        var typed = machine.Serial.Length;
        await (
            step.Keys is null
                ? machine.Serial.SendAsync(Encoding.UTF8.GetBytes($"{step.Input}\n"), cancellation)
                : machine.PressAsync([Key.Enter], cancellation));

        var awaited = $"the prompt after {Finding.Quote(step.Input)}";
        var start = await machine.WaitForTextAsync("\n", typed, awaited, null, cancellation);
        (prompt, lineStart) = (await machine.WaitForTextAsync("$", start, awaited, null, cancellation), null);
        return Encoding.UTF8.GetString(machine.Serial.Bytes[start..(prompt - 1)]);
    }

    // An echo that wraps may break the line with "\r\n". Only a message ends in a bare "\n".
    private ScreenNoise FindNoise()
    {
        var start = lineStart ?? machine.Serial.Length;
        var echo = machine.Serial.Bytes[start..];
        return echo.Count((byte)'\n') > echo.Count("\r\n"u8) ? ScreenNoise.WithinLine
            : machine.Serial.Bytes[prompt..start].SequenceEqual(" "u8) ? ScreenNoise.None
            : ScreenNoise.AfterPrompt;
    }
}
