using System.Text;
using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;

namespace Xv6.Grading.Tests;

internal static class StandIns
{
    /// <summary>Writes the scheduling assignment's handout or solution as a <see cref="StandIn"/>.</summary>
    public static void Write(string directory, bool solution, bool keepsTrace = false)
    {
        var tree = Handout.Files(AssignmentReader.Read(), solution);
        var texts = tree.Paths.ToDictionary(path => path, path => Encoding.UTF8.GetString(tree[path]!.Content));
        StandIn.Write(texts, directory, keepsTrace);
    }

    public static void Replace(string path, string old, string replacement)
    {
        Assert.Contains(old, File.ReadAllText(path));
        File.WriteAllText(path, File.ReadAllText(path).Replace(old, replacement));
    }
}
