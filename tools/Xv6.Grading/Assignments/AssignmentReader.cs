using Xv6.Grading.Yaml;
using Xv6.Scheduling.Scenarios;
using Xv6.Toolchain.Targets;

namespace Xv6.Grading.Assignments;

/// <summary>
/// Reads what a rubric.yaml declares, as docs/rubrics.md describes it. A mistake comes with its line.
/// </summary>
internal static class AssignmentReader
{
    private static readonly string[] Keys =
    [
        "formatVersion", "title", "architectures", "sheet", "handout", "solution", "calls", "structs", "policies",
        "tree", "workloads", "checks", "causes", "diagnostics",
    ];

    /// <param name="nameOrFolder">A bundled assignment's name, a folder, or null for the default.</param>
    public static Assignment Read(string? nameOrFolder = null)
    {
        var folder = AssignmentFolders.Find(nameOrFolder);
        var root = RubricFile.Load(Path.Combine(folder, RubricFile.Name));
        var version = root.Required("formatVersion");
        return version.Whole(1, int.MaxValue) switch
        {
            1 => ReadVersion1(root, folder),
            Assignment.LatestFormatVersion => ReadVersion2(root, folder),
            _ => throw version.Mistake(
                $"This rubric has format {version.Text}, and this xv6 reads up to {Assignment.LatestFormatVersion}. "
                    + "Update the tool."),
        };
    }

    /// <summary>Version 1 declares nothing. It has the default assignment's policies, handout and probes.</summary>
    private static Assignment ReadVersion1(RubricNode root, string folder)
    {
        root.Allow("formatVersion", "title", "policies", "checks");
        var inherited = Read();
        return inherited with
        {
            Folder = folder,
            FormatVersion = 1,
            ReleasedHandouts = Path.Combine(folder, "released"),
            Title = root.Required("title").Text,
            ProbeFolders = [Path.Combine(folder, "probes"), .. inherited.ProbeFolders],
            Document = root,
        };
    }

    private static Assignment ReadVersion2(RubricNode root, string folder)
    {
        root.Allow(Keys);
        var probeInterface = new ProbeInterface(ReadCalls(root), [.. Texts(root["structs"])]);
        return new()
        {
            Folder = folder,
            FormatVersion = 2,
            Title = root.Required("title").Text,
            Architectures = root["architectures"] is { } listed ? ReadArchitectures(listed) : [Target.X86],
            Policies = root["policies"] is { } policies
                ? PolicyReader.Read(policies, probeInterface)
                : [Policy.Unspecified],
            Handout = root["handout"] is { } handout
                ? ReadTree(handout, folder, TreeOrigin.Kernel)
                : new TreeRecipe.Derived(TreeOrigin.Kernel),
            Solution = root["solution"] is { } solution
                ? ReadTree(solution, folder, TreeOrigin.Handout, TreeOrigin.SolvedKernel)
                : null,
            ReleasedHandouts = Path.Combine(folder, "released"),
            TaskSheet = root["sheet"] is { } sheet ? Path.Combine(folder, sheet.Text) : null,
            Tree = root["tree"]?.Text,
            Workloads = [.. (root["workloads"]?.Items ?? []).Select(item => ReadWorkload(item, probeInterface))],
            Interface = probeInterface,
            ProbeFolders = [Path.Combine(folder, "probes"), Path.Combine(AssignmentFolders.Common, "probes")],
            Document = root,
        };
    }

    private static IEnumerable<string> Texts(RubricNode? list) => (list?.Items ?? []).Select(item => item.Text);

    private static List<Target> ReadArchitectures(RubricNode list) => !list.Items.Any()
        ? throw list.Mistake("List at least one architecture.")
        : [.. list.Items.Select(ReadArchitecture).Distinct()];

    private static Target ReadArchitecture(RubricNode item) =>
        Target.All.FirstOrDefault(target => target.Id == item.Text)
        ?? throw item.Mistake(
            $"'{item.Text}' is not one of: {string.Join(", ", Target.All.Select(target => target.Id))}.");

    private static List<SystemCall> ReadCalls(RubricNode root)
    {
        var calls = new List<SystemCall>();
        foreach (var item in root["calls"]?.Items ?? [])
        {
            var call = item.IsText ? item.Parse(SystemCall.Parse) : ReadCallWithForms(item);
            if (calls.Exists(earlier => earlier.Name == call.Name))
            {
                throw item.Mistake($"{call.Name} is declared twice. Remove one.");
            }

            calls.Add(call);
        }

        return calls;
    }

    private static SystemCall ReadCallWithForms(RubricNode item)
    {
        var call = item.Allow(["prototype", "forms", .. Target.All.Select(target => target.Id)]).Required("prototype")
            .Parse(SystemCall.Parse);
        var usual = item["forms"] is { } forms ? FormsIn(forms) : [new(call.Name, call.ParameterNames)];
        return call with
        {
            Forms = [.. Target.All.Select(target => (target, item[target.Id] is { } own ? FormsIn(own) : usual))],
        };

        IReadOnlyList<CallForm> FormsIn(RubricNode list) =>
            list.Items.Any() ? [.. list.Items.Select(form => form.Parse(call.ParseForm))]
            : throw list.Mistake("List at least one form, or remove this key.");
    }

    private static Workload ReadWorkload(RubricNode item, ProbeInterface probeInterface)
    {
        if (item.IsText)
        {
            return new(item.Text, []);
        }

        var name = item.Allow("name", "children").Required("name");
        var children = probeInterface.ReadScripts(item.Required("children"));
        if (name.Text.Length is 0 or > 13 || !name.Text.All(char.IsAsciiLetterOrDigit))
        {
            throw name.Mistake("A program's name has 1 to 13 letters and digits.");
        }

        var isPlain = children.SelectMany(child => child.Steps)
            .All(step => step.Kind is StepKind.Spin or StepKind.Sleep or StepKind.Call);
        return isPlain && children.Count is > 0 and <= 24
            ? new(name.Text, children)
            : throw item.Mistake("A workload has 1 to 24 children, which only spin, sleep and make calls.");
    }

    private static TreeRecipe ReadTree(RubricNode node, string folder, params TreeOrigin[] origins)
    {
        if (node.IsText)
        {
            return new TreeRecipe.InFolder(Path.Combine(folder, node.Text));
        }

        // Only a solution may differ between architectures, since a handout's patch identifies it to the grader.
        var ids = Target.All.Select(target => target.Id).Where(_ => origins.Contains(TreeOrigin.Handout)).ToList();
        node.Allow(["from", "patch", .. ids]);
        var patch = node["patch"] is { } name ? Path.Combine(folder, name.Text) : null;
        return new TreeRecipe.Derived(node.Required("from").Choice(origins), patch)
        {
            OwnPatchPaths = ids.Where(id => node[id] is not null)
                .ToDictionary(id => id, id => Path.Combine(folder, node.Required(id).Text)),
        };
    }
}
