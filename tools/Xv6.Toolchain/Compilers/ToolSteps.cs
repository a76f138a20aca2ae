using Xv6.Hosting;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Compilers;

/// <summary>Turns commands of the compiler and the linker into steps.</summary>
internal static class ToolSteps
{
    /// <summary>
    /// Compiles the file that the last argument names. Null if it cannot be told which files that reads.
    /// </summary>
    /// <remarks>
    /// The system headers are files of ours that stand beside the host's, and that the flags lead to.
    /// </remarks>
    public static Step? TryCompile(
        this CrossTools tools, Invocation compile, SourceTree tree, IReadOnlyList<SourceFile>? systemHeaders = null) =>
        TryCompile(Command(tools, compile), tools.Identity, compile, tree, systemHeaders ?? []);

    /// <summary>Likewise, but with the host's compiler, and into a program.</summary>
    public static Step? TryCompileForHost(Invocation compile, SourceTree tree) => TryCompile(
        $"cc {Step.Quote(compile.Arguments)}",
        CrossTools.Identify(Executables.Require("cc", "gcc")),
        compile,
        tree,
        extras: []);

    /// <summary>Compiles the file that the last argument names, which if need be depends on the whole tree.</summary>
    public static Step Compile(this CrossTools tools, Invocation compile, SourceTree tree) =>
        tools.TryCompile(compile, tree) ?? tools.Run(compile.Output!, Command(tools, compile), [.. tree.Files]);

    public static Step Link(this CrossTools tools, string linker, Invocation link, IReadOnlyList<Artifact> inputs) =>
        tools.Run(link.Output!, Step.Quote(link.Arguments.Prepend(linker)), inputs);

    /// <summary>Any command whose output depends on the version of the tools.</summary>
    public static Step Run(this CrossTools tools, string output, string command, IReadOnlyList<Artifact> inputs) =>
        new(output, command, inputs, Artifact.Describe(inputs).Append(command).Append(tools.Identity));

    private static Step? TryCompile(
        string command, string toolIdentity, Invocation compile, SourceTree tree, IReadOnlyList<SourceFile> extras)
    {
        var folders = compile.Arguments.Where(argument => argument is ['-', 'I', _, ..])
            .Select(argument => argument[2..]);
        if (tree[compile.Arguments[^1]] is not { } source
            || TranslationUnit.Find(tree, source, [.. folders]) is not { } unit)
        {
            return null;
        }

        var linesOnly = compile.Arguments.Where(argument => argument is ['-', 'g', ..]).All(flag => flag == "-g1");
        return new(
            compile.Output!,
            command,
            [.. unit.Files, .. extras],
            [.. unit.KeyParts(compile.Arguments, linesOnly), toolIdentity]);
    }

    private static string Command(CrossTools tools, Invocation compile) =>
        $"{Step.Quote(tools.Compiler)} {Flags.RelativeDebugPaths} {Step.Quote(compile.Arguments)}";
}
