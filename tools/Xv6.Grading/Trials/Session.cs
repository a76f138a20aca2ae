using System.Text;
using Xv6.Grading.Expectations;
using Xv6.Runner;

namespace Xv6.Grading.Trials;

/// <summary>A conversation with a student's shell.</summary>
/// <remarks>Any "$" is taken for the prompt, since debugging messages may come before or after it.</remarks>
internal sealed class Session(Rig rig, string secret)
{
    private readonly List<string> history = [];
    private int prompt;
    private int? lineStart;

    public async Task<List<Finding>> RunAsync(IEnumerable<SessionStep> steps, CancellationToken cancellation)
    {
        var findings = new List<Finding>();
        prompt = prompt > 0 ? prompt : await rig.WaitForTextAsync("$", 0, "the first prompt", null, cancellation);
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
                Transcript = Observation.Of(rig.Serial.Tail(4096), secret).Text,
            },
        };

    private async Task<Observation> PerformAsync(SessionStep step, CancellationToken cancellation)
    {
        var endsLine = step.Keys is null || step.Keys[^1] == Key.Enter;
        if (step.Keys is not null)
        {
            // Let the shell finish its prompt, or the echo of the first keys would overtake it.
            await rig.Watchdog.SettleAsync(cancellation);
            rig.Serial.Receive(int.MaxValue);
            lineStart ??= rig.Serial.Length;
            await rig.PressAsync(step.Keys.SkipLast(endsLine ? 1 : 0), cancellation);
        }

        var observation = Observation.Of(endsLine ? await EndLineAsync(step, cancellation) : "", secret);
        if (!step.Expectations.OfType<ScreenExpectation>().Any())
        {
            return observation;
        }

        var screen = await rig.ReadScreenAsync(cancellation);
        rig.Serial.Receive(int.MaxValue);
        return observation with { Screen = screen, Noise = FindNoise() };
    }

    /// <summary>Returns what is printed between the end of the echo and the next prompt.</summary>
    private async Task<string> EndLineAsync(SessionStep step, CancellationToken cancellation)
    {
        rig.Serial.Receive(int.MaxValue);
        var typed = rig.Serial.Length;
        await (
            step.Keys is null
                ? rig.Serial.SendAsync(Encoding.UTF8.GetBytes($"{step.Input}\n"), cancellation)
                : rig.PressAsync([Key.Enter], cancellation));

        var awaited = $"the prompt after {Finding.Quote(step.Input)}";
        var start = await rig.WaitForTextAsync("\n", typed, awaited, null, cancellation);
        (prompt, lineStart) = (await rig.WaitForTextAsync("$", start, awaited, null, cancellation), null);
        return Encoding.UTF8.GetString(rig.Serial.Bytes[start..(prompt - 1)]);
    }

    // An echo that wraps may break the line with "\r\n". Only a message ends in a bare "\n".
    private ScreenNoise FindNoise()
    {
        var start = lineStart ?? rig.Serial.Length;
        var echo = rig.Serial.Bytes[start..];
        return echo.Count((byte)'\n') > echo.Count("\r\n"u8) ? ScreenNoise.WithinLine
            : rig.Serial.Bytes[prompt..start].SequenceEqual(" "u8) ? ScreenNoise.None
            : ScreenNoise.AfterPrompt;
    }
}
