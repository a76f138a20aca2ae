using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace Xv6.Cli.Tests.Design;

/// <summary>Holds the code to docs/architecture.md.</summary>
public sealed partial class LayeringTests
{
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Xv6.Hosting"] = [],
        ["Xv6.Scheduling"] = [],
        ["Xv6.Toolchain"] = ["Xv6.Hosting"],
        ["Xv6.Runner"] = ["Xv6.Hosting"],
        ["Xv6.Grading"] = ["Xv6.Hosting", "Xv6.Scheduling", "Xv6.Toolchain", "Xv6.Runner"],
        ["Xv6.Course"] = ["Xv6.Hosting", "Xv6.Toolchain", "Xv6.Grading"],
        ["Xv6.Cli"] = ["Xv6.Hosting", "Xv6.Scheduling", "Xv6.Toolchain", "Xv6.Runner", "Xv6.Grading", "Xv6.Course"],
    };

    private static readonly List<(string Path, string Text)> Sources =
    [
        .. Directory.GetFiles(InRepository("tools"), "*.cs", SearchOption.AllDirectories)
            .Select(file => (Path.GetRelativePath(InRepository("tools"), file), File.ReadAllText(file))),
    ];

    /// <summary>The folders in which a top-level type of each name is declared.</summary>
    private static readonly ILookup<string, string> Folders = Sources
        .SelectMany(file => Declaration().Matches(file.Text), (file, match) => (file.Path, Name: match.Groups[1].Value))
        .Distinct()
        .ToLookup(type => type.Name, type => Path.GetDirectoryName(type.Path)!);

    private static readonly Architecture Code = new ArchLoader()
        .LoadAssemblies(
            [.. MayUse.Keys.Select(name => System.Reflection.Assembly.Load(name == "Xv6.Cli" ? "xv6" : name))])
        .Build();

    /// <summary>Each use of one folder by another, with one example.</summary>
    private static readonly List<(string From, string To, string Example)> Uses =
    [
        .. Code.Types.SelectMany(type => type.Dependencies)
            .Select(use =>
                (From: FolderOf(use.Origin), To: FolderOf(use.Target), $"{use.Origin.Name} uses {use.Target.Name}"))
            .Where(use => use.From != "" && use.To != "" && use.From != use.To)
            .DistinctBy(use => (use.From, use.To)),
    ];

    [Fact]
    public void Each_project_uses_only_those_below_it()
    {
        static string Project(string folder) => folder.Split('/')[0];
        var across = Uses.FindAll(use => Project(use.From) != Project(use.To));

        Assert.Contains(across, use => (Project(use.From), Project(use.To)) == ("Xv6.Grading", "Xv6.Runner"));
        Assert.All(across, use => Assert.True(MayUse[Project(use.From)].Contains(Project(use.To)), use.Example));
    }

    [Fact]
    public void No_folders_use_one_another_in_a_cycle()
    {
        // A folder that uses nothing, or that nothing uses, is in no cycle.
        var left = Uses.ToList();
        int removed;
        do
        {
            var users = left.Select(use => use.From).ToHashSet();
            var used = left.Select(use => use.To).ToHashSet();
            removed = left.RemoveAll(use => !users.Contains(use.To) || !used.Contains(use.From));
        }
        while (removed > 0);

        Assert.True(left.Count == 0, string.Join('\n', left.Select(use => $"{use.From} -> {use.To}: {use.Example}")));
    }

    [Fact]
    public void Scheduling_touches_no_file_and_no_process()
    {
        var used = Code.Types.Where(type => type.Assembly.Name.StartsWith("Xv6.Scheduling", StringComparison.Ordinal))
            .SelectMany(type => type.Dependencies, (_, use) => use.Target.FullName)
            .ToHashSet();

        Assert.Contains("System.Math", used);
        Assert.DoesNotContain(
            used, name => name is "System.IO.File" or "System.IO.Directory" or "System.Diagnostics.Process");
    }

    [Fact]
    public void No_two_types_have_one_name() =>
        Assert.Empty(Folders.Where(name => name.Count() > 1).Select(name => $"{name.Key}: {string.Join(", ", name)}"));

    [Fact]
    public void Only_the_code_for_its_three_programs_names_the_scheduling_assignment()
    {
        var naming = Sources.Where(file => AssignmentName().IsMatch(file.Text)).Select(file => file.Path).ToList();

        Assert.Contains(naming, path => path.StartsWith("Xv6.Grading/Sanity/", StringComparison.Ordinal));
        Assert.All(naming, path => Assert.Matches("Sanity|^Xv6.Runner/(Statistics/|Machine.cs)", path));
    }

    /// <summary>
    /// Empty for a type that is not ours. A nested or generic type counts as the one that it is part of.
    /// </summary>
    private static string FolderOf(IType type)
    {
        var words = type.FullName.Split('+', '`', '/')[0].Split('.');
        var project = string.Join('.', words.Take(2));
        return Folders[words[^1]].FirstOrDefault(folder => folder.Split('/')[0] == project) ?? "";
    }

    [GeneratedRegex(
        @"^(?:public|internal) [a-z ]*(?:class|record|struct|enum|interface) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\b(F?RR|GRT|3Q|QUANTA|SCHEDFLAG|RRsanity|Gsanity)\b|""scheduling""")]
    private static partial Regex AssignmentName();
}
