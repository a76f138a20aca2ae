using System.Text;
using System.Text.RegularExpressions;
using CliWrap;
using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;

namespace Xv6.Toolchain.Steps;

/// <summary>Runs a batch of steps, on every core, in a fresh folder that holds their inputs and nothing else.</summary>
/// <remarks>One shell runs the whole batch, because starting a sandbox costs a good part of a compilation.</remarks>
/// <param name="sandbox">Null for the user's own sources, which run as the user.</param>
/// <param name="limits">For each batch in the sandbox.</param>
/// <param name="tools">The full paths of the programs that the steps name, for the sandbox to show.</param>
internal sealed partial class BatchExecutor(
    Sandbox? sandbox = null, ResourceLimits? limits = null, IReadOnlyList<string>? tools = null)
{
    private const string Started = "started\n";
    private const int MaxLogBytes = 256 << 10;

    public bool IsSandboxed => sandbox is not null;

    /// <summary>
    /// Runs steps, given in dependency order. Returns their products, with their own logs only.
    /// </summary>
    public async Task<IReadOnlyList<Product>> RunAsync(
        IReadOnlyList<Step> steps, IEnumerable<SourceFile> files, CancellationToken cancellation)
    {
        var input = TarCodec.Pack(
            files.Append(new(".steps/run", Script(steps))),
            steps.Select(step => Path.GetDirectoryName(step.Path)!).Where(folder => folder != "").Distinct());
        using var output = new MemoryStream();
        using var errors = new MemoryStream();
        var shell = Cli.Wrap("/bin/sh").WithArguments(["-c", "tar -xof - && exec /bin/sh .steps/run"])
            .WithStandardInputPipe(PipeSource.FromBytes(input))
            .WithStandardOutputPipe(PipeTarget.ToStream(output))
            .WithStandardErrorPipe(PipeTarget.ToStream(errors));
        var breach = await RunAsync(shell, cancellation);

        var complaint = Text(errors.GetBuffer().AsSpan(0, (int)errors.Length));
        if (!complaint.Contains(Started, StringComparison.Ordinal))
        {
            throw new HostException($"Cannot prepare a folder to build in: {breach?.ToString() ?? complaint.Trim()}");
        }

        if (breach?.Limit == Limit.WallTime)
        {
            // It passed neither the CPU limit nor the idle limit, so it spent the time waiting for a core.
            throw new HostException($"A build {breach} without getting its share of the host. Use fewer jobs.");
        }

        var results = TarCodec.Unpack(new(output.GetBuffer(), 0, (int)output.Length));
        var logs = steps.Select((_, index) => Text(results.GetValueOrDefault($".steps/{index}.log")));
        KernelLimits.ThrowIfHostLimitWasMet(string.Concat(logs.Append(complaint)), limits ?? new());
        var cutShort = breach is not null ? $"build: error: The build was stopped because it {breach}.\n"
            : results.GetValueOrDefault(".steps/end") is [_] ? null
            : sandbox is not null ? "build: error: The build ran out of room, or stopped its own shell.\n"
            : throw new HostException($"The build was killed, or {Path.GetTempPath()} is full.");
        return [.. cutShort is null ? steps.Select(Collect) : steps.Select(_ => new Product(null, cutShort, false))];

        Product Collect(Step step, int index) => new(
            results.GetValueOrDefault(step.Path),
            Text(results.GetValueOrDefault($".steps/{index}.log")),
            results.ContainsKey($".steps/{index}.ok") && results.ContainsKey(step.Path));
    }

    public static HostException KilledByHost() =>
        new("A build was killed, though it had passed none of its limits. If memory is short, use fewer jobs.");

    /// <summary>
    /// Untrusted output as text. Of a long one the end is kept too, since that says why a build stopped.
    /// </summary>
    public static string Text(ReadOnlySpan<byte> log) => log.Length <= MaxLogBytes
        ? LinkerNoise().Replace(Encoding.UTF8.GetString(log).Replace('\f', ' '), "")
        : $"{Text(log[..(MaxLogBytes / 2)])}\n[...]\n{Text(log[^(MaxLogBytes / 2)..])}";

    /// <summary>
    /// Every worker goes through a stage's steps, and runs those whose log it is the first to create.
    /// </summary>
    private static string Script(IReadOnlyList<Step> steps)
    {
        var numbers = steps.Index().DistinctBy(pair => pair.Item.Key)
            .ToDictionary(pair => pair.Item.Key, pair => pair.Index);
        var script = new StringBuilder($"printf '{Started}' >&2\nset -C\n");
        foreach (var stage in steps.GroupBy(Depth).OrderBy(stage => stage.Key))
        {
            script.Append("work() {\n");
            foreach (var step in stage)
            {
                var note = $".steps/{numbers[step.Key]}";
                var guards = Awaited(step).Select(input => $"[ -e .steps/{numbers[input.Key]}.ok ] && ");
                script.AppendJoin("", guards)
                    .AppendJoin(" && ", $"true >{note}.log", $"{{ {step.Command}; }} >>{note}.log 2>&1")
                    .AppendJoin("", " && true >", note, ".ok\n");
            }

            var helpers = Math.Min(stage.Count(), HostCapacity.Current.BuildWorkers) - 1;
            script.Append("} </dev/null >/dev/null 2>&1\n").AppendJoin("", Enumerable.Repeat("work & ", helpers))
                .Append("work; wait\n");
        }

        // The last file is proof that there was room to the end, and that the archive is whole.
        var outputs = Step.Quote(steps.Select(step => step.Path));
        return $"""
            {script}echo >.steps/end
            exec tar -chf - --format=gnu --hard-dereference -- {outputs} .steps/[0-9]* .steps/end 2>/dev/null
            """;

        IEnumerable<Step> Awaited(Step step) =>
            step.Inputs.OfType<Step>().Where(input => numbers.ContainsKey(input.Key));

        int Depth(Step step) => Awaited(step).Select(input => Depth(input) + 1).DefaultIfEmpty().Max();
    }

    private async Task<Breach?> RunAsync(Command shell, CancellationToken cancellation)
    {
        using var place = await HostCapacity.WaitToBuildAsync(cancellation);
        if (sandbox is not null)
        {
            var confinement = new Confinement
            {
                Tools = [.. tools ?? [], Executables.Require("make", "make")],
                Limits = limits ?? new(),
            };
            var result = await sandbox.RunAsync(shell, confinement, cancellation);
            return result.WasKilledByHost ? throw KilledByHost() : result.Breach;
        }

        using var folder = new ScratchDirectory();
        var path = Environment.GetEnvironmentVariable("PATH") ?? "/usr/bin:/bin";
        await ChildProcess.RunAsync(
            shell.WithWorkingDirectory(folder.Path).WithCleanEnvironment(path, folder.Path), cancellation);
        return null;
    }

    /// <summary>What ld says of every xv6 program, about protections that xv6 does not have.</summary>
    [GeneratedRegex(
        @"^\S*ld: (warning: .*(RWX permissions|implies executable stack)|NOTE: This behaviour is deprecated.*)\n",
        RegexOptions.Multiline)]
    private static partial Regex LinkerNoise();
}
