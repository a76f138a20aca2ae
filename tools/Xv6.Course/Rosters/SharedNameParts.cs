using System.Text.RegularExpressions;
using Xv6.Course.Downloads;
using Xv6.Course.Files;
using Xv6.Course.Intake;

namespace Xv6.Course.Rosters;

/// <summary>Takes what a class's names have in common, such as a course number or a year, for nobody's id.</summary>
/// <remarks>
/// In cs3210-kim456 both words look like ids, and only the other names show that one is not. What is left once the
/// shared words are cut from both ends is the student's id or user name, as in the clones of GitHub Classroom.
/// A student who is in two pairs shares a word too, so two names alone count only if the word has another form than the
/// ids beside it.
/// </remarks>
internal static partial class SharedNameParts
{
    private const int NamesForCertainty = 3;

    public static List<Upload> Remove(List<Upload> uploads)
    {
        var names = Names(uploads);
        var distinct = names.DistinctBy(name => name.Upload.Name.Team ?? $"{name.Text}/{string.Join('_', name.Ids)}")
            .ToList();
        var shared = distinct
            .SelectMany(name => name.Words.Select(word => (Word: word, Name: name)))
            .GroupBy(pair => pair.Word, pair => pair.Name)
            .Where(holders => IsShared(holders.Key, [.. holders], distinct.Count))
            .ToDictionary(holders => holders.Key, holders => holders.Count());

        // 111_222, 111_222_old and 111_222_final are one pair's, and none of them names anybody else.
        var hasOtherIds = distinct.Exists(name => name.Ids.Any(id => !shared.ContainsKey(id)));
        if (!hasOtherIds && distinct.Exists(name => name.Words.TrueForAll(shared.ContainsKey)))
        {
            return uploads;
        }

        var renamed = names.ToDictionary(name => name.Upload, name => Without(shared, name));
        return uploads.ConvertAll(upload => renamed.GetValueOrDefault(upload, upload));
    }

    /// <summary>The names that students chose. An upload that has a folder to itself goes by the folder's.</summary>
    private static List<Name> Names(List<Upload> uploads)
    {
        var plain = uploads.FindAll(upload => upload.Accounts.Count == 0);
        var root = plain.Select(upload => TreePath.Folder(upload.Source)).DefaultIfEmpty("")
            .Aggregate(TreePath.CommonFolder);
        var byFolder = plain.ToLookup(TopFolder);
        var ofPlain = plain.Select(upload =>
            upload.Name.Students.Count == 0 && TopFolder(upload) is { } folder && byFolder[folder].Count() == 1
                ? new Name(upload, folder)
                : new Name(upload, upload.Name.Stem));
        var ofAccounts = uploads.Where(upload => upload.Accounts.Count > 0 && upload.Name.Students.Count > 0)
            .Select(upload => new Name(upload, upload.Name.Stem));
        return [.. ofPlain, .. ofAccounts];

        string? TopFolder(Upload upload) => upload.Source[root.Length..].Split('/') is [var top, _, ..] ? top : null;
    }

    private static bool IsShared(string word, List<Name> holders, int names)
    {
        if (holders.Count < 2)
        {
            return false;
        }

        var isInMost = holders.Count * 2 > names;
        if (!holders.Exists(name => name.Ids.Contains(word)))
        {
            return isInMost;
        }

        var isLikeOtherIds = holders.SelectMany(name => name.Ids).Any(id => id != word && Form(id) == Form(word));
        var isInMany = holders.Count >= NamesForCertainty;
        if (isLikeOtherIds)
        {
            return isInMany && isInMost;
        }

        // One student's id, in their own name and in those of two pairs, is not shared by the class.
        var standsAlone = holders.Exists(name => name.Words.Count == 1);
        return holders.Count == names || (isInMany && (isInMost || !standsAlone));
    }

    /// <summary>"aa9999" for cs3210.</summary>
    private static string Form(string word) => string.Concat(word.Select(c => char.IsDigit(c) ? '9' : 'a'));

    private static Upload Without(Dictionary<string, int> shared, Name name)
    {
        var upload = name.Upload;
        if (!name.Words.Exists(shared.ContainsKey))
        {
            // alice/xv6 is alice's. A file's name is the student's own choice, but a tree's is usually the course's.
            return upload.Name.Students.Count == 0 && upload.IsFolder && name.Text != upload.Name.Stem
                ? upload with { Id = name.Text }
                : upload;
        }

        var own = Word().Matches(name.Text).Where(word => !IsCommon(word.Value)).ToList();
        var rest = own.Count == 0 ? "" : name.Text[own[0].Index..(own[^1].Index + own[^1].Length)];
        List<string> ids = [.. upload.Name.Students.Where(id => !IsCommon(id))];
        if (ids.Count == 0 && upload.Accounts.Count > 0)
        {
            return upload.WithoutNamedStudents();
        }

        if (ids.Count == 0)
        {
            ids.AddRange(UploadName.OfFolder(rest).Students.Where(id => !IsCommon(id)));
        }

        if (ids.Count == 0 && rest != name.Text && UserName().IsMatch(rest))
        {
            ids.Add(rest);
        }

        var doubtful = name.Ids.Where(id => shared.GetValueOrDefault(id, int.MaxValue) < NamesForCertainty
            || (shared.GetValueOrDefault(id) == NamesForCertainty && ids.Exists(other => Form(other) == Form(id))));
        foreach (var id in doubtful)
        {
            upload = upload.Flagged($"Other names hold {id} too, so it is taken for a course's number and not an id.");
        }

        var isByFolder = name.Text != upload.Name.Stem;
        return upload with { Name = upload.Name.WithStudents(ids), Id = isByFolder ? name.Text : upload.Id };

        bool IsCommon(string word) => shared.ContainsKey(word.ToLowerInvariant());
    }

    [GeneratedRegex(@"[\p{L}\p{M}0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^\p{L}[\w.-]*$")]
    private static partial Regex UserName();

    /// <summary>An upload and the name that it goes by. Its words and ids are in lower case.</summary>
    private sealed record Name(Upload Upload, string Text)
    {
        public List<string> Ids { get; } = [.. Upload.Name.Students.Select(id => id.ToLowerInvariant())];

        public List<string> Words { get; } =
        [
            .. Word().Matches(Text).Select(word => word.Value).Concat(Upload.Name.Students)
                .Select(word => word.ToLowerInvariant()).Distinct(),
        ];
    }
}
