using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Make;

/// <summary>One call of the compiler or the linker, as shim.sh recorded it.</summary>
/// <param name="Kind">"compile", "host" (a program for the host), "link", or "driver" (a link by the compiler).</param>
/// <param name="Invocation">The arguments as the Makefile gave them.</param>
/// <param name="Log">What the compiler printed, wherever the Makefile sent it.</param>
/// <param name="Inputs">For the link of a program or MIT's kernel, the files that it read, by name.</param>
internal sealed record ToolCall(string Kind, Invocation Invocation, string Log, Dictionary<string, byte[]> Inputs)
{
    /// <summary>The calls among a build's products, in an order that does not depend on timing.</summary>
    public static List<ToolCall> ReadAll(Dictionary<string, byte[]> products) =>
    [
        .. products.Keys.Where(name => name.EndsWith(".call", StringComparison.Ordinal)).Select(name =>
        {
            var lines = BatchExecutor.Text(products[name]).TrimEnd('\n').Split('\n');
            return new ToolCall(
                lines[0], new(lines[1..]), BatchExecutor.Text(Beside(".log")), TarCodec.Unpack(Beside(".tar")));

            byte[] Beside(string extension) => products.GetValueOrDefault(Path.ChangeExtension(name, extension), []);
        }).OrderBy(call => string.Join(' ', call.Invocation.Arguments), StringComparer.Ordinal),
    ];

    /// <summary>The programs that these calls linked.</summary>
    public static List<ProgramRecipe> Programs(List<ToolCall> calls, CrossTools tools) =>
    [
        .. calls.Where(call => call.Inputs.Count > 0 && call.Invocation.Output is not null)
            .Where(call => !tools.Target.KernelPaths.Contains(call.Invocation.Output))
            .Select(call => call.ToRecipe(calls, tools)).DistinctBy(program => program.Name),
    ];

    /// <summary>
    /// Moves each input to a path that is made from its hash, so that equal links share one cached result.
    /// </summary>
    private ProgramRecipe ToRecipe(List<ToolCall> calls, CrossTools tools)
    {
        var name = ProgramRecipe.NameInImage(Invocation.Output!);
        var moved = Inputs.ToDictionary(
            input => input.Key,
            input => new SourceFile($".inputs/{Artifact.Hash(input.Value)[..16]}/{SafeName(input.Key)}", input.Value));
        var arguments = Invocation.Arguments.Select(argument =>
            moved.TryGetValue(argument, out var input) ? input.Path
            : argument is ['-', 'T', .. var script] && moved.TryGetValue(script, out input) ? $"-T{input.Path}"
            : argument);
        var compile = calls.Find(call => call is { Kind: "compile", Invocation.Output: { } output }
            && ProgramRecipe.IsObjectOf(name, output)
            && call.Invocation.Arguments[^1].EndsWith(".c", StringComparison.Ordinal));
        return Kind == "link"
            ? new(name, compile?.Invocation, tools.Linker, new([.. arguments]), [.. moved.Values])
            : new(name, compile?.Invocation, tools.Compiler, new([.. arguments, "-no-pie"]), [.. moved.Values]);

        static string SafeName(string path) =>
            Path.GetFileName(path) is { Length: > 0 and < 60 } file && file[0] != '.' ? file : "input";
    }
}
