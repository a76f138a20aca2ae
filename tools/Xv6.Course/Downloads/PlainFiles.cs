using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Course.Results;

namespace Xv6.Course.Downloads;

/// <summary>Patches, archives, trees and changed files that no platform has named, in any folders.</summary>
internal static class PlainFiles
{
    /// <summary>A patch, a tree, and the base that it was compared with.</summary>
    private const int MostPiecesOfOneTeam = 3;

    public static void Take(UploadSorter sorter, string name) =>
        Sort(sorter, [.. sorter.Take(file => file).Select(pair => pair.File)], path: "", name, isInClass: false);

    /// <param name="sorter">Gains the uploads.</param>
    /// <param name="files">Those of one folder.</param>
    /// <param name="path">Where that lies.</param>
    /// <param name="name">Its name.</param>
    /// <param name="isInClass">Whether the folder round it holds several of the folder that --tree names.</param>
    private static void Sort(UploadSorter sorter, List<InputFile> files, string path, string name, bool isInClass)
    {
        var folder = UploadName.OfFolder(name);
        var source = path == "" ? name : path.TrimEnd('/');
        var roots = TreeFinder.Roots(files, sorter.Bases);
        var work = files.FindAll(file => !IsInTree(file) && PatchFiles.MayBeWork(file));
        var isSeries = work.Count > 1 && roots.Count == 0
            && work.TrueForAll(file => !file.Path.Contains('/') && PatchFiles.IsOfSeries(file));
        var changed = ChangedFiles.Roots(files.Outside(roots), sorter.Bases);
        var named = TreeFinder.Named(files, sorter.Bases);
        if (roots is [""] || isSeries || (folder.Team is not null && IsOneTeams()) || IsChangedFiles() || HoldsNamed())
        {
            sorter.Uploads.Add(Upload.ByName(source, files, folder, sorter.Bases));
            return;
        }

        // Without this, their folders kernel/ and user/ would each pass for a student's.
        var strays = files.FindAll(file => changed.Contains("") && !IsInTree(file) && !work.Contains(file)
            && ChangedFiles.IsSource(file) && ChangedFiles.RootOf(file.Path, sorter.Bases.Present) == "");
        sorter.Skipped.AddRange(strays.Select(file => new SkippedFile(
            path + file.Path, "It is a source that lies beside other work. If it is a student's, give it a folder.")));
        foreach (var child in files.Except(strays).GroupBy(file => file.Path[..(file.Path.IndexOf('/') + 1)]))
        {
            if (child.Key != "")
            {
                Sort(sorter, child.Inside(child.Key), path + child.Key, child.Key.TrimEnd('/'), named.Count > 1);
                continue;
            }

            foreach (var file in child)
            {
                // A file with a pair's name may be all that they handed in, so they get a rejection that says why.
                if (work.Contains(file) || UploadName.OfFile(file.Name).Team is not null)
                {
                    sorter.Uploads.Add(Upload.OfFile(path + file.Path, file, sorter.Bases));
                }
                else
                {
                    sorter.Skipped.Add(new SkippedFile(path + file.Path, file.Fault ?? WhyNoWork(file)));
                }
            }
        }

        bool IsInTree(InputFile file) => roots.Exists(root => TreePath.IsUnder(file.Path, root));

        // A folder called "2025" or "cs3210-2025" is named as students might be, and holds a class.
        bool IsOneTeams() =>
            roots.Count + work.Count + (changed.Count > 1 ? changed.Count : 0)
                <= (folder.Students.Count > 1 ? MostPiecesOfOneTeam : 1)
            && (path != "" || (changed.Count <= 1 && !TreeChanges.AreSeveral(roots.Select(files.Inside), sorter.Bases)))
            && NamesNoOtherTeam();

        // One more folder may hold the originals, and an archive may hold a report or the same work.
        bool IsChangedFiles() =>
            changed.Contains("") && roots.Count == 0 && changed.Count <= 2 && NamesNoOtherTeam()
            && work.Count(file => new UploadContents([file], sorter.Bases).HasWork) <= 1;

        // A class in which only one student has the folder must not pass for that student's upload.
        bool HoldsNamed() =>
            named is [var only] && (isInClass || (only == $"{sorter.Bases.TreeFolder}/" && work.Count == 0))
            && NamesNoOtherTeam();

        bool NamesNoOtherTeam() => work.Select(file => UploadName.OfFile(file.Name))
            .Concat(roots.Concat(changed).SelectMany(root => root.Split('/')).Select(UploadName.OfFolder))
            .All(inner => inner.Team is null || inner.Team == folder.Team);

        string WhyNoWork(InputFile file) => ChangedFiles.AreAmong([file], sorter.Bases)
            ? "It has little in common with the base's file of that name. If it is work on another base, give --base."
            : "It is not a patch, an archive or a part of an xv6 tree.";
    }
}
