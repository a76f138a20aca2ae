using Xv6.Hosting;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Compilers;

/// <summary>What a compiler says about itself. The answer is cached like any other product.</summary>
/// <param name="LenientFlags">The flags with which it treats as warnings what older compilers did.</param>
/// <param name="Macros">Its predefined macros, as -dM lists them.</param>
internal sealed record CompilerFeatures(IReadOnlyList<string> LenientFlags, string Macros)
{
    /// <summary>Errors since gcc 14 or clang 16. A compiler refuses -Wno-error for a name that it lacks.</summary>
    private static readonly string[] FormerWarnings =
    [
        "implicit-function-declaration", "implicit-int", "int-conversion", "incompatible-pointer-types",
        "return-mismatch", "declaration-missing-parameter-type", "return-type", "incompatible-function-pointer-types",
    ];

    public static Task<CompilerFeatures> OfTargetAsync(
        CrossTools tools, StepRunner runner, CancellationToken cancellation) =>
        AskAsync(Step.Quote(tools.Compiler, tools.Target.MachineFlag), tools.Identity, runner, cancellation);

    /// <summary>Of the compiler that builds mkfs, which may be another version.</summary>
    public static Task<CompilerFeatures> OfHostAsync(StepRunner runner, CancellationToken cancellation) =>
        AskAsync("cc", CrossTools.Identify(Executables.Require("cc", "gcc")), runner, cancellation);

    private static async Task<CompilerFeatures> AskAsync(
        string compiler, string identity, StepRunner runner, CancellationToken cancellation)
    {
        var flags = FormerWarnings.Select(name => $"-Wno-error={name}").ToList();
        var command = $"{{ for flag in {Step.Quote(flags)}; do "
            + $"{compiler} -Werror $flag -E -x c /dev/null >/dev/null 2>&1 && echo $flag; done; "
            + $"{compiler} -dM -E -x c /dev/null; }} >.features";
        var answer = (await runner.RunAsync([new(".features", command, [], [command, identity])], cancellation))[0];
        if (!answer.Succeeded)
        {
            throw new HostException($"The compiler {compiler} does not run: {Product.ReadableLog(answer).Trim()}");
        }

        var text = BatchExecutor.Text(answer.Content);
        return new([.. flags.Intersect(text.Split('\n'))], text);
    }
}
