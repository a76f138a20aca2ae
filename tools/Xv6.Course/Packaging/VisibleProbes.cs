using Xv6.Course.Intake;
using Xv6.Grading.Rubrics;

namespace Xv6.Course.Packaging;

/// <summary>Chooses the files of an assignment's own probes that students may have.</summary>
internal static class VisibleProbes
{
    /// <summary>The probes that visible checks run, and the headers that those include.</summary>
    public static IEnumerable<string> Of(Rubric rubric)
    {
        var folders = rubric.Assignment.ProbeFolders;
        var used = rubric.Checks.SelectMany(check => check.Programs, (check, program) => (check.Hidden, program.Probe))
            .ToLookup(use => use.Hidden, use => $"{use.Probe}.c");

        // The tool runs some shared probes that no check names, and an assignment may have its own copy of one.
        var shared = Directory.GetFiles(folders[^1], "*.c").Select(path => Path.GetFileName(path)).Except(used[true]);
        var pending = new Queue<string>(used[false].Union(shared));
        HashSet<string> found = [];
        while (pending.TryDequeue(out var name))
        {
            if (folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists) is { } path
                && found.Add(path))
            {
                NewFilePlaces.IncludesOf(File.ReadAllBytes(path)).ForEach(pending.Enqueue);
            }
        }

        return found.Where(path => Path.GetDirectoryName(path) == folders[0]);
    }
}
