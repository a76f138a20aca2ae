using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Results;
using Xv6.Toolchain.Sources;

namespace Xv6.Toolchain.Submissions;

/// <summary>Finds a student's program by the name that the assignment gives it, or says why there is none.</summary>
/// <param name="tree">The sources.</param>
/// <param name="outcome">Their build for one variant.</param>
internal sealed class ProgramFinder(SourceTree tree, GradedTreeBuilder.Outcome outcome)
{
    public IReadOnlyList<ProgramRecipe> Programs => outcome.Build?.Programs ?? [];

    private IReadOnlyList<FailedTarget> Failures => outcome.Build?.FailedTargets ?? [];

    /// <summary>The exact name wins, even if it fails to build. Otherwise case, _ and - are ignored.</summary>
    public ProgramRecipe? Find(string name) =>
        Programs.FirstOrDefault(program => program.Name == name)
        ?? Programs.FirstOrDefault(
            program => IsAlike(program.Name, name) && !Failures.Any(failure => ProgramOf(failure.Path) == name));

    public string WhyMissing(string name)
    {
        var source = tree.Files
            .Where(file => Path.GetExtension(file.Path) == ".c" && IsAlike(ProgramOf(file.Path), name))
            .OrderBy(file => ProgramOf(file.Path) != name).FirstOrDefault();
        var own = Failures.Where(failure => IsAlike(ProgramOf(failure.Path), name))
            .OrderBy(failure => ProgramOf(failure.Path) != name).FirstOrDefault();
        var error = own is null ? outcome.Failure?.Cause : new BuildException(own.Log).Cause;
        if (source is null)
        {
            var cure = own is null ? "" : "\nIt is in UPROGS, so it may need `svn add` or `git add`.";
            return $"There is no {name}.c.{cure}";
        }

        return error?.ToString() ?? $"{source.Path} is not in UPROGS.";
    }

    /// <summary>"sanity" for each of build/_sanity, sanity.o, user/sanity.c and user/sanity.c.o.</summary>
    private static string ProgramOf(string path) => ProgramRecipe.NameInImage(path).Split('.')[0];

    private static bool IsAlike(string one, string other) =>
        string.Equals(Letters(one), Letters(other), StringComparison.OrdinalIgnoreCase);

    private static string Letters(string name) => string.Concat(name.Split('_', '-'));
}
