using System.Text.RegularExpressions;
using Xv6.Course.Archives;
using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Intake;

/// <summary>Tells which files are patches, and which of several is the one that was meant.</summary>
internal static partial class PatchFiles
{
    public static bool HasPatchName(string name) => NamedAsPatch().IsMatch(name);

    /// <summary>Whether the file is named as a patch, or is text that holds a hunk.</summary>
    public static bool IsPatch(InputFile file) =>
        HasPatchName(file.Name) || (MayBeMisnamed().IsMatch(file.Name) && HoldsHunk(file.PeekText()));

    public static bool HoldsHunk(ReadOnlySpan<byte> text) =>
        text.IndexOf("\n@@ -"u8) >= 0 && text.IndexOf("\n+++ "u8) >= 0;

    /// <summary>Whether its name marks it as the work. A README that quotes a hunk has no such name.</summary>
    public static bool IsNamedAsWork(InputFile file) => NameScore(file) > 0;

    /// <summary>Whether git format-patch wrote the file, as one of a series.</summary>
    public static bool IsOfSeries(InputFile file) =>
        Numbered().IsMatch(file.Name) && file.PeekText().StartsWith("From "u8);

    /// <summary>Whether the file is a patch, or an archive that may hold the work.</summary>
    public static bool MayBeWork(InputFile file) => UploadArchive.HasArchiveName(file.Name) || IsPatch(file);

    /// <summary>A whole series in order, or else the one file that counts.</summary>
    /// <exception cref="InputException">Nothing says which one counts.</exception>
    public static IReadOnlyList<InputFile> Choose(IReadOnlyList<InputFile> files)
    {
        if (files.All(IsOfSeries))
        {
            return [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)];
        }

        var named = files.Select(file => (File: file, Name: UploadName.OfFile(file.Name))).ToList();
        var best = named.GroupBy(candidate => NameScore(candidate.File)).MaxBy(group => group.Key)!.ToList();
        if (best.DistinctBy(candidate => candidate.Name.Team).Count() == 1)
        {
            best = [.. best.GroupBy(candidate => candidate.Name.Version).MaxBy(group => group.Key)!];
        }

        return best is [var only]
            ? [only.File]
            : throw new InputException(
                "The upload holds several pieces of work: "
                + $"{ShortList.Of(best.Select(candidate => candidate.File.Path))}. "
                + "Hand in only one. If this is a whole class, name the archive itself on the command line.");
    }

    /// <summary>One for a patch's extension, and one for a student's id in the name.</summary>
    private static int NameScore(InputFile file) =>
        (HasPatchName(file.Name) ? 1 : 0) + (UploadName.OfFile(file.Name).Students.Count > 0 ? 1 : 0);

    [GeneratedRegex(@"\.(patch|diff)(\.txt)?$", RegexOptions.IgnoreCase)]
    private static partial Regex NamedAsPatch();

    [GeneratedRegex(
        @"^[^.]*$|\.(txt|text|eml|mbox|svn|pat|path|pacth|(patch|diff)\.?[0-9]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex MayBeMisnamed();

    [GeneratedRegex(@"^(v[0-9]+-)?0[0-9]{3}-.*\.patch$")]
    private static partial Regex Numbered();
}
