using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Grading.Results;
using Xv6.Toolchain;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

namespace Xv6.Bench.Accuracy;

/// <summary>Replaces the one occurrence of some text in a file, or else the whole file.</summary>
internal sealed class Edit
{
    public required string File { get; init; }

    public string? Find { get; init; }

    public required string With { get; init; }
}

/// <summary>A solution whose right marks are known, from bench/accuracy.</summary>
internal sealed class AccuracyCase
{
    public required string Name { get; init; }

    /// <summary>"solution", "handout", or the name of an earlier variant.</summary>
    public string From { get; init; } = "solution";

    /// <summary>A folder beside the cases, whose files are laid over the tree.</summary>
    public string? Overlay { get; init; }

    public List<Edit> Edits { get; init; } = [];

    /// <summary>Prefixes of check ids. Some check with each must lose marks.</summary>
    public List<string> Loses { get; init; } = [];

    /// <summary>Prefixes of the checks that the fault really does affect too. No others may lose marks.</summary>
    public List<string> Related { get; init; } = [];

    /// <summary>The total, where that is known.</summary>
    public decimal? Scores { get; init; }

    /// <summary>The ids of the causes that must be named. Any other is wrong. Null if they are not checked.</summary>
    public List<string>? Causes { get; init; } = [];

    /// <summary>Has a folder of cases for each assignment.</summary>
    public static string Bundled => Path.Combine(BundledFiles.Root, "bench", "accuracy");

    public static IEnumerable<AccuracyCase> In(string folder) =>
        Directory.GetFiles(folder, "*.yaml").Order(StringComparer.Ordinal).SelectMany(Load);

    public SortedDictionary<string, string> Files(Assignment assignment, string folder)
    {
        var files = From is "solution" or "handout"
            ? Handout.Files(assignment, From == "solution").Texts()
            : In(folder).Single(other => other.Name == From).Files(assignment, folder);
        var overlay = Path.Combine(folder, Overlay ?? "");
        foreach (var path in Overlay is null ? [] : Directory.GetFiles(overlay, "*", SearchOption.AllDirectories))
        {
            files[Path.GetRelativePath(overlay, path)] = File.ReadAllText(path);
        }

        foreach (var edit in Edits)
        {
            files[edit.File] = edit.Find is null ? edit.With
                : files[edit.File].Split(edit.Find) is [var before, var after] ? before + edit.With + after
                : throw new InvalidOperationException($"{Name}: {edit.File} must have exactly one of: {edit.Find}");
        }

        return files;
    }

    /// <summary>The ways in which the marks are wrong.</summary>
    public IEnumerable<string> Mistakes(SubmissionResult result)
    {
        static bool Has(CheckResult check, string prefix) => check.Id.StartsWith(prefix, StringComparison.Ordinal);
        var lost = result.Checks.Where(check => check.Score < check.MaxScore).ToList();
        return
        [
            .. result.Status == SubmissionStatus.Graded && (Scores ?? result.Score) == result.Score
                ? Array.Empty<string>()
                : [$"{result.Status}, with {result.Score}: {result.Message}"],
            .. Loses
                .Where(prefix => !lost.Exists(check => Has(check, prefix)))
                .Select(prefix => $"lost nothing in {prefix}"),
            .. lost.Where(check => !IsSkippedWithItsNeeds(check))
                .Where(check => !Loses.Concat(Related).Any(prefix => Has(check, prefix)))
                .Select(check => $"lost {check.Id}: {check.Message} [{check.Expected}]"),
            .. result.Causes.Where(cause => Causes?.Contains(cause.Id) == false)
                .Select(cause => $"named {cause.Id}: {cause.Message}"),
            .. (Causes ?? []).Except(result.Causes.Select(cause => cause.Id)).Select(id => $"did not name {id}"),
        ];
    }

    /// <summary>What is not judged because another check failed is right or wrong with that one.</summary>
    private static bool IsSkippedWithItsNeeds(CheckResult check) => check.Status == CheckStatus.Skipped;

    private static List<AccuracyCase> Load(string path) =>
        new DeserializerBuilder()
            .WithNamingConvention(CamelCaseNamingConvention.Instance)
            .Build()
            .Deserialize<List<AccuracyCase>>(File.ReadAllText(path));
}
