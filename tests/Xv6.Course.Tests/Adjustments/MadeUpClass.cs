using Xv6.Course.Adjustments;
using Xv6.Course.Results;
using Xv6.Course.Rosters;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Adjustments;

/// <summary>A finished run in the folder "out", with causes, a hidden check and a manual one.</summary>
internal sealed class MadeUpClass : IDisposable
{
    private readonly ScratchDirectory scratch = new();

    public MadeUpClass()
    {
        SubmissionResult rejected = new()
        {
            Id = "555",
            Status = SubmissionStatus.Rejected,
            Score = null,
            MaxScore = 50,
        };
        ResultsJson.Write(
            Path.Combine(Directory.CreateDirectory(this["out"]).FullName, OutputFolder.ResultsName),
            new ClassResults
            {
                Title = "Made up",
                MaxScore = 50,
                Submissions = [Flawed, Flawed with { Id = "333_444", Students = [new() { Id = "333" }] }, rejected],
            });
    }

    /// <summary>It has 15 of the 40 automatic points, and 10 more are for the oral check.</summary>
    public static SubmissionResult Flawed { get; } = new()
    {
        Id = "0111",
        Status = SubmissionStatus.Graded,
        Score = 15,
        MaxScore = 50,
        Digest = "5a",
        Students = [new() { Id = "0111" }],
        Causes =
        [
            new()
            {
                Id = "integer-division",
                Message = "Every <ratio> is 0.",
                Hint = "Multiply first.",
                Points = 12,
                Checks = ["ratio.b", "ratio.a"],
            },
            new() { Id = "long-turn", Message = "A turn is too long.", Points = 8, Checks = ["turn.length"] },
        ],
        Checks =
        [
            Check("turn.length", CheckStatus.Failed, 0, 8),
            Check("turn.order", CheckStatus.Passed, 13, 13),
            Check("turn.other", CheckStatus.Failed, 0, 1),
            Check("ratio.a", CheckStatus.Failed, 0, 8),
            Check("ratio.b", CheckStatus.Partial, 2, 6),
            Check("ratio.secret", CheckStatus.Failed, 0, 4) with { Hidden = true },
            Check("oral", CheckStatus.Manual, 0, 10),
        ],
        Changes = [new("kernel/proc.c", ChangedFileKind.Changed) { Diff = "@@ -1,1 +1,1 @@\n-old\n+a <script>\n" }],
    };

    public string this[string name] => scratch[name];

    /// <summary>Writes the folder again with these rows, or with those that it has kept.</summary>
    public ClassResults Adjust(string? rows)
    {
        using var output = OutputFolder.Open(this["out"]);
        using var store = new TemporaryResultStore();
        if (rows is not null)
        {
            File.WriteAllText(this["staff.csv"], $"submission,item,points,reason\n{rows}");
            output.NewAdjustments = AdjustmentsCsv.Read(this["staff.csv"], Assert.Fail);
        }

        ShardMerger.Merge([this["out"]], store, output, needsWholeMarks: true);
        return ResultsJson.Read(output[OutputFolder.ResultsName]);
    }

    public string Read(string name) => File.ReadAllText(this[$"out/{name}"]);

    public void Dispose() => scratch.Dispose();

    private static CheckResult Check(string id, CheckStatus status, decimal score, decimal maxScore) => new()
    {
        Id = id,
        Title = $"Title of {id}",
        Status = status,
        Score = score,
        MaxScore = maxScore,
        Message = $"Seen in {id}.",
        Evidence = new Evidence { Scenario = $"Processes of {id}." },
    };
}
