using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Xv6.Course.Downloads;
using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Course.Results;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Course.Rosters;

/// <summary>Keeps the latest upload of each account and of each pair. Where that is a guess, it says so.</summary>
internal static partial class LatestUploads
{
    /// <param name="uploads">All of the class's.</param>
    /// <param name="skipped">Gains those that do not count.</param>
    public static List<Upload> Of(IEnumerable<Upload> uploads, List<SkippedFile> skipped)
    {
        // Gradescope exports one submission for each group, and has chosen it already.
        var byAccount = uploads.GroupBy(upload =>
            upload.Accounts is [{ Platform: not Platform.Gradescope } only] ? Identity(only) : UniqueKey());
        var byTeam = byAccount
            .SelectMany(own => Latest([.. own], skipped).Select(latest => KeepPartners(latest, own)))
            .GroupBy(upload => upload.Name.Team ?? UniqueKey());
        return
        [
            .. byTeam.SelectMany(team =>
                IsSharedTooWidely(team) ? team.Select(IgnoreName) : Latest([.. team], skipped)),
        ];

        static object UniqueKey() => new();

        // Plain files can look like Canvas's by chance, and then only their first words set them apart.
        static object Identity(Student account) =>
            (account.Platform, account.Id, account.Platform is Platform.Canvas ? account.Name : null);
    }

    /// <summary>A correction that is called "fixed.patch" is still the work of the pair.</summary>
    private static Upload KeepPartners(Upload latest, IEnumerable<Upload> own) =>
        latest.Name.Students.Count == 0
        && own.Where(upload => upload.Name.Students.Count > 0)
            .MaxBy(upload => (upload.HasWork, upload.Sequence, upload.Modified)) is { } named
            ? (latest with { Name = named.Name, Id = named.Id }).Flagged(
                $"Its name has no ids, so it is taken for the work of those in {named.Source}.")
            : latest;

    /// <summary>
    /// More accounts than ids: the name is a course number or an example, or somebody has mistyped it.
    /// </summary>
    private static bool IsSharedTooWidely(IEnumerable<Upload> team) =>
        team.Count() > 1
        && team.SelectMany(upload => upload.Accounts).DistinctBy(account => account.Id).Count()
            > team.First().Name.Students.Count;

    private static Upload IgnoreName(Upload upload) =>
        upload.WithoutNamedStudents().Flagged(
            $"More accounts handed in a file called {upload.Name.Stem} than it names, so each is graded alone.");

    private static List<Upload> Latest(List<Upload> uploads, List<SkippedFile> skipped)
    {
        if (uploads.Count == 1)
        {
            return uploads;
        }

        var isRecorded = uploads.TrueForAll(upload => upload.Sequence is not null);
        var isPlain = uploads.TrueForAll(upload => upload.Accounts.Count == 0);
        var ranked = uploads.OrderByDescending(Rank).ToList();
        var latest = ranked[0];
        var rivals = ranked.Skip(1).Where(other => other.HasWork && !IsSame(other, latest)).ToList();
        var tied = rivals.FindAll(other => Rank(other) == Rank(latest));
        var replaced = ranked.Skip(1).Except(tied).ToList();
        skipped.AddRange(
            replaced.Select(other => new SkippedFile(
                other.Source,
                other.HasWork
                    ? $"Only the latest upload counts: {latest.Source}."
                    : $"It holds no work, and {latest.Source} does.")));

        // Another uploader is usually the partner, but may be a third student who has mistyped the ids.
        var doubted = rivals.Except(tied).Where(other =>
            !isRecorded || Title(other) != Title(latest) || other.Accounts[0].Id != latest.Accounts[0].Id);
        if (doubted.Any())
        {
            latest = latest.Flagged(
                $"Taken as later than {ShortList.Of(doubted.Select(other => other.Source))}"
                + (isRecorded ? ", which has another name or uploader." : " by the files' names and dates alone."));
        }

        latest = latest with
        {
            Accounts = [.. latest.Accounts.Concat(replaced.SelectMany(other => other.Accounts)).DistinctBy(a => a.Id)],
        };
        if (tied.Count == 0)
        {
            return [latest];
        }

        const string Unordered = "Nothing tells which of the same students' uploads is the latest, so each is graded.";
        return [.. tied.Prepend(latest).Select(upload => upload.Flagged(Unordered))];

        (bool, long, long) Rank(Upload upload) => isRecorded
            ? (upload.HasWork, upload.Sequence!.Value, 0)
            : (upload.HasWork, isPlain ? upload.Name.Version : 0, upload.Modified.Ticks);
    }

    /// <summary>The same for hw.patch and hw-1.patch, but not for part1.patch and part2.patch.</summary>
    private static string Title(Upload upload) =>
        upload.Name.Team
        ?? (upload.Files is [var file] ? CopyMark().Replace(UploadName.OfFile(file.Name).Stem, "") : "");

    private static bool IsSame(Upload first, Upload second)
    {
        try
        {
            return first.Files.Sum(file => file.Size) <= UploadLimits.UploadBytes
                && first.Files.Select(file => file.Size).SequenceEqual(second.Files.Select(file => file.Size))
                && first.Files.Select(Hash).SequenceEqual(second.Files.Select(Hash));
        }
        catch (Exception e) when (e is InputException or OverflowException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static string Hash(InputFile file)
    {
        using var spool = file.Spool();
        return Convert.ToHexString(SHA256.HashData(spool));
    }

    [GeneratedRegex(@"(-[0-9]+| ?\([0-9]+\))$")]
    private static partial Regex CopyMark();
}
