using System.Collections.Concurrent;
using Xv6.Grading.Judging;
using Xv6.Grading.Results;

namespace Xv6.Course.Tests.Rosters;

/// <summary>A quick rubric for tests of class handling: each check looks for a word in kernel/proc.c.</summary>
internal sealed class WordGrader(params (string Word, decimal Points)[] rubric) : ITreeGrader
{
    public static WordGrader Usual => new(("alpha", 60), ("beta", 40));

    public string Title => "Words";

    public decimal MaxScore => rubric.Sum(check => check.Points);

    /// <summary>Each "id:word" that was really looked for.</summary>
    public ConcurrentQueue<string> Judged { get; } = [];

    /// <summary>Runs before a tree is judged, and may throw.</summary>
    public Action<string>? Before { get; set; }

    /// <summary>What the grader itself asks staff to look into, in every verdict.</summary>
    public IReadOnlyList<string> Flags { get; init; } = [];

    public bool Covers(SubmissionResult earlier) => rubric.All(check => Find(earlier, check.Word) is not null);

    public SubmissionResult Rescore(SubmissionResult earlier) =>
        Score(earlier.Id, word => Find(earlier, word)!.Credit);

    public async Task<SubmissionResult> GradeAsync(
        string id, string tree, SubmissionResult? earlier, CancellationToken cancellation)
    {
        Before?.Invoke(id);
        var text = await File.ReadAllTextAsync(Path.Combine(tree, "kernel/proc.c"), cancellation);
        return Score(id, word => Find(earlier, word)?.Credit ?? Judge(word));

        decimal Judge(string word)
        {
            Judged.Enqueue($"{id}:{word}");
            return text.Contains(word, StringComparison.Ordinal) ? 1 : 0;
        }
    }

    private static CheckResult? Find(SubmissionResult? result, string word) =>
        result?.Checks.FirstOrDefault(check => check.Fingerprint == word);

    private SubmissionResult Score(string id, Func<string, decimal> credit)
    {
        var checks = rubric.Select(check => (check.Word, check.Points, Credit: credit(check.Word))).Select(
            check => new CheckResult
            {
                Id = $"{check.Word}.present",
                Title = $"proc.c says {check.Word}",
                Status = check.Credit == 1 ? CheckStatus.Passed : CheckStatus.Failed,
                Score = check.Credit * check.Points,
                MaxScore = check.Points,
                Message = check.Credit == 1 ? "It does." : "It does not.",
                Credit = check.Credit,
                Fingerprint = check.Word,
            }).ToList();
        var score = checks.Sum(check => check.Score);
        return new()
        {
            Id = id,
            Status = SubmissionStatus.Graded,
            Score = score,
            MaxScore = MaxScore,
            Flags = Flags,
            Checks = checks,
        };
    }
}
