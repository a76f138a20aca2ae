using System.Text.RegularExpressions;
using Xv6.Toolchain.Results;
using Xv6.Toolchain.Sources;

namespace Xv6.Toolchain.Make;

/// <summary>Reads what make and its recipes wrote to standard error.</summary>
internal static partial class MakeLog
{
    /// <summary>Each target that failed, in order, with what was printed since the failure before it.</summary>
    public static List<FailedTarget> FailedTargets(string log)
    {
        List<FailedTarget> failures = [];
        var start = 0;
        foreach (Match failure in Failure().Matches(log))
        {
            var end = failure.Index + failure.Length;
            failures.Add(new(failure.Groups["target"].Value, log[start..end]));
            start = end;
        }

        return failures;
    }

    /// <summary>The targets that a dry run with --debug=basic found to be missing or out of date.</summary>
    public static HashSet<string> UnmadeTargets(string dryRun) =>
        [.. Unmade().Matches(dryRun).Select(match => match.Groups["target"].Value)];

    /// <summary>Puts the source's name, and the usual cure, in front of make's words about an object file.</summary>
    public static string ExplainMissingSources(string log, SourceTree tree) => NoRule().Replace(log, match =>
    {
        var source = SourceOf(match.Groups["target"].Value);
        return tree[source] is not null || Path.GetExtension(source) == ".img" || source is "kernel" or "qemu"
            ? match.Value
            : $"make: error: The Makefile needs {source}, which is not among the sources. If you wrote it, run "
                + $"`svn add {source}` or `git add {source}`, and hand in again.\n{match.Value}";
    });

    private static string SourceOf(string target)
    {
        const string Objects = "build/objects/";
        if (target.StartsWith(Objects, StringComparison.Ordinal))
        {
            return Path.ChangeExtension(target[Objects.Length..], null);
        }

        var name = Path.GetFileName(target);
        var folder = Path.GetDirectoryName(target);
        return name is ['_', .. var program] ? Path.Join(folder == "build" ? "user" : folder, $"{program}.c")
            : Path.GetExtension(name) == ".o" ? Path.ChangeExtension(target, ".c")
            : target;
    }

    [GeneratedRegex(
        @"^make\S* \*\*\* (\[([^\]\n]{1,200}: )?(?<target>[^\]\s]+)\] "
        + @"|No rule to make target '(?<target>[^'\n]+)').*\n?",
        RegexOptions.Multiline)]
    private static partial Regex Failure();

    [GeneratedRegex(
        @"^make\S* \*\*\* No rule to make target '(?<target>[^'\n]{1,200})', needed", RegexOptions.Multiline)]
    private static partial Regex NoRule();

    [GeneratedRegex(@"(File|Must remake target) '(?<target>[^'\n]{1,200})'")]
    private static partial Regex Unmade();
}
