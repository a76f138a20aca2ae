using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Grading.Judging;

namespace Xv6.Grading.Tests;

internal static class Graders
{
    /// <summary>A grader whose base is the assignment's handout.</summary>
    public static Task<TreeGrader> CreateAsync(string? nameOrFolder = null, string? only = null)
    {
        var assignment = AssignmentReader.Read(nameOrFolder);
        var options = new GraderOptions
        {
            Assignment = assignment,
            Base = Handout.Folder(assignment),
            BaseIsHandout = true,
            Only = only,
        };
        return TreeGrader.CreateAsync(options, Cancellation);
    }
}
