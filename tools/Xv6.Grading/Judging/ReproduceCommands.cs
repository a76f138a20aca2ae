using Xv6.Grading.Assignments;
using Xv6.Grading.Rubrics;

namespace Xv6.Grading.Judging;

/// <summary>Writes the commands that show a fault again, when they are pasted in the student's tree.</summary>
/// <remarks>
/// None names the base, whose folder only the staff have. A tree needs no base in order to be judged. The tool that
/// students are given knows their assignment by the same option: see <see cref="AssignmentFolders.AtPath"/>.
/// </remarks>
internal sealed class ReproduceCommands(GraderOptions options)
{
    private readonly string assignmentOption = OptionFor(options.Assignment.Folder);

    public string For(Check check)
    {
        // Only a base can tell which warnings are new, but a build shows them all.
        if (check is WarningCheck && !options.BaseIsHandout)
        {
            var policies = check.Policies.Where(policy => policy.Name != Policy.Unspecified.Name);
            var builds = policies.Select(policy => $" --sched {policy.Name}").DefaultIfEmpty("");
            return string.Join("; ", builds.Select(policy => $"xv6 build --source .{policy}{assignmentOption}"));
        }

        return $"xv6 grade . --only {check.Id}{assignmentOption} --out \"$(mktemp -d)\"";
    }

    private static string OptionFor(string folder) =>
        folder == AssignmentFolders.Default
            ? ""
            : $" --assignment {AssignmentFolders.BundledName(folder) ?? Quote(folder)}";

    private static string Quote(string path) => $"'{path.Replace("'", @"'\''")}'";
}
