using System.Text.RegularExpressions;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Plans;

/// <summary>Turns a plan's link into a step, if it can be told which files the linker will read.</summary>
internal static partial class PlannedLink
{
    /// <summary>Null if the link has an unfamiliar flag, or an input that is neither a step's nor a script.</summary>
    public static Step? TryLink(
        this CrossTools tools, Invocation link, SourceTree tree, IReadOnlyDictionary<string, Step?> steps)
    {
        List<Artifact> inputs = [];
        foreach (var (index, argument) in link.Arguments.Index())
        {
            var previous = index > 0 ? link.Arguments[index - 1] : "";
            if (previous is "-o" or "-m" or "-z" or "-e" or "-b" or "-Ttext" || LinkerFlag().IsMatch(argument))
            {
                continue;
            }

            var script = previous == "-T" && tree[argument] is { } file && !ReadsFiles().IsMatch(file.Text)
                ? file
                : null;
            if (((Artifact?)steps.GetValueOrDefault(argument) ?? script) is not { } input)
            {
                return null;
            }

            inputs.Add(input);
        }

        return tools.Link(tools.Linker, link, inputs);
    }

    /// <summary>How the program that a link makes was built.</summary>
    public static ProgramRecipe Recipe(this CrossTools tools, Plan plan, Invocation link, Step step)
    {
        var name = ProgramRecipe.NameInImage(step.Path);
        var compile = plan.Compiles.Find(
            compile => ProgramRecipe.IsObjectOf(name, compile.Output!) && link.Arguments.Contains(compile.Output));
        return new(name, compile, tools.Linker, link, step.Inputs);
    }

    [GeneratedRegex(
        "^(-[omzebTNnSsx]|-Ttext|-nostdlib|-static"
        + "|--strip-(debug|all)|--build-id=none|--gc-sections|--warn-common|--no-warn-[a-z-]+)$")]
    private static partial Regex LinkerFlag();

    /// <summary>Commands by which a linker script names further files.</summary>
    [GeneratedRegex(@"\b(INCLUDE|INPUT|GROUP|STARTUP|SEARCH_DIR)\b")]
    private static partial Regex ReadsFiles();
}
