using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Course.Results;

namespace Xv6.Course.Downloads;

/// <summary>Patches, archives and trees that no platform has named, in any arrangement of folders.</summary>
internal static class PlainFiles
{
    /// <summary>A patch, a tree, and the base that it was compared with.</summary>
    private const int MostPiecesOfOneTeam = 3;

    public static void Take(UploadSorter sorter, string name) =>
        Sort(sorter, [.. sorter.Take(file => file).Select(pair => pair.File)], path: "", name);

    private static void Sort(UploadSorter sorter, List<InputFile> files, string path, string name)
    {
        var folder = UploadName.OfFolder(name);
        var source = path == "" ? name : path.TrimEnd('/');
        var roots = TreeFinder.Roots(files, sorter.Bases);
        var work = files.FindAll(file => !IsInTree(file) && PatchFiles.MayBeWork(file));
        var isSeries = work.Count > 1 && roots.Count == 0
            && work.TrueForAll(file => !file.Path.Contains('/') && PatchFiles.IsOfSeries(file));
        if (roots is [""] || isSeries || (folder.Team is not null && IsOneTeams()))
        {
            sorter.Uploads.Add(Upload.ByName(source, files, folder, sorter.Bases));
            return;
        }

        foreach (var child in files.GroupBy(file => file.Path[..(file.Path.IndexOf('/') + 1)]))
        {
            if (child.Key != "")
            {
                Sort(sorter, child.Inside(child.Key), path + child.Key, child.Key.TrimEnd('/'));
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
                    sorter.Skipped.Add(new SkippedFile(
                        path + file.Path, file.Fault ?? "It is not a patch, an archive or a part of an xv6 tree."));
                }
            }
        }

        bool IsInTree(InputFile file) => roots.Exists(root => TreePath.IsUnder(file.Path, root));

        // A folder called "2025" or "cs3210-2025" is named as students might be, and holds a class.
        bool IsOneTeams() =>
            roots.Count + work.Count <= (folder.Students.Count > 1 ? MostPiecesOfOneTeam : 1)
            && (path != "" || !TreeChanges.AreSeveral(roots.Select(root => files.Inside(root)), sorter.Bases))
            && work.Select(file => UploadName.OfFile(file.Name))
                .Concat(roots.SelectMany(root => root.Split('/')).Select(UploadName.OfFolder))
                .All(inner => inner.Team is null || inner.Team == folder.Team);
    }
}
