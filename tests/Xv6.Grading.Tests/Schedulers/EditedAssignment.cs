using Xv6.Course.Authoring;
using Xv6.Grading.Assignments;
using Xv6.Grading.Judging;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Grading.Tests.Schedulers;

/// <summary>A teacher's copy of an assignment, whose rubric and solution a test may change.</summary>
internal sealed class EditedAssignment : IDisposable
{
    private readonly ScratchDirectory folder = new();

    public EditedAssignment(string original) => AssignmentCopier.Copy(AssignmentReader.Read(original), folder.Path);

    public void Edit(string file, string find, string with)
    {
        var text = File.ReadAllText(folder[file]);
        Assert.Contains(find, text);
        File.WriteAllText(folder[file], text.Replace(find, with));
    }

    public void ReplaceChecks(string checks) => File.WriteAllText(
        folder["rubric.yaml"],
        File.ReadAllText(folder["rubric.yaml"]).Split("\nchecks:\n")[0] + "\nchecks:\n" + checks);

    public Task<TreeGrader> GraderAsync(string? only = null) => Graders.CreateAsync(folder.Path, only);

    public async Task<SubmissionResult> GradeSolutionAsync(string? only = null, SubmissionResult? earlier = null) =>
        await (await GraderAsync(only)).GradeAsync("id", folder["solution"], earlier, Cancellation);

    public void Dispose() => folder.Dispose();
}
