using System.Text;
using Xv6.Grading.Assignments;
using Xv6.Grading.Rubrics;
using Xv6.Hosting;

namespace Xv6.Grading.Tests.Rubrics;

internal static class SampleRubric
{
    public static string Stored(int version) =>
        File.ReadAllText(InRepository($"tests/Xv6.Grading.Tests/Rubrics/rubric-v{version}.yaml"));

    public static Rubric Read(string text, Encoding? encoding = null)
    {
        using var folder = new ScratchDirectory();
        File.WriteAllText(folder["rubric.yaml"], text, encoding ?? new UTF8Encoding(false));
        Directory.CreateDirectory(folder["probes"]);
        File.Copy(InRepository("assignments/scheduling/probes/spy.c"), folder["probes/spy.c"]);
        return RubricReader.Read(AssignmentReader.Read(folder.Path));
    }
}
