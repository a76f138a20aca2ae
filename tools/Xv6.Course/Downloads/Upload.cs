using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Grading.Results;

namespace Xv6.Course.Downloads;

/// <summary>What was handed in at one time: a patch, an archive or a tree, and whatever came with it.</summary>
internal sealed record Upload
{
    /// <summary>Where it lies in the class's folder or archive.</summary>
    public required string Source { get; init; }

    /// <summary>Under the names that the students gave them.</summary>
    public required IReadOnlyList<InputFile> Files { get; init; }

    public required UploadName Name { get; init; }

    /// <summary>The submission's id, should no other upload have the same.</summary>
    public required string Id { get; init; }

    public required UploadContents Contents { private get; init; }

    public bool HasWork => Contents.HasWork;

    /// <summary>Whether <see cref="Source"/> names a folder, and not the upload's one file.</summary>
    public bool IsFolder => Files is not [var only] || only.Name != TreePath.Name(Source);

    /// <summary>Who handed it in, where a course platform says so.</summary>
    public IReadOnlyList<Student> Accounts { get; init; } = [];

    /// <summary>Rises with the time of upload, where a course platform records that.</summary>
    public long? Sequence { get; init; }

    public IReadOnlyList<string> Flags { get; init; } = [];

    public DateTime Modified => Files.Select(file => file.Modified).DefaultIfEmpty().Max();

    /// <summary>Who gets the mark: those whom the file's name lists, or failing that those who handed it in.</summary>
    public IReadOnlyList<Student> Students
    {
        get
        {
            if (Name.Students.Count == 0)
            {
                return Accounts;
            }

            // These platforms' accounts have the students' own ids, and Gradescope lists every member of a group.
            var known = Accounts.Where(account => account.Platform is Platform.Blackboard or Platform.Gradescope);
            var named = Name.Students.Select(id =>
                known.FirstOrDefault(account => Student.Key(account.Id) == Student.Key(id)) ?? new Student { Id = id });
            return [.. named.Union(known.Where(account => account.Platform is Platform.Gradescope))];
        }
    }

    /// <summary>An upload from a course platform. It is called after its students' ids if it gives them.</summary>
    public static Upload ByAccount(
        string source, IReadOnlyList<InputFile> files, string id, IReadOnlyList<Student> accounts, KnownBases bases)
    {
        var contents = new UploadContents(files, bases);
        var name = contents.FindName();
        return new Upload
        {
            Source = source,
            Files = files,
            Name = name ?? new UploadName(id, [], 0),
            Id = name?.Team is null ? id : name.Stem,
            Accounts = accounts,
            Contents = contents,
        };
    }

    /// <summary>A file or a folder that no platform has named.</summary>
    public static Upload ByName(string source, IReadOnlyList<InputFile> files, UploadName name, KnownBases bases)
    {
        // A name further inside says whose the work is, but does not make it replace another upload.
        var contents = new UploadContents(files, bases);
        return new Upload
        {
            Source = source,
            Files = files,
            Name = name.Students.Count > 0 ? name : name with { Students = contents.FindName()?.Students ?? [] },
            Id = name.Stem,
            Contents = contents,
        };
    }

    public static Upload OfFile(string source, InputFile file, KnownBases bases) =>
        ByName(source, [file], UploadName.OfFile(file.Name), bases);

    /// <summary>The upload as the work of those who handed it in, whatever ids its name holds.</summary>
    public Upload WithoutNamedStudents()
    {
        var labels = string.Join('_', Accounts.Select(account => account.Label));
        return this with { Name = new UploadName(labels, [], 0), Id = labels == "" ? Id : labels };
    }

    public Upload Flagged(string flag) => this with { Flags = [.. Flags, flag] };
}
