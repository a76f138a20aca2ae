using System.Text;
using CliWrap;
using Xv6.Hosting;

namespace Xv6.Cli.Tests.Machines;

internal sealed record Outcome(int ExitCode, string Output, string Errors);

/// <summary>A working directory and a temporary one, both empty, in which to run the real <c>xv6</c> command.</summary>
internal sealed class CliFixture : IDisposable
{
    private readonly ScratchDirectory scratch = new();

    public CliFixture()
    {
        Directory.CreateDirectory(this["."]);
        Directory.CreateDirectory(Temporary);
    }

    public string Temporary => scratch["tmp"];

    public string this[string name] => Path.Combine(scratch["a désk, of one's own"], name);

    /// <summary>It leads a process group and ignores no signal, as when a shell runs it.</summary>
    public Command Xv6(params string[] arguments) =>
        CliWrap.Cli.Wrap("setsid")
            .WithArguments(["env", "--default-signal", "dotnet", typeof(App).Assembly.Location, .. arguments])
            .WithWorkingDirectory(this["."])
            .WithEnvironmentVariables(
                variables => variables.Set("TMPDIR", Temporary).Set("DOTNET_EnableDiagnostics", "0"));

    public Task<Outcome> RunAsync(params string[] arguments) => RunAsync(Xv6(arguments));

    /// <summary>Runs the command, which must show no stack trace and leave no temporary file.</summary>
    public async Task<Outcome> RunAsync(Command command)
    {
        var output = new StringBuilder();
        var errors = new StringBuilder();
        var result = await ChildProcess.RunAsync(command | (output, errors), Cancellation);
        Assert.DoesNotContain("   at ", errors.ToString());
        Assert.Empty(Directory.GetFileSystemEntries(Temporary));
        return new(result.ExitCode, output.ToString(), errors.ToString());
    }

    /// <summary>What a command that must succeed printed.</summary>
    public async Task<string> OutputAsync(params string[] arguments)
    {
        var outcome = await RunAsync(arguments);
        Assert.True(outcome.ExitCode == 0, outcome.Errors);
        return outcome.Output;
    }

    public void Dispose() => scratch.Dispose();
}
