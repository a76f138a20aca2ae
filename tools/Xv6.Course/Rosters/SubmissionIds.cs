using Xv6.Course.Downloads;
using Xv6.Course.Files;
using Xv6.Grading.Results;

namespace Xv6.Course.Rosters;

/// <summary>Gives each upload that counts an id of its own, and flags the students who are in more than one.</summary>
internal static class SubmissionIds
{
    /// <summary>The uploads in order of id.</summary>
    public static List<Upload> Assign(IEnumerable<Upload> uploads)
    {
        var named = uploads.OrderBy(upload => upload.Source, StringComparer.Ordinal)
            .GroupBy(upload => upload.Id).SelectMany(namesakes => NameAfterFolders([.. namesakes])).ToList();
        var taken = new HashSet<string>();
        var unique = named.ConvertAll(upload => upload with { Id = Numbered(upload.Id).First(taken.Add) });
        var byStudent = unique
            .SelectMany(upload => People(upload).Select(student => (Student: Key(student), upload.Id)))
            .Distinct()
            .ToLookup(pair => pair.Student, pair => pair.Id);
        return [.. unique.Select(FlagDoubles).OrderBy(upload => upload.Id, StringComparer.Ordinal)];

        IEnumerable<string> Numbered(string id) =>
            Enumerable.Range(2, named.Count).Select(n => $"{id}~{n}").Prepend(id);

        Upload FlagDoubles(Upload upload) => People(upload)
            .Select(student => (Student: student, Others: byStudent[Key(student)].Where(id => id != upload.Id)))
            .Where(twice => twice.Others.Any())
            .Aggregate(upload, (flagged, twice) => flagged.Flagged(
                $"Student {twice.Student} is in more than one submission: also in {ShortList.Of(twice.Others)}."));
    }

    /// <summary>Files that are all called "solution.patch" are called after the folders that they lie in.</summary>
    private static IEnumerable<Upload> NameAfterFolders(List<Upload> namesakes)
    {
        var folders = namesakes.ConvertAll(upload => TreePath.Name(TreePath.Folder(upload.Source).TrimEnd('/')));
        return namesakes is [{ Name.Team: null }, _, ..] && folders.Distinct().Count() == folders.Count
            ? namesakes.Zip(folders, (upload, folder) => folder == "" ? upload : upload with { Id = folder })
            : namesakes;
    }

    private static IEnumerable<Student> People(Upload upload) =>
        upload.Students.Concat(upload.Accounts).DistinctBy(Key);

    private static (Platform?, string) Key(Student student) =>
        (student.Platform is Platform.Moodle or Platform.Canvas ? student.Platform : null, Student.Key(student.Id));
}
